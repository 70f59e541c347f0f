import { asObject, entriesOf, getIn, type Json, type JsonObject, setIn } from '@shared/json';
import { type Dialect, DIALECTS } from '@shared/package/dialects';
import type { CaseStatus, CaseSummary } from '@shared/package/package-view';
import { statusOfSteps } from '@shared/package/steps';
import { withExecutedBy, withExecutionTime, withStatus } from '../../formats/evp/model/case-extension';
import type { StoredCase } from '../../formats/evp/model/document';
import { stepsOf, withStep } from '../../formats/evp/model/steps';
import { encodeCase, positionalItemIds } from '../../formats/evp/model/stored-case';
import { caseSummary } from '../../formats/evp/views/view';
import { type Block, blocksOf, isSame, restOf, valuesOf } from './case-parts';

/** What both began from, and what each made of it. */
type Three<T> = [base: T, ours: T, theirs: T];

class Conflict extends Error {}

function each<T, R>([base, ours, theirs]: Three<T>, part: (of: T) => R): Three<R> {
  return [part(base), part(ours), part(theirs)];
}

/** The side that changed it, where at most one did. */
function changed<T>([base, ours, theirs]: Three<T>): T {
  if (isSame(base, theirs) || isSame(ours, theirs)) return ours;
  if (isSame(base, ours)) return theirs;
  throw new Conflict();
}

/** A case with the changes of both copies; null where they contradict each other. Nobody has attested it. */
export function mergeThreeWays(copies: Three<StoredCase>, dialect: Dialect): StoredCase | null {
  try {
    const rests = each(copies, restOf);
    const { id, entry, json } = changed(rests) === rests[1] ? copies[1] : copies[2];
    const evidence = mergeBlocks(each(copies, blocksOf));
    const content = {
      id,
      entry: setIn(asObject(entry), ['attestations'], undefined),
      json: { ...json, evidence },
      itemIds: positionalItemIds(id, evidence.length),
      problem: null,
    };
    const summaries = each(copies, (copy) => caseSummary(copy, dialect));
    const followSteps = summaries.every(
      ({ status }, at) => status === statusOfSteps(stepsOf(copies[at] ?? content)),
    );
    const status = followSteps
      ? statusOfSteps(stepsOf(content))
      : changed(each(summaries, (of) => of.status));
    const metadata = mergeMetadata(
      asObject(json.metadata),
      summaries,
      DIALECTS[dialect].hasStatus ? status : undefined,
    );
    const values = mergeValues(each(copies, valuesOf));
    const custom = entriesOf(values).length > 0 ? values : undefined;
    return encodeCase(
      { ...content, json: { ...content.json, metadata: setIn(metadata, ['custom'], custom) } },
      dialect,
    );
  } catch (error) {
    if (error instanceof Conflict) return null;
    throw error;
  }
}

/** Where both ran a part of it, it began with the earlier of them. */
function mergeMetadata(
  metadata: JsonObject,
  [base, ...sides]: Three<CaseSummary>,
  status: CaseStatus | undefined,
): JsonObject {
  const [{ executedAt, hasStandInTime } = base] = sides
    .filter((side) => side.executedAt !== base.executedAt)
    .sort((a, b) => Date.parse(a.executedAt ?? '') - Date.parse(b.executedAt ?? ''));
  const names = sides
    .filter((side) => side.executedBy !== base.executedBy)
    .map((side) => side.executedBy ?? '');
  const executedBy =
    names.length > 0
      ? [...new Set(names.flatMap((list) => list.split(', ')))].filter(Boolean).join(', ')
      : base.executedBy;
  const timed = executedAt === null ? metadata : withExecutionTime(metadata, executedAt, hasStandInTime);
  return withExecutedBy(status === undefined ? timed : withStatus(timed, status), executedBy ?? '');
}

function mergeValues(values: Three<JsonObject>): JsonObject {
  const ids = new Set(values.flatMap((of) => entriesOf(of).map(([id]) => id)));
  return [...ids].reduce<JsonObject>(
    (merged, id) => setIn(merged, [id], changed(each(values, (of) => getIn(of, [id])))),
    {},
  );
}

function mergeBlocks(lists: Three<Block[]>): Json[] {
  const [base, ours, theirs] = lists;
  const isAligned = ours.length === base.length && theirs.length === base.length;
  const blocks = isAligned
    ? base.map((block, at) => mergeBlock([block, ours[at] ?? block, theirs[at] ?? block]))
    : changed(lists);
  return blocks.flatMap(({ step, items }) => [...(step ? [withStep(step.element, step)] : []), ...items]);
}

function mergeBlock(blocks: Three<Block>): Block {
  const [, ours, theirs] = each(blocks, ({ step }) => [step?.action, step?.expected]);
  // A result or a picture for the old wording is none for the new.
  if (!isSame(ours, theirs)) return changed(blocks);
  const status = changed(each(blocks, ({ step }) => step?.status ?? null));
  const actual = changed(each(blocks, ({ step }) => step?.actual ?? ''));
  return {
    step: blocks[1].step && { ...blocks[1].step, status, actual },
    items: mergeItems(each(blocks, ({ items }) => items)),
  };
}

/** What either removed is gone, and what either added is there. */
function mergeItems([base, ours, theirs]: Three<readonly Json[]>): readonly Json[] {
  if (isSame(base, ours)) return theirs;
  const isIn = (list: readonly Json[], item: Json): boolean => list.some((other) => isSame(other, item));
  return [
    ...ours.filter((item) => !isIn(base, item) || isIn(theirs, item)),
    ...theirs.filter((item) => !isIn(base, item) && !isIn(ours, item)),
  ];
}
