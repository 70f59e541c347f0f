import { describeFinding, isError } from '@shared/findings/finding';
import { say } from '@shared/language/translate';
import { quote, withFullStop } from '@shared/text/wording';
import { outcomeText, signatureLines } from './overview';
import type { Report, ReportCase } from './report';

/** Whether a case's result must not be shown without a warning, because it was altered, changed or rejected. */
export function isMarked({ isIntact, caveat }: ReportCase): boolean {
  return !isIntact || caveat !== null;
}

/** Returns the warnings that an export into somebody else's layout must carry, whatever that layout shows. */
export function warningsOf({ verdict, summary, cases }: Report): string[] {
  const errors = verdict.findings.filter(isError);
  const isDoubtful = errors.length > 0 || summary.tone === 'bad';
  return [
    ...(isDoubtful ? [`${withFullStop(summary.state)} ${summary.sentence}`] : []),
    ...errors.map((finding) => say(describeFinding(finding))),
    ...cases.filter(isMarked).map((each) => {
      const rejections = signatureLines({ ...each, attestations: [] }).map(({ text }) => text);
      return [`${quote(each.title)}: ${outcomeText(each)}`, ...rejections].join('\n');
    }),
  ];
}
