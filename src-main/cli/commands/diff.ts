import { ExhibitError } from '@shared/errors';
import type { PackageDiff } from '@shared/package/exchange';
import { statusLabel } from '@shared/package/package-view';
import { diffPackages } from '../../exchange/diff';
import { readPackage } from '../package-access';
import { print, printJson, withProgress } from '../terminal';

export async function diff(oldFile: string, newFile: string, { json }: { json?: boolean }): Promise<void> {
  const result = await readPackage(oldFile, (before) =>
    readPackage(newFile, (after) => withProgress('Comparing', (task) => diffPackages(before, after, task))),
  ).catch((error: unknown) => {
    // Exit code 1 means that the packages differ, so an unreadable package must give exit code 2. Rethrowing
    // the error with the kind `file` selects that code.
    throw error instanceof ExhibitError ? new ExhibitError('file', error.code, error.message) : error;
  });
  process.exitCode = result.identical ? 0 : 1;
  if (json) printJson(result);
  else printDiff(result);
}

function printDiff({ identical, details, cases }: PackageDiff): void {
  if (identical) print('No differences.');
  for (const { change, title, details: changes, oldStatus, newStatus } of cases) {
    const what = changes.join('; ') || statusLabel(change === 'removed' ? oldStatus : newStatus);
    print(
      `${change.padEnd(7)}  ${title}: ${what}`,
      change === 'status' && newStatus === 'fail' ? 'red' : undefined,
    );
  }
  for (const detail of details) print(`package  ${detail}`);
}
