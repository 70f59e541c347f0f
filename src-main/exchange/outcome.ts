import { describeFinding, type Finding } from '@shared/findings/finding';
import { t } from '@shared/language/translate';
import { quote } from '@shared/text/wording';
import { bySubject, overallStatus } from '@shared/trust/signature-status';
import type { Verdict } from '@shared/trust/verdict';
import type { CaseFolder } from '../formats/evp/views/readable-files';

/** The messages to show after exporting or extracting a package. */
export interface Outcome {
  /** The package's verification errors. If there are any, the output is marked as altered. */
  problems: string[];
  notes: string[];
}

const MAX_LISTED_FINDINGS = 20;

export function describeFindings(findings: readonly Finding[]): string[] {
  const listed = findings.slice(0, MAX_LISTED_FINDINGS).map(describeFinding);
  return findings.length > MAX_LISTED_FINDINGS
    ? [...listed, t('Verifying it finds {count} more.', { count: findings.length - MAX_LISTED_FINDINGS })]
    : listed;
}

/**
 * Returns a message for each verification error. If an error caused a file in `folders` to be left out of the
 * export, the message names that file.
 */
export function problemsOf(errors: readonly Finding[], folders: readonly CaseFolder[]): string[] {
  const leftOut = folders.flatMap(({ files }) => files.filter(({ content }) => !content));
  const leftOutIds = new Set<string | undefined>(leftOut.map(({ item }) => item.id));
  return [
    ...describeFindings(errors.filter(({ itemId }) => !leftOutIds.has(itemId))),
    ...leftOut.map(({ name, item }) =>
      t('{name} was left out. {problem}', { name: quote(name), problem: item.problem ?? '' }),
    ),
  ];
}

/**
 * Returns warnings that do not fail verification, but that the user must see before passing the package on.
 */
export function cautionsOf({ attestations, seals, findings }: Verdict): string[] {
  const changed = [...bySubject(attestations).values()].filter(
    (results) => overallStatus(results) === 'outdated',
  );
  const isResealed = overallStatus(seals) === 'trusted';
  return [
    ...(changed.length > 0
      ? [
          t(
            '{count, plural, one {# case was changed since it was} other {# cases were changed since they were}} attested.',
            { count: changed.length },
          ),
        ]
      : []),
    ...describeFindings(
      findings.filter(
        ({ kind, code, category }) =>
          category === 'unchecked' || code === 'rejected' || (kind === 'outdated-seal' && !isResealed),
      ),
    ),
  ];
}
