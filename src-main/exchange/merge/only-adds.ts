import { asObject, entriesOf, getIn, type Json, setIn } from '@shared/json';
import type { Dialect } from '@shared/package/dialects';
import { hasBegun } from '@shared/package/package-view';
import { statusOfSteps } from '@shared/package/steps';
import type { StoredCase } from '../../formats/evp/model/document';
import { stepsOf } from '../../formats/evp/model/steps';
import { caseSummary } from '../../formats/evp/views/view';
import { type Block, blocksOf, isSame, restOf, valuesOf } from './case-parts';

/** Whether `fuller` says all that `plainer` does, so that taking it loses nothing. */
export function onlyAdds(plainer: StoredCase, fuller: StoredCase, dialect: Dialect): boolean {
  const [a, b] = [caseSummary(plainer, dialect), caseSummary(fuller, dialect)];
  const followsSteps =
    a.status === statusOfSteps(stepsOf(plainer)) && b.status === statusOfSteps(stepsOf(fuller));
  return (
    isSame(restOf(plainer), restOf(fuller)) &&
    (a.status === null || a.status === b.status || followsSteps) &&
    (!hasBegun(a) || a.hasStandInTime || a.executedAt === b.executedAt) &&
    (b.executedBy ?? '').includes(a.executedBy ?? '') &&
    entriesOf(valuesOf(plainer)).every(([id, value]) => isSame(value, getIn(valuesOf(fuller), [id]))) &&
    isWithin(blocksOf(plainer), blocksOf(fuller), addsToBlock)
  );
}

function addsToBlock({ step: a, items }: Block, { step: b, items: more }: Block): boolean {
  const addsToStep =
    a && b
      ? a.action === b.action &&
        (['expected', 'actual', 'status'] as const).every((key) => !a[key] || a[key] === b[key])
      : a === b;
  return addsToStep && isWithin(items, more, addsToItem);
}

function addsToItem(a: Json, b: Json): boolean {
  return isSame(a, b) || isSame(a, setIn(asObject(b), ['caption'], undefined));
}

/** Whether each of `few` has a counterpart in `many`, in the same order. */
function isWithin<T>(few: readonly T[], many: readonly T[], matches: (a: T, b: T) => boolean): boolean {
  const found = many.reduce((count, each) => {
    const wanted = few[count];
    return wanted !== undefined && matches(wanted, each) ? count + 1 : count;
  }, 0);
  return found === few.length;
}
