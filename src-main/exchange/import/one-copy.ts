import { t } from '@shared/language/translate';
import { groupBy } from '@shared/lists/group-by';
import type { PlannedCase } from './plan';
import { identityOf } from './values';

export interface Written {
  /** The format, and which program wrote it where several do. */
  writer: string;
  cases: readonly PlannedCase[];
  /** Its tests are known by name alone, since it gives an inherited one the class that declares it. */
  misnamesClasses: boolean;
}

const failures = (cases: readonly PlannedCase[]): PlannedCase[] =>
  cases.filter(({ status }) => status === 'fail');
const passes = (cases: readonly PlannedCase[]): PlannedCase[] =>
  cases.filter(({ status }) => status === 'pass');

/**
 * One run often leaves reports in several formats. This finds the copies of tests that an earlier writer has too.
 * A failure that only the copy shows is no copy, and neither are the same test's results from one writer, such as shards.
 */
export function findCopies(reports: readonly Written[]): { copies: Set<PlannedCase>; notes: string[] } {
  const copies = new Set<PlannedCase>();
  const notes: string[] = [];
  const taken: PlannedCase[] = [];
  for (const [writer, own] of groupBy(reports, (report) => report.writer)) {
    const before = copies.size;
    const keyOf = ({ title, identity }: PlannedCase): string | undefined =>
      own[0]?.misnamesClasses ? identityOf(title) : identity;
    const known = groupBy(taken, keyOf);
    for (const [key, cases] of groupBy(
      own.flatMap((report) => report.cases),
      keyOf,
    )) {
      const earlier = key ? known.get(key) : undefined;
      const kept = new Set(earlier ? beyond(cases, earlier) : cases);
      for (const each of cases)
        if (kept.has(each)) taken.push(each);
        else copies.add(each);
    }
    if (copies.size > before)
      notes.push(
        t(
          '{count, plural, one {# test in {writer} is} other {# tests in {writer} are}} in another report too, and taken once.',
          { count: copies.size - before, writer },
        ),
      );
  }
  return { copies, notes };
}

function beyond(cases: readonly PlannedCase[], earlier: readonly PlannedCase[]): PlannedCase[] {
  const failed = failures(cases).slice(failures(earlier).length);
  const accountedFor =
    passes(earlier).length + Math.max(0, failures(earlier).length - failures(cases).length);
  return [...failed, ...passes(cases).slice(accountedFor)];
}
