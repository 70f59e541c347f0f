import { randomUUID } from 'node:crypto';
import { DIALECTS } from '@shared/dialects';
import { localTimestamp } from '@shared/time';
import { shorten } from '@shared/wording';
import type { EvpDocument } from './document';
import type { AnyEdit } from './edits/edit-types';
import { caseSummary, headView } from './view';

/** The edits that turn an empty package into the plan of this one: its cases and fields, and no results. */
export function newRunEdits(document: EvpDocument): AnyEdit[] {
  const { dialect, title, description, authors, fields } = headView(document);
  const fit = (text: string): string => shorten(text.trim() || 'Untitled', DIALECTS[dialect].maxTitleLength);
  const defined = new Set(fields.map(({ id }) => id));
  const executedAt = localTimestamp();
  const cases = document.cases
    .filter(({ problem }) => !problem)
    .map((stored) => caseSummary(stored, dialect));
  return [
    { type: 'convert', dialect },
    {
      type: 'set-package',
      title: fit(title),
      description,
      authors: authors.filter(({ name }) => name.trim() !== ''),
    },
    ...fields.map((field): AnyEdit => ({
      type: 'set-field',
      field: { ...field, name: field.name.trim() || field.id },
    })),
    // New ids: the same id in two packages says that it is the same run of a case.
    ...cases.map((summary): AnyEdit => ({
      type: 'add-case',
      caseId: randomUUID(),
      title: fit(summary.title),
      executedAt,
      hasStandInTime: true,
      values: summary.values.filter(([id]) => defined.has(id)),
    })),
  ];
}
