import { type CSSProperties, type PointerEvent, type ReactElement, useRef, useState } from 'react';
import { type Area, inFractions, type Point } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import { t } from '@shared/language/translate';
import type { Mark } from '@shared/package/drafts';
import { type Handle, handlesOf, markAt, moved, resized } from './mark-editing';
import { boundsOf } from './marks';
import { nameOf } from './tools';

/**
 * In CSS pixels: how far from an image annotation a click still selects it, and how far the pointer must move
 * to start a drag.
 */
const [HIT_MARGIN, DRAG_THRESHOLD] = [6, 3];

interface MarkPickerProps {
  marks: readonly Mark[];
  size: Size;
  selected: number | null;
  onSelect: (index: number | null) => void;
  /** Called with the updated annotation during a drag, and with null if the drag is cancelled. */
  onDrag: (mark: Mark | null) => void;
  onDrop: () => void;
  /** Called when the user double-clicks the selected annotation or presses Enter. */
  onOpen: () => void;
}

interface Drag {
  mark: Mark;
  /** The resize handle being dragged, or null if the whole annotation is being moved. */
  handle: Handle | null;
  start: Point;
  hasMoved: boolean;
}

/**
 * Covers the image, and lets the user select an annotation, by pointer or with Tab, and drag it or its resize
 * handles.
 */
export function MarkPicker({
  marks,
  size,
  selected,
  onSelect,
  onDrag,
  onDrop,
  onOpen,
}: MarkPickerProps): ReactElement {
  const surface = useRef<HTMLDivElement>(null);
  const drag = useRef<Drag | null>(null);
  const [isOverMark, setOverMark] = useState(false);
  const bounds = (mark: Mark): Area => boundsOf(mark, size);
  const chosen = marks[selected ?? -1];

  /** Returns the pointer's position in image pixels, and the number of image pixels per CSS pixel. */
  const locate = ({ clientX, clientY }: PointerEvent): { point: Point; pixel: number } => {
    const { x, y, width, height } = surface.current?.getBoundingClientRect() ?? new DOMRect();
    const point = { x: ((clientX - x) * size.width) / width, y: ((clientY - y) * size.height) / height };
    return { point, pixel: size.width / width };
  };
  const startDrag = (event: PointerEvent, handle: Handle | null): void => {
    if (event.button !== 0) return;
    event.stopPropagation();
    const { point, pixel } = locate(event);
    const index = handle ? selected : markAt(marks, bounds, point, HIT_MARGIN * pixel);
    const mark = marks[index ?? -1];
    onSelect(index);
    drag.current = mark ? { mark, handle, start: point, hasMoved: false } : null;
    surface.current?.setPointerCapture(event.pointerId);
  };
  const handlePointerMove = (event: PointerEvent): void => {
    const { point, pixel } = locate(event);
    if (!drag.current) return setOverMark(markAt(marks, bounds, point, HIT_MARGIN * pixel) !== null);
    const { mark, handle, start } = drag.current;
    const by = { x: point.x - start.x, y: point.y - start.y };
    drag.current.hasMoved ||= Math.hypot(by.x, by.y) >= DRAG_THRESHOLD * pixel;
    if (drag.current.hasMoved)
      onDrag(handle ? resized(mark, bounds(mark), handle, by, size) : moved(mark, by, size));
  };
  const endDrag = (isDropped: boolean): void => {
    if (drag.current && isDropped) onDrop();
    else if (drag.current) onDrag(null);
    drag.current = null;
  };
  const styleFor = (area: Area): CSSProperties => {
    const { x, y, width, height } = inFractions(area, size);
    return { left: `${100 * x}%`, top: `${100 * y}%`, width: `${100 * width}%`, height: `${100 * height}%` };
  };

  return (
    <div
      ref={surface}
      className="mark-picker"
      role="application"
      aria-label={t('Image')}
      tabIndex={0}
      data-autofocus
      data-over-mark={isOverMark || undefined}
      onPointerDown={(event) => startDrag(event, null)}
      onPointerMove={handlePointerMove}
      onPointerUp={() => endDrag(true)}
      onPointerCancel={() => endDrag(false)}
      onDoubleClick={onOpen}
      onKeyDown={(event) => {
        // During a drag, keep key presses from reaching the surrounding dialog. Escape cancels the drag.
        if (drag.current) event.stopPropagation();
        if (drag.current && event.key === 'Escape') endDrag(false);
        else if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) onOpen();
        else return;
        event.preventDefault();
      }}
    >
      {marks.map((mark, index) => (
        <button
          key={index}
          type="button"
          className="mark-frame"
          style={styleFor(bounds(mark))}
          aria-label={nameOf(mark, marks)}
          aria-pressed={index === selected}
          onFocus={() => onSelect(index)}
        />
      ))}
      {chosen &&
        handlesOf(chosen, bounds(chosen)).map(({ handle, at }) => {
          const { left, top } = styleFor({ ...at, width: 0, height: 0 });
          const isEnd = chosen.tool === 'arrow';
          const outwards = (side: number): string => `${isEnd ? -50 : 50 * (side - 1)}%`;
          const compass = `${['n', '', 's'][handle.y + 1] ?? ''}${['w', '', 'e'][handle.x + 1] ?? ''}`;
          return (
            <span
              key={compass}
              className="mark-handle"
              data-side={compass}
              style={{
                left,
                top,
                translate: `${outwards(handle.x)} ${outwards(handle.y)}`,
                cursor: isEnd ? 'crosshair' : `${compass}-resize`,
              }}
              onPointerDown={(event) => startDrag(event, handle)}
            />
          );
        })}
    </div>
  );
}
