// The words of a report's cover.
import { describeFinding, isError } from '@shared/findings/finding';
import { PROVES_NOTHING, type Report } from './report';

const MAX_FINDINGS = 50;

export const VERDICT_HEADING = 'Verdict at export, for the person who exported it';
export const MARKS = { pass: '✓', fail: '✗', blocked: '⊘', none: '○', unsound: '!', doubted: '!' };

export function verdictNotes({ summary, verdict }: Report): string[] {
  const errors = verdict.findings.filter(isError);
  return [
    ...summary.notes,
    ...errors.slice(0, MAX_FINDINGS).map(describeFinding),
    ...(errors.length > MAX_FINDINGS ? [`And ${errors.length - MAX_FINDINGS} more.`] : []),
  ];
}

export function legendOf({ counts, cases }: Report): { kind: keyof typeof MARKS; text: string }[] {
  const doubted = cases.filter(({ caveat }) => caveat !== null).length;
  const all = [
    { kind: 'pass', text: `${counts.pass} passed` },
    { kind: 'fail', text: `${counts.fail} failed` },
    counts.blocked > 0 && { kind: 'blocked', text: `${counts.blocked} blocked` },
    { kind: 'none', text: `${counts.none} not run` },
    counts.unsound > 0 && { kind: 'unsound', text: `${counts.unsound} altered or unreadable` },
    doubted > 0 && { kind: 'doubted', text: `${doubted} of these rejected or not as attested` },
  ] satisfies (false | { kind: keyof typeof MARKS; text: string })[];
  return all.filter((entry) => entry !== false);
}

export function caveatsOf({ cases }: Report): string {
  const hasComments = cases.some(({ threads }) => threads.length > 0);
  return [
    PROVES_NOTHING,
    ...(hasComments ? ['A comment’s author is only a claim, unless a seal covers it.'] : []),
  ].join(' ');
}
