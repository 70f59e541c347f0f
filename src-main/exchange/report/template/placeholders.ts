// What a Word template can contain. `docs/plans.md` lists the same.
import { say, t } from '@shared/language/translate';
import { hasBegun, statusLabel } from '@shared/package/package-view';
import { isStep, type StepItem } from '@shared/package/steps';
import { keyOf } from '@shared/text/header-patterns';
import { formatTimestamp, localTimestamp } from '@shared/text/time';
import { withFullStop } from '@shared/text/wording';
import { roleOfLabel } from '../../import/plans/vocabulary';
import { isPicture } from '../../office/pictures';
import { actualOfCase } from '../../plan-export/row-results';
import { outcomeText, signatureLines } from '../overview';
import { type Report, REPORT_DISCLAIMER, type ReportCase, type ReportItem } from '../report';

export const FIELD_PREFIX = 'field:';

/** The placeholders that each loop adds to those around it, and the loops that it must be directly inside. */
export const LOOPS: Record<string, { inside: string[]; placeholders: string[] } | undefined> = {
  '': {
    inside: [],
    placeholders: [
      'title',
      'description',
      'authors',
      'organisation',
      'date',
      'verdict',
      'total',
      'passed',
      'failed',
      'blocked',
      'not_run',
    ],
  },
  cases: {
    inside: [''],
    placeholders: ['number', 'id', 'title', 'status', 'actual', 'tester', 'date', 'signatures', FIELD_PREFIX],
  },
  fields: { inside: ['cases'], placeholders: ['name', 'value'] },
  steps: { inside: ['cases'], placeholders: ['number', 'action', 'data', 'expected', 'actual', 'status'] },
  pictures: { inside: ['cases', 'steps'], placeholders: ['picture', 'caption'] },
  notes: { inside: ['cases', 'steps'], placeholders: ['text', 'caption'] },
};

/** The values for the whole document, or for one round of a loop. */
export interface Scope {
  values: Record<string, string | undefined>;
  loops?: Record<string, Scope[] | undefined>;
  picture?: ReportItem;
  /** A case's custom fields, by their normalised names. */
  fields?: Map<string, string>;
}

/** `stepLoops` are the loops that the template has inside its steps. A case's own loop leaves those items out. */
export function scopeOf(report: Report, stepLoops: ReadonlySet<string>): Scope {
  const { head, summary, counts, cases, organisation } = report;
  const names = new Map(head.fields.map(({ id, name }) => [id, name]));
  return {
    values: {
      title: head.title,
      description: head.description,
      authors: head.authors.map(({ name }) => name).join(', '),
      organisation,
      date: formatTimestamp(localTimestamp()),
      verdict: [
        withFullStop(summary.state),
        summary.sentence,
        ...extentOf(report),
        say(REPORT_DISCLAIMER),
      ].join(' '),
      total: String(cases.length),
      passed: String(counts.pass),
      failed: String(counts.fail),
      blocked: String(counts.blocked),
      not_run: String(counts.none),
    },
    loops: { cases: cases.map((each) => caseScope(each, names, stepLoops)) },
  };
}

/** The totals of an export of some cases must not be taken for those of the package. */
function extentOf({ cases, caseCount }: Report): string[] {
  if (cases.length === caseCount) return [];
  const extent = t('{count} of the package’s {total} cases; the verdict is about all of them', {
    count: cases.length,
    total: caseCount,
  });
  return [withFullStop(`${t('Extent')}: ${extent}`)];
}

function caseScope(
  reportCase: ReportCase,
  names: ReadonlyMap<string, string>,
  stepLoops: ReadonlySet<string>,
): Scope {
  const { number, title, executedBy, executedAt, hasStandInTime, items } = reportCase;
  const fields = reportCase.values.map(([id, value]) => ({ name: names.get(id) ?? id, value }));
  const own = (loop: string): ReportItem[] =>
    items.filter(({ item }) => item.stepNumber === undefined || !stepLoops.has(loop));
  return {
    values: {
      number: String(number),
      id: fields.find(({ name }) => roleOfLabel(name) === 'id')?.value ?? '',
      title,
      status: outcomeText(reportCase),
      actual: actualOfCase(reportCase),
      tester: executedBy ?? '',
      date: executedAt && hasBegun(reportCase) && !hasStandInTime ? formatTimestamp(executedAt) : '',
      signatures: signatureLines(reportCase)
        .map(({ label, text }) => `${label}: ${text}`)
        .join('\n'),
    },
    fields: new Map(fields.map(({ name, value }) => [keyOf(name), value])),
    loops: {
      fields: fields.map((values) => ({ values })),
      steps: items.flatMap(({ item }) => (isStep(item) ? stepScope(item, reportCase) : [])),
      pictures: pictureScopes(own('pictures')),
      notes: noteScopes(own('notes')),
    },
  };
}

function stepScope({ step, number = 0 }: StepItem, reportCase: ReportCase): Scope {
  const { action, data, expected, actual } = step;
  const items = reportCase.items.filter(({ item }) => item.stepNumber === number);
  const outcome = reportCase.isIntact ? statusLabel(step.status) : reportCase.outcome;
  return {
    values: {
      number: String(number),
      action,
      data,
      expected,
      actual,
      status: outcomeText({ ...reportCase, outcome }),
    },
    loops: { pictures: pictureScopes(items), notes: noteScopes(items) },
  };
}

function pictureScopes(items: readonly ReportItem[]): Scope[] {
  return items
    .filter(isPicture)
    .map((picture) => ({ picture, values: { caption: picture.item.caption ?? '' } }));
}

/** Evidence other than pictures is given as its text if it is a short note, and otherwise by its name. */
function noteScopes(items: readonly ReportItem[]): Scope[] {
  return items
    .filter((each) => !isPicture(each) && !isStep(each.item))
    .map(({ item, name }) => ({
      values: {
        caption: item.caption ?? '',
        text: item.problem ?? item.text ?? t('{name} cannot be shown here. It is in the package.', { name }),
      },
    }));
}
