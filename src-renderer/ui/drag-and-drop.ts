import { type DragEvent, useState } from 'react';

interface DropHandlers {
  onDragOver: (event: DragEvent) => void;
  onDragLeave: () => void;
  onDrop: (event: DragEvent) => void;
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
    if (!event.dataTransfer.types.includes(dataType)) return undefined;
    event.preventDefault();
    const { top, height } = event.currentTarget.getBoundingClientRect();
    return event.clientY < top + height / 2 ? 'before' : 'after';
  };
  const onDrop = (event: DragEvent): void => {
    const landing = sideOf(event);
    setSide(undefined);
    if (landing) drop(event.dataTransfer.getData(dataType), landing);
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
