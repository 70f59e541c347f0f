import { statSync } from 'node:fs';
import { ExhibitError } from '@shared/errors';
import type { Language } from '@shared/language/language';
import {
  type ColumnChoice,
  EXPORT_FILE_TYPES,
  type ExportFormat,
  type StatusWord,
} from '@shared/package/exchange';
import { quote } from '@shared/text/wording';
import { exportPackage } from '../../exchange/export';
import { lookUpCase } from '../../formats/evp/views/case-lookup';
import { loadLanguage, offeredLanguages } from '../../language/catalogues';
import { APP_ROOT } from '../../runtime/app-root';
import type { KeyRecord, Signer } from '../../trust/key-record';
import { unlock } from '../../trust/keyring/unlock';
import { printOutcome, printOutdatedSeals, verifyWithProgress } from '../verification';
import type { VerificationFlags, OutputOptions } from '../options';
import { assertMayWrite, readPackage } from '../package-access';
import { signingKey, verifyingKeys } from '../signing-key';
import { printNote, withProgress } from '../terminal';

interface ExportFlags extends OutputOptions, VerificationFlags {
  format: ExportFormat;
  case?: string[];
  timestampRoot?: string[];
  stream?: string;
  scope: string;
  language?: string;
  template?: string;
  perCase?: boolean;
  plan?: string;
  withPictures?: boolean;
  sheet?: string;
  column?: ColumnChoice[];
  statusWord?: StatusWord[];
}

export async function exportAs(file: string, flags: ExportFlags): Promise<void> {
  const { format, out, key: keys = [], case: queries } = flags;
  assertFlagsFit(flags);
  // Skip the check for an existing output when files are written into an existing folder. The export checks
  // that folder's content itself.
  if ((format !== 'bundle' && !flags.perCase) || !statSync(out, { throwIfNoEntry: false })?.isDirectory())
    await assertMayWrite(flags);
  const language = await reportLanguage(flags.language);
  const signer = format === 'bundle' ? await bundleSigner(keys[0]) : undefined;
  const trustedKeys = await keysToTrust(keys.slice(signer ? 1 : 0), format);
  const printPdf = async (page: string): Promise<void> =>
    (await import('../../runtime/launch')).printWithElectron(APP_ROOT, page, printNote);

  const planOptions = { sheet: flags.sheet, columns: flags.column, statusWords: flags.statusWord };

  await readPackage(file, async (snapshot) => {
    const chosen = queries && new Set(queries.map((query) => lookUpCase(snapshot.document, query)));
    const cases = snapshot.document.cases.filter((stored) => chosen?.has(stored) ?? true);
    const source = await verifyWithProgress(snapshot, {
      trustedKeys,
      ownKey: signer?.record,
      timestampRoot: flags.timestampRoot,
    });
    const outcome = await withProgress('Exporting', (task) =>
      exportPackage(source, { ...flags, ...task, cases, path: out, signer, printPdf, language, planOptions }),
    );
    if (format !== 'viewer') printOutdatedSeals(source.verdict.seals);
    printOutcome(outcome, out);
  });
}

function assertFlagsFit({ format, template, perCase, plan, withPictures }: ExportFlags): void {
  if (format !== 'docx' && (template !== undefined || perCase))
    throw new ExhibitError('usage', 'usage', '--template and --per-case need --format docx.');
  if (format !== 'plan' && (plan !== undefined || withPictures))
    throw new ExhibitError('usage', 'usage', '--plan and --with-pictures need --format plan.');
}

async function reportLanguage(wanted: string | undefined): Promise<Language | undefined> {
  if (wanted === undefined) return undefined;
  const language = await loadLanguage([], wanted);
  if (language.locale !== undefined) return language;
  throw new ExhibitError(
    'usage',
    'usage',
    `There are no reports in ${quote(wanted)}. The languages are ${offeredLanguages().join(', ')}.`,
  );
}

/**
 * Loads the keys given with `--key`. An unusable key is an error, except when exporting an Evidence Pack or
 * Bundle. There it only prints a note, because such exports succeeded in Exhibit release 1 and must keep
 * working.
 */
async function keysToTrust(keys: readonly string[], format: ExportFormat): Promise<KeyRecord[]> {
  const records: KeyRecord[] = [];
  for (const key of keys) {
    try {
      records.push(...(await verifyingKeys(key)));
    } catch (error) {
      if (!(error instanceof ExhibitError) || !EXPORT_FILE_TYPES[format].hasOwnDigests) throw error;
      printNote(`--key ${key} was ignored. ${error.message}`);
    }
  }
  return records;
}

async function bundleSigner(key: string | undefined): Promise<Signer> {
  if (key !== undefined) return unlock(...(await signingKey(key)));
  throw new ExhibitError(
    'usage',
    'usage',
    'A bundle must be signed: give --key with a secret key file or a fingerprint.',
  );
}
