interface Identified {
  readonly id: string;
}

/** The difference between two lists. It uses ids rather than positions, so applying it twice is harmless. */
export interface ListPatch<T> {
  /** Elements that are new or changed. */
  put: T[];
  removed: string[];
  /**
   * The ids of the consecutive elements whose position changed, in their new order, and the id of the element
   * that they follow (null at the start of the list).
   */
  placed: { after: string | null; ids: string[] } | null;
}

/**
 * Returns the patch that turns `before` into `after`, comparing elements by object identity. The size of the
 * patch depends on the change, not on the lists.
 */
export function diffLists<T extends Identified>(before: readonly T[], after: readonly T[]): ListPatch<T> {
  const [start, end] = commonEnds(before, after);
  const old = new Map(before.slice(start, before.length - end).map((element) => [element.id, element]));
  const now = after.slice(start, after.length - end);
  const remaining = new Set(now.map(({ id }) => id));

  const kept = [...old.keys()].filter((id) => remaining.has(id));
  const [from, to] = commonEnds(kept, [...remaining]);
  const ids = [...remaining].slice(from, remaining.size - to);
  return {
    put: now.filter((element) => old.get(element.id) !== element),
    removed: [...old.keys()].filter((id) => !remaining.has(id)),
    placed: ids.length === 0 ? null : { after: after[start + from - 1]?.id ?? null, ids },
  };
}

/** Returns the lengths of the common prefix and the common suffix of two lists. The two never overlap. */
function commonEnds<T>(a: readonly T[], b: readonly T[]): [number, number] {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [start, end];
}

/**
 * Applies a patch. If it was made for a different list, elements whose position is unknown go last, so none
 * is lost.
 */
export function patchList<T extends Identified>(list: readonly T[], patch: ListPatch<T>): readonly T[] {
  if (patch.put.length === 0 && patch.removed.length === 0 && !patch.placed) return list;
  const elements = new Map(list.map((element) => [element.id, element]));
  for (const id of patch.removed) elements.delete(id);
  for (const element of patch.put) elements.set(element.id, element);

  const moved = (patch.placed?.ids ?? []).flatMap((id) => elements.get(id) ?? []);
  for (const { id } of moved) elements.delete(id);
  const rest = [...elements.values()];
  const after = patch.placed?.after ?? null;
  const index = after === null ? 0 : rest.findIndex(({ id }) => id === after) + 1 || rest.length;
  return rest.slice(0, index).concat(moved, rest.slice(index));
}

export function mapPatch<T, R>(patch: ListPatch<T>, convert: (element: T) => R): ListPatch<R> {
  return { ...patch, put: patch.put.map(convert) };
}
