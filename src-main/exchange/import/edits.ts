import { randomUUID } from 'node:crypto';
import { DIALECTS } from '@shared/dialects';
import type { Edit, NewItem } from '@shared/edits';
import type { ImportPreview } from '@shared/exchange';
import { findField, newFieldId } from '@shared/field-ids';
import { localTimestamp } from '@shared/time';
import { shorten } from '@shared/wording';
import type { EvpDocument } from '../../formats/evp/document';
import { fieldsOf } from '../../formats/evp/view';
import type { ImportPlan, PlannedCase, PlannedItem } from './plan';

function fieldNames({ cases, fields = [] }: ImportPlan): string[] {
  return [
    ...new Set([
      ...fields,
      ...cases.flatMap(({ values }) =>
        values.flatMap(([name, value]) => (value === '' ? [] : name.trim() || 'Unnamed')),
      ),
    ]),
  ];
}

export function titleFor(given: string): string {
  return given.replace(/\s+/g, ' ').trim() || 'Untitled';
}

export function previewOf(plan: ImportPlan, name: string): Omit<ImportPreview, 'id'> {
  const rows = plan.cases.map(({ title, status, items }) => ({ title, status, itemCount: items.length }));
  return {
    name,
    format: plan.format,
    isRequests: plan.isRequests ?? false,
    rows,
    fields: fieldNames(plan),
    notes: plan.notes,
  };
}

/** A plan whose evidence has been staged: one `NewItem` for each of its items, in order. */
export interface StagedPlan {
  plan: ImportPlan;
  name: string;
  staged: NewItem[];
}

export function itemsToStage({ cases }: ImportPlan): PlannedItem[] {
  return cases.flatMap(({ items }) => items);
}

/** The edits that add a plan to a package. With `intoCaseId`, all its evidence goes there and no case is made. */
export function importEdits(
  { plan, name, staged }: StagedPlan,
  document: EvpDocument,
  intoCaseId?: string,
): Edit[] {
  if (intoCaseId !== undefined) return [{ type: 'add-items', caseId: intoCaseId, items: staged }];
  const title = shorten(name, DIALECTS[document.dialect].maxTitleLength);
  const cases: PlannedCase[] = plan.isRequests
    ? [{ title, status: null, executedAt: plan.cases[0]?.executedAt, values: [], items: itemsToStage(plan) }]
    : plan.cases;

  const fields = fieldsOf(document);
  const edits: Edit[] = [];
  const ids = new Map<string, string>();
  for (const wanted of fieldNames(plan)) {
    let field = findField(fields, wanted);
    if (!field) {
      field = { id: newFieldId(wanted, fields), name: wanted, description: '', primary: fields.length === 0 };
      fields.push(field);
      edits.push({ type: 'set-field', field });
    }
    ids.set(wanted, field.id);
  }

  const now = localTimestamp();
  let next = 0;
  for (const { title: given, status, executedAt, values, items } of cases) {
    const caseId = randomUUID();
    const byId = new Map<string, string>();
    for (const [field, value] of values.filter(([, text]) => text !== '')) {
      const id = ids.get(field.trim() || 'Unnamed') ?? field;
      byId.set(id, byId.has(id) ? `${byId.get(id) ?? ''}, ${value}` : value);
    }
    edits.push({
      type: 'add-case',
      caseId,
      title: titleFor(given),
      status,
      executedAt: executedAt ?? now,
      hasStandInTime: executedAt === undefined,
      values: [...byId],
    });
    edits.push({ type: 'add-items', caseId, items: staged.slice(next, (next += items.length)) });
  }
  return edits;
}
