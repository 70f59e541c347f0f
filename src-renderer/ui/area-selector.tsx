import { type KeyboardEvent, type PointerEvent, type ReactElement, useState } from 'react';
import type { Point } from '@shared/geometry';
import './area-selector.css';

interface AreaSelectorProps {
  label: string;
  /** One click or Enter is the whole gesture. */
  isPoint?: boolean;
  onDrag?: (drag: { from: Point; to: Point } | null) => void;
  onDone: (from: Point, to: Point) => void;
}

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const [STEP, FINE_STEP] = [0.025, 0.002];

const clamp = (value: number): number => Math.max(0, Math.min(1, value));

/**
 * Covers its parent and lets the user drag across it, in fractions of its size. By keyboard, the arrows
 * move a cross (finely with Shift), and Enter sets first one end and then the other.
 */
export function AreaSelector({ label, isPoint = false, onDrag, onDone }: AreaSelectorProps): ReactElement {
  const [cursor, setCursor] = useState<Point>({ x: 0.5, y: 0.5 });
  const [from, setFrom] = useState<Point | null>(null);
  const [usesKeys, setUsesKeys] = useState(false);

  const moveTo = (to: Point): void => {
    setCursor(to);
    if (from) onDrag?.({ from, to });
  };
  const end = (to?: Point): void => {
    setFrom(null);
    onDrag?.(null);
    if (to) onDone(from ?? to, to);
  };
  const under = ({ currentTarget, clientX, clientY }: PointerEvent): Point => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return { x: clamp((clientX - left) / width), y: clamp((clientY - top) / height) };
  };
  const handleKey = (event: KeyboardEvent): void => {
    const direction = ARROWS[event.key];
    const step = event.shiftKey ? FINE_STEP : STEP;
    if (direction)
      moveTo({ x: clamp(cursor.x + direction.x * step), y: clamp(cursor.y + direction.y * step) });
    else if (event.key === 'Escape' && from) end();
    else if (event.key !== 'Enter' || event.ctrlKey || event.metaKey) return;
    else if (from || isPoint) end(cursor);
    else setFrom(cursor);
    setUsesKeys(true);
    event.preventDefault();
  };

  return (
    <div
      className="area-selector"
      role="application"
      aria-label={label}
      tabIndex={0}
      data-autofocus
      onKeyDown={handleKey}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setUsesKeys(false);
        setFrom(under(event));
      }}
      onPointerMove={(event) => event.buttons === 1 && moveTo(under(event))}
      onPointerUp={(event) => from && end(under(event))}
    >
      {usesKeys && (
        <span className="area-cross" style={{ left: `${100 * cursor.x}%`, top: `${100 * cursor.y}%` }} />
      )}
    </div>
  );
}
