import { ExhibitError } from '@shared/errors';
import type { TaskOptions } from '@shared/task';
import { errorFinding, isError, type Verdict, verdictOf } from '@shared/verdict';
import { type CaseSet, summarize, type Tone } from '@shared/verdict-summary';
import { casePath, titleOf } from '../../formats/evp/document';
import { verifySnapshot } from '../../workspace/verification';
import { type Policy, policyFindings, type Subject } from '../policy';
import { reading } from '../sessions';
import { type Colour, print, printJson, withProgress } from '../terminal';

interface VerifyFlags extends Policy {
  json?: boolean;
  key?: string[];
}

interface Outcome {
  verdict: Verdict;
  subjects: Subject[];
  cases?: CaseSet;
}

const COLOURS: Record<Tone, Colour | undefined> = {
  good: 'green',
  neutral: undefined,
  caution: 'yellow',
  bad: 'red',
};

export async function verify(file: string, flags: VerifyFlags): Promise<void> {
  const {
    verdict: found,
    subjects,
    cases,
  } = await withProgress('Verifying', (task) => outcomeOf(file, flags, task));
  const unmet = [...policyFindings(found, subjects, flags)];
  const verdict = verdictOf(found.format, [...found.findings, ...unmet], found.attestations, found.seals);
  process.exitCode = verdict.ok ? 0 : 1;
  if (flags.json) return printJson(verdict);

  const { tone, state, sentence, notes } = summarize(found, cases);
  if (unmet.length > 0) print('The package does not meet what you required.', 'red');
  print(`${state}. ${sentence}`, unmet.length > 0 ? undefined : COLOURS[tone]);
  for (const note of notes) print(note);
  const signers = [...verdict.attestations, ...verdict.seals].filter(
    ({ status }) => status === 'trusted' || status === 'untrusted',
  );
  const describe = ({ signer, status, fingerprint, issuer }: (typeof signers)[number]): string =>
    `Signed by ${signer ?? ''} (${status}; ${fingerprint ?? issuer ?? ''})`;
  for (const line of new Set(signers.map(describe))) print(line);
  for (const finding of verdict.findings) {
    print(`${finding.severity}: ${finding.message} [${finding.code}]`, isError(finding) ? 'red' : 'yellow');
  }
}

async function outcomeOf(file: string, { key }: VerifyFlags, task: TaskOptions): Promise<Outcome> {
  try {
    return await reading(file, async (snapshot) => {
      const { cases, dialect } = snapshot.document;
      return {
        verdict: await verifySnapshot(snapshot, { ...task, keyFiles: key }),
        subjects: cases.map((stored) => ({
          id: stored.id,
          title: titleOf(stored),
          location: casePath(dialect, stored.id),
        })),
        cases: { dialect, caseCount: cases.length },
      };
    });
  } catch (error) {
    if (!(error instanceof ExhibitError) || error.kind !== 'invalid') throw error;
    return { verdict: verdictOf('evp', [errorFinding(error.code, error.message, file)]), subjects: [] };
  }
}
