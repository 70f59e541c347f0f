import { basename } from 'node:path';
import { ExhibitError, isInvalid } from '@shared/errors';
import type { TaskOptions } from '@shared/task';
import { errorFinding, isError, type Verdict, verdictOf } from '@shared/verdict';
import { type CaseSet, summarize, type Tone } from '@shared/verdict-summary';
import { casePath, MANIFEST, titleOf } from '../../formats/evp/document';
import { trustFor, verifySnapshot } from '../../workspace/verification';
import type { PackFlags } from '../options';
import { type Policy, policyFindings, type Subject } from '../policy';
import { readingAny } from '../sessions';
import { type Colour, print, printJson, withProgress } from '../terminal';

interface VerifyFlags extends Policy, PackFlags {
  identity?: string;
  issuer?: string;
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

async function outcomeOf(file: string, flags: VerifyFlags, task: TaskOptions): Promise<Outcome> {
  const options = { ...flags, ...task, keyFiles: flags.key };
  const usage = (message: string): Error => new ExhibitError('usage', 'usage', message);
  if ((flags.identity === undefined) !== (flags.issuer === undefined))
    throw usage('--identity and --issuer go together.');
  const assertNoIdentity = (): void => {
    if (flags.identity !== undefined)
      throw usage('Only an Evidence Pack has Sigstore signers: use --key and --require-attested.');
  };
  try {
    return await readingAny<Outcome>(file, flags, {
      evp: async (snapshot) => {
        assertNoIdentity();
        const { cases, dialect } = snapshot.document;
        return {
          verdict: await verifySnapshot(snapshot, options),
          subjects: cases.map((stored) => ({
            id: stored.id,
            title: titleOf(stored),
            location: casePath(dialect, stored.id),
          })),
          cases: { dialect, caseCount: cases.length },
        };
      },
      pack: async (pack) => {
        if (pack.format !== 'epack') assertNoIdentity();
        const { verdict } = await pack.examine(await trustFor(options), task);
        return { verdict, subjects: [{ id: MANIFEST, title: basename(file), location: MANIFEST }] };
      },
    });
  } catch (error) {
    if (!isInvalid(error)) throw error;
    const format = file.endsWith('.epack') ? 'epack' : 'evp';
    return { verdict: verdictOf(format, [errorFinding(error.code, error.message, file)]), subjects: [] };
  }
}
