import type { Edit, NewItem } from '@shared/package/edits';
import { findField } from '@shared/package/field-ids';
import type { FieldDefinition } from '@shared/package/package-view';
import type { EvpDocument } from '../../../formats/evp/model/document';
import { fieldsOf } from '../../../formats/evp/model/fields';
import { importEdits, itemsToStage, type StagedPlan } from '../edits';
import type { PlannedItem } from '../plan';
import type { CaseUpdate } from './case-update';
import type { RevisedCase, Revision } from './revision';

/**
 * Returns the edits that carry out a revision. `chosen` is the revision's plan, or some of its cases; the
 * others are left out.
 */
export function revisionEdits({ cases }: Revision, chosen: StagedPlan, document: EvpDocument): Edit[] {
  const allItems = itemsToStage(chosen.plan);
  const staged = new Map(allItems.map((item, index) => [item, chosen.staged[index]]));
  const stagedOf = (item: PlannedItem): NewItem[] => [staged.get(item) ?? []].flat();
  const wanted = new Set(chosen.plan.cases);
  const isAdded = ({ change, planned }: RevisedCase): boolean => change === 'new' && wanted.has(planned);
  const updates = cases.flatMap(({ change, planned, update }) =>
    change === 'changed' && update && wanted.has(planned) ? update : [],
  );

  // Importing the new cases also defines the fields that the changed ones need.
  const plan = {
    ...chosen.plan,
    cases: cases.filter(isAdded).map(({ planned }) => planned),
    fields: updates.flatMap(({ values }) => values.map(([name]) => name)),
  };
  const additions = importEdits({ ...chosen, plan, staged: itemsToStage(plan).flatMap(stagedOf) }, document);
  const fields = [
    ...fieldsOf(document),
    ...additions.flatMap((edit) => (edit.type === 'set-field' ? edit.field : [])),
  ];
  const positions = positionsOfNew(
    cases.filter((each) => each.update ?? isAdded(each)),
    document,
  ).values();
  return [
    ...additions.map((edit) =>
      edit.type === 'add-case' ? { ...edit, index: positions.next().value } : edit,
    ),
    ...updates.flatMap((update) => editsOf(update, fields, stagedOf)),
  ];
}

function editsOf(
  update: CaseUpdate,
  fields: readonly FieldDefinition[],
  stagedOf: (item: PlannedItem) => NewItem[],
): Edit[] {
  const { caseId, edits, pictures, values } = update;
  return [
    ...edits,
    {
      type: 'set-case',
      caseId,
      values: values.map(([name, value]) => [findField(fields, name)?.id ?? name, value]),
    },
    ...pictures.map(({ item, stepId }): Edit => ({
      type: 'add-items',
      caseId,
      stepId,
      items: stagedOf(item),
    })),
    ...update.noteEdits(),
  ];
}

/** Returns the index at which to insert each new case in turn, so that it follows the case before it in the plan. */
function positionsOfNew(cases: readonly RevisedCase[], document: EvpDocument): number[] {
  const original = new Map(document.cases.map(({ id }, index) => [id, index]));
  const indexOf = (each?: RevisedCase): number =>
    original.get(each?.update?.caseId ?? '') ?? document.cases.length;
  // A gap is the index, among the package's present cases, of the one before which a new case goes.
  const gaps: number[] = [];
  let gap = indexOf(cases.find(({ update }) => update));
  for (const each of cases) {
    if (each.update) gap = indexOf(each) + 1;
    else gaps.push(gap);
  }
  return gaps.map((own, at) => gaps.slice(0, at).reduce((index, other) => index + Number(other <= own), own));
}
