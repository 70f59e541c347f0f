import { statSync } from 'node:fs';
import { ExhibitError } from '@shared/errors';
import type { ExportFormat } from '@shared/exchange';
import { exportPackage } from '../../exchange/export';
import { lookUpCase } from '../../formats/evp/case-lookup';
import { APP_ROOT } from '../../runtime/app-root';
import type { Signer } from '../../trust/key-record';
import { unlock } from '../../trust/unlock';
import { verifySnapshot } from '../../workspace/verification';
import type { OutputOptions } from '../options';
import { assertMayWrite, reading } from '../sessions';
import { signingKey } from '../signing-key';
import { printError, printNote, withProgress } from '../terminal';

interface ExportFlags extends OutputOptions {
  format: ExportFormat;
  case?: string[];
  stream?: string;
  scope: string;
  key?: string[];
}

/** A report on altered evidence is written, and says so; the exit code is then 1. */
export async function exportAs(file: string, flags: ExportFlags): Promise<void> {
  const { format, out, stream, scope, key: keys = [], case: queries } = flags;
  // --force would not help a bundle that goes into a folder, which must be empty.
  if (format !== 'bundle' || !statSync(out, { throwIfNoEntry: false })?.isDirectory())
    await assertMayWrite(flags);
  const signer = async (): Promise<Signer> => {
    const [key] = keys;
    if (key === undefined)
      throw new ExhibitError(
        'usage',
        'usage',
        'A bundle must be signed: give --key with a secret key file or a fingerprint.',
      );
    return unlock(...(await signingKey(key)));
  };
  const printPdf = async (page: string): Promise<void> =>
    (await import('../../runtime/launch')).printWithElectron(APP_ROOT, page, printNote);

  const { problems, notes } = await reading(file, (snapshot) => {
    const chosen = queries && new Set(queries.map((query) => lookUpCase(snapshot.document, query)));
    const cases = snapshot.document.cases.filter((stored) => chosen?.has(stored) ?? true);
    return withProgress('Exporting', (task) => {
      const verify = (): ReturnType<typeof verifySnapshot> =>
        verifySnapshot(snapshot, { ...task, keyFiles: keys });
      return exportPackage(snapshot, {
        ...task,
        format,
        cases,
        path: out,
        stream,
        scope,
        verify,
        signer,
        printPdf,
      });
    });
  });
  notes.forEach((note) => printNote(note));
  problems.forEach((problem) => printError(problem));
  if (problems.length === 0) return;
  printNote(`${out} was written all the same.`);
  process.exitCode = 1;
}
