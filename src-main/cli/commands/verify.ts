import { ExhibitError } from '@shared/errors';
import { errorFinding, isError, type Verdict, verdictOf } from '@shared/verdict';
import { plural } from '@shared/wording';
import { checkIntegrity } from '../../formats/evp/integrity';
import { reading } from '../sessions';
import { print, printJson, withProgress } from '../terminal';

export async function verify(file: string, { json }: { json?: boolean }): Promise<void> {
  const verdict = await verdictFor(file);
  process.exitCode = verdict.ok ? 0 : 1;
  if (json) return printJson(verdict);
  const errors = verdict.findings.filter(isError).length;
  print(
    verdict.ok ? 'Intact.' : `Altered or damaged: ${plural(errors, 'problem')}.`,
    verdict.ok ? 'green' : 'red',
  );
  for (const { severity, code, message } of verdict.findings) print(`${severity}: ${message} [${code}]`);
}

async function verdictFor(file: string): Promise<Verdict> {
  try {
    const check = withProgress('Verifying', (task) =>
      reading(file, (snapshot) => checkIntegrity(snapshot, task)),
    );
    return verdictOf('evp', (await check).findings);
  } catch (error) {
    if (!(error instanceof ExhibitError) || error.kind !== 'invalid') throw error;
    return verdictOf('evp', [errorFinding(error.code, error.message, file)]);
  }
}
