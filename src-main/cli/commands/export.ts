import { statSync } from 'node:fs';
import { ExhibitError } from '@shared/errors';
import type { ExportFormat } from '@shared/package/exchange';
import { exportPackage } from '../../exchange/export';
import { lookUpCase } from '../../formats/evp/views/case-lookup';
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
}

export async function exportAs(file: string, flags: ExportFlags): Promise<void> {
  const { format, out, key: keys = [], case: queries } = flags;
  // --force would not help a bundle that goes into a folder, which must be empty.
  if (format !== 'bundle' || !statSync(out, { throwIfNoEntry: false })?.isDirectory())
    await assertMayWrite(flags);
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
      exportPackage(source, { ...flags, ...task, cases, path: out, signer, printPdf }),
    );
    if (format !== 'viewer') printOutdatedSeals(source.verdict.seals);
    printOutcome(outcome, out);
  });
}

async function bundleSigner(key: string | undefined): Promise<Signer> {
  if (key !== undefined) return unlock(...(await signingKey(key)));
  throw new ExhibitError(
    'usage',
    'usage',
    'A bundle must be signed: give --key with a secret key file or a fingerprint.',
  );
}
