import { basename } from 'node:path';
import { ExhibitError, isInvalid } from '@shared/errors';
import { describeFinding, type Finding, findingOfFailure, isError } from '@shared/findings/finding';
import type { Wording } from '@shared/language/message';
import { say } from '@shared/language/translate';
import { groupBy } from '@shared/lists/group-by';
import { type AttestationResult, type Verdict, verdictOf } from '@shared/trust/verdict';
import { type CaseSet, PAGE_CAVEAT, summarize, type Tone } from '@shared/trust/verdict-summary';
import type { TaskOptions } from '@shared/work/task';
import { casePath, MANIFEST, titleOf } from '../../formats/evp/model/document';
import { trustFor, verifySnapshot } from '../../workspace/verification';
import type { PackFlags } from '../options';
import { plural } from '../plural';
import { type Policy, policyFindings, type Subject } from '../policy';
import { readAnyFormat } from '../package-access';
import { type Colour, print, printJson, withProgress } from '../terminal';

interface VerifyFlags extends Policy, PackFlags {
  identity?: string;
  issuer?: string;
  json?: boolean;
  key?: string[];
  timestampRoot?: string[];
}

interface VerifyResult {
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
  } = await withProgress('Verifying', (task) => verifyFile(file, flags, task));
  const unmet = [...policyFindings(found, subjects, flags)];
  const verdict = { ...found, ok: found.ok && unmet.length === 0, findings: [...found.findings, ...unmet] };
  process.exitCode = verdict.ok ? 0 : 1;
  if (flags.json) return printJson(verdictJson(verdict));

  const { tone, state, sentence, notes } = summarize(found, cases);
  if (unmet.length > 0) print('The package does not meet what you required.', 'red');
  print(`${state}. ${sentence}`, unmet.length > 0 ? undefined : COLOURS[tone]);
  if (verdict.inPage) print(say(PAGE_CAVEAT));
  for (const note of notes) print(note);
  const signers = [...verdict.attestations, ...verdict.seals].filter(
    ({ status }) => status === 'trusted' || status === 'untrusted',
  );
  const describe = ({ signer, status, fingerprint, issuer, meaning }: (typeof signers)[number]): string =>
    `Signed by ${signer ?? ''}${meaning ? ` as ${meaning}` : ''} (${status}; ${fingerprint ?? issuer ?? ''})`;
  for (const line of new Set(signers.map(describe))) print(line);
  printFindings(verdict.findings);
}

function verdictJson({ findings, attestations, seals, rejections, ...rest }: Verdict): object {
  const signatureJson = (result: AttestationResult): object => ({
    ...withReasonText(result),
    meaning: result.meaning ?? null,
    timestamp: result.timestamp ? withReasonText(result.timestamp) : null,
  });
  return {
    ...rest,
    findings: findings.map(findingJson),
    attestations: attestations.map(signatureJson),
    seals: seals.map(signatureJson),
    rejections: rejections.map(({ objection, reason, ...result }) => ({
      ...signatureJson(result),
      reason: objection,
      problem: reason && say(reason),
    })),
  };
}

function withReasonText(result: { reason?: Wording }): object {
  return { ...result, reason: result.reason && say(result.reason) };
}

function findingJson(finding: Finding): object {
  const { severity, code, category, location, caseId, itemId } = finding;
  return { severity, code, category, message: describeFinding(finding), location, caseId, itemId };
}

/**
 * Prints the findings of a verification. Several findings that the same signer is untrusted or unknown are
 * combined into one line.
 */
function printFindings(findings: readonly Finding[]): void {
  const groups = groupBy(findings, (finding) =>
    finding.category === 'trust' && 'signer' in finding.params
      ? JSON.stringify(finding.params.signer)
      : finding,
  );
  for (const [first, ...others] of groups.values()) {
    if (!first) continue;
    const more = others.length > 0 ? ` The same goes for ${plural(others.length, 'more signature')}.` : '';
    print(
      `${first.severity}: ${describeFinding(first)}${more} [${first.code}]`,
      isError(first) ? 'red' : 'yellow',
    );
  }
}

async function verifyFile(file: string, flags: VerifyFlags, task: TaskOptions): Promise<VerifyResult> {
  const options = { ...flags, ...task, keyFiles: flags.key };
  const usage = (message: string): Error => new ExhibitError('usage', 'usage', message);
  if ((flags.identity === undefined) !== (flags.issuer === undefined))
    throw usage('--identity and --issuer go together.');
  const assertNoIdentity = (): void => {
    if (flags.identity !== undefined)
      throw usage('Only an Evidence Pack has Sigstore signers: use --key and --require-attested.');
  };
  try {
    return await readAnyFormat<VerifyResult>(file, flags, {
      evp: async (snapshot) => {
        assertNoIdentity();
        const { cases, dialect } = snapshot.document;
        return {
          verdict: (await verifySnapshot(snapshot, options)).verdict,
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
        const { verdict } = await pack.verify(await trustFor(options), task);
        return { verdict, subjects: [{ id: MANIFEST, title: basename(file), location: MANIFEST }] };
      },
    });
  } catch (error) {
    if (!isInvalid(error)) throw error;
    const format = file.endsWith('.epack') ? 'epack' : 'evp';
    return { verdict: verdictOf(format, [findingOfFailure(error, file)]), subjects: [] };
  }
}
