import { type DragEvent, useState } from 'react';

interface DropHandlers {
  onDragOver: (event: DragEvent) => void;
  onDragLeave: () => void;
  onDrop: (event: DragEvent) => void;
}

/** The item that this window is dragging as a file. Such a drag holds nothing but the file. */
let carried: { itemId: string; filename: string } | null = null;

export function carryAsFile(itemId: string, filename: string): void {
  carried = { itemId, filename };
  // The system does not say when the drag ends, but by these signs it has.
  const watch = new AbortController();
  const letGo = (): void => {
    carried = null;
    watch.abort();
  };
  window.addEventListener('pointermove', ({ buttons }) => buttons === 0 && letGo(), watch);
  window.addEventListener('blur', letGo, watch);
}

/** A file's name is known only once it is dropped; it then tells ours from one that another program brought. */
function carriedItemId({ types, files }: DataTransfer): string | undefined {
  const isOurs = types.includes('Files') && [...files].every(({ name }) => name === carried?.filename);
  return isOurs ? carried?.itemId : undefined;
}

export function isDragging(data: DataTransfer, dataType: string): boolean {
  return data.types.includes(dataType) || (dataType === DRAGGED_ITEM && carriedItemId(data) !== undefined);
}

/**
 * Makes an element a place to drop things that are dragged as `dataType`, before or after it.
 * The first value says on which side a drop would land.
 */
export function useDropSide(
  dataType: string,
  drop: (data: string, side: 'before' | 'after') => void,
): ['before' | 'after' | undefined, DropHandlers] {
  const [side, setSide] = useState<'before' | 'after'>();
  const sideOf = (event: DragEvent): 'before' | 'after' | undefined => {
    if (!isDragging(event.dataTransfer, dataType)) return undefined;
    event.preventDefault();
    const { top, height } = event.currentTarget.getBoundingClientRect();
    return event.clientY < top + height / 2 ? 'before' : 'after';
  };
  const onDrop = (event: DragEvent): void => {
    const landing = sideOf(event);
    setSide(undefined);
    if (landing) drop(carriedItemId(event.dataTransfer) ?? event.dataTransfer.getData(dataType), landing);
  };
  return [
    side,
    { onDragOver: (event) => setSide(sideOf(event)), onDragLeave: () => setSide(undefined), onDrop },
  ];
}

/** Where the element at `from` ends up when it is dropped beside the one at `target`. */
export function indexAfterDrop(from: number, target: number, side: 'before' | 'after'): number {
  const gap = side === 'before' ? target : target + 1;
  return gap > from ? gap - 1 : gap;
}

export const DRAGGED_CASE = 'application/x-exhibit-case';
export const DRAGGED_ITEM = 'application/x-exhibit-item';
