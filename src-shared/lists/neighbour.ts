/** The next or previous of those that are listed. An edit may have taken the current one out of the list, but not out of `all`. */
export function neighbourIn<T extends { id: string }>(
  all: readonly T[],
  listed: readonly T[],
  currentId: string | null,
  direction: 1 | -1,
): T | undefined {
  const ids = new Set(listed.map(({ id }) => id));
  const isListed = currentId === null || ids.has(currentId);
  const order = isListed ? listed : all.filter(({ id }) => id === currentId || ids.has(id));
  return order[order.findIndex(({ id }) => id === currentId) + direction];
}
