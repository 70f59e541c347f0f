import { statSync } from 'node:fs';
import { ExhibitError } from '@shared/errors';
import type { Language } from '@shared/language/language';
import type { ExportFormat } from '@shared/package/exchange';
import { quote } from '@shared/text/wording';
import { exportPackage } from '../../exchange/export';
import { lookUpCase } from '../../formats/evp/views/case-lookup';
import { loadLanguage, offeredLanguages } from '../../language/catalogues';
import { APP_ROOT } from '../../runtime/app-root';
import type { Signer } from '../../trust/key-record';
import { unlock } from '../../trust/keyring/unlock';
import { printOutcome, printOutdatedSeals, verified } from '../gate';
import type { GateFlags, OutputOptions } from '../options';
import { assertMayWrite, reading } from '../sessions';
import { signingKey } from '../signing-key';
import { printNote, withProgress } from '../terminal';

interface ExportFlags extends OutputOptions, GateFlags {
  format: ExportFormat;
  case?: string[];
  timestampRoot?: string[];
  stream?: string;
  scope: string;
  language?: string;
}

export async function exportAs(file: string, flags: ExportFlags): Promise<void> {
  const { format, out, key: keys = [], case: queries } = flags;
  // --force would not help a bundle that goes into a folder, which must be empty.
  if (format !== 'bundle' || !statSync(out, { throwIfNoEntry: false })?.isDirectory())
    await assertMayWrite(flags);
  const language = await reportLanguage(flags.language);
  const signer = format === 'bundle' ? await bundleSigner(keys[0]) : undefined;
  const printPdf = async (page: string): Promise<void> =>
    (await import('../../runtime/launch')).printWithElectron(APP_ROOT, page, printNote);

  await reading(file, async (snapshot) => {
    const chosen = queries && new Set(queries.map((query) => lookUpCase(snapshot.document, query)));
    const cases = snapshot.document.cases.filter((stored) => chosen?.has(stored) ?? true);
    const source = await verified(snapshot, {
      keyFiles: keys.slice(signer ? 1 : 0),
      ownKey: signer?.record,
      timestampRoot: flags.timestampRoot,
    });
    const outcome = await withProgress('Exporting', (task) =>
      exportPackage(source, { ...flags, ...task, cases, path: out, signer, printPdf, language }),
    );
    if (format !== 'viewer') printOutdatedSeals(source.verdict.seals);
    printOutcome(outcome, out);
  });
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

async function bundleSigner(key: string | undefined): Promise<Signer> {
  if (key !== undefined) return unlock(...(await signingKey(key)));
  throw new ExhibitError(
    'usage',
    'usage',
    'A bundle must be signed: give --key with a secret key file or a fingerprint.',
  );
}
