import { randomUUID } from 'node:crypto';
import { PLAIN_TEXT } from '@shared/evidence/media-types';
import { ENGLISH } from '@shared/language/language';
import { DIALECTS } from '@shared/package/dialects';
import type { Edit, NewItem } from '@shared/package/edits';
import { findField, newFieldId } from '@shared/package/field-ids';
import type { ImportPreview, PreviewRow } from '@shared/package/import-preview';
import { statusLabel } from '@shared/package/package-view';
import { localTimestamp } from '@shared/text/time';
import { shorten } from '@shared/text/wording';
import { bufferSource } from '../../archive/byte-source';
import type { EvpDocument } from '../../formats/evp/model/document';
import { fieldsOf } from '../../formats/evp/model/fields';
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
  const rows = plan.cases.map((each) => ({
    title: each.title,
    status: each.status,
    itemCount: evidenceOf(each).length,
    stepCount: each.steps?.length ?? 0,
    content: plan.table && contentOf(each),
  }));
  return {
    name,
    format: plan.format,
    isRequests: plan.isRequests ?? false,
    rows,
    fields: fieldNames(plan),
    table: plan.table,
    notes: plan.notes,
    remarks: plan.remarks,
  };
}

function contentOf({ steps = [], values }: PlannedCase): PreviewRow['content'] {
  return { values, steps: steps.map(({ items, ...step }) => ({ ...step, itemCount: items.length })) };
}

/**
 * An import plan whose evidence has been read and is ready to be added to a package. `staged` holds that
 * evidence, one entry for each item of the plan, in order.
 */
export interface StagedPlan {
  plan: ImportPlan;
  name: string;
  staged: NewItem[];
}

function evidenceOf({ items, steps = [] }: PlannedCase): PlannedItem[] {
  return [...items, ...steps.flatMap((step) => step.items)];
}

export function itemsToStage({ cases }: ImportPlan): PlannedItem[] {
  return cases.flatMap(evidenceOf);
}

/**
 * Replaces the steps of each planned case with one text item that lists them. Used when importing into an
 * existing case, whose own steps and status must not change.
 */
export function withStepsAsText(plan: ImportPlan): ImportPlan {
  const cases = plan.cases.map((each): PlannedCase => {
    const lines = (each.steps ?? []).map(
      ({ action, status }, index) =>
        `${index + 1}. ${action}${status === 'pass' ? '' : `  [${statusLabel(status, ENGLISH).toLowerCase()}]`}`,
    );
    const outline = {
      caption: 'Steps',
      type: PLAIN_TEXT,
      content: bufferSource(Buffer.from(lines.join('\n'))),
    };
    return { ...each, steps: [], items: [...(lines.length > 0 ? [outline] : []), ...evidenceOf(each)] };
  });
  return { ...plan, cases };
}

/**
 * Returns the edits that add a plan to a package. With `intoCaseId`, all evidence goes into that case and no
 * case is created.
 */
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
  const take = ({ length }: PlannedItem[]): NewItem[] => staged.slice(next, (next += length));
  for (const { title: given, status, executedAt, executedBy, values, items, steps = [] } of cases) {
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
      executedAt: executedAt ?? now,
      hasStandInTime: executedAt === undefined,
      values: [...byId],
    });
    edits.push({ type: 'add-items', caseId, items: take(items) });
    const own = steps.map(({ items: evidence, ...step }) => ({
      step: { ...step, id: randomUUID() },
      evidence,
    }));
    edits.push({ type: 'add-steps', caseId, steps: own.map(({ step }) => step) });
    for (const { step, evidence } of own)
      edits.push({ type: 'add-items', caseId, stepId: step.id, items: take(evidence) });
    // Set the status last, so that the imported status overrides the one that adding the steps computes.
    edits.push({ type: 'set-case', caseId, status, executedBy });
  }
  return edits;
}
