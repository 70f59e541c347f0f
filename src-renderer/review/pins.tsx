import { type KeyboardEvent, type MouseEvent, type ReactElement, useState } from 'react';
import type { Pin, Thread } from '@shared/package-view';
import { useStore } from '../state/store';
import { showThread, startComment, useReview } from './review-state';
import './review.css';

const KEY_STEP = 0.025;

export function pinsOf(threads: readonly Thread[], itemId: string | null): Thread[] {
  return threads.filter((thread) => thread.pin !== null && thread.itemId === itemId);
}

const at = (pin: Pin | null): { left: string; top: string } => ({
  left: `${100 * (pin?.x ?? 0)}%`,
  top: `${100 * (pin?.y ?? 0)}%`,
});

/** The pins on an image, laid over it, and the surface on which a new one is placed. */
export function Pins({ caseId, itemId }: { caseId: string; itemId: string }): ReactElement {
  const threads = useStore((state) => state.head.threads);
  const pending = useReview(({ target }) => (target?.itemId === itemId ? target.pin : undefined));
  const isPinning = useReview((state) => state.pinningItemId === itemId);
  return (
    <>
      {pinsOf(threads, itemId).map(({ id, pin, resolved, comments }, index) => (
        <button
          key={index}
          type="button"
          className="pin placed"
          style={at(pin)}
          data-resolved={resolved || undefined}
          aria-label={`Pinned comment ${index + 1}`}
          title={comments[0]?.text}
          onClick={() => showThread(id)}
        >
          {index + 1}
        </button>
      ))}
      {pending && (
        <span className="pin placed" style={at(pending)} aria-hidden>
          +
        </span>
      )}
      {isPinning && <PinPlacer place={(pin) => startComment({ caseId, itemId, pin })} />}
    </>
  );
}

function PinPlacer({ place }: { place: (pin: Pin) => void }): ReactElement {
  const [pin, setPin] = useState<Pin>({ x: 0.5, y: 0.5 });
  const clamp = (value: number): number => Math.round(1e4 * Math.max(0, Math.min(1, value))) / 1e4;
  const under = ({ currentTarget, clientX, clientY }: MouseEvent): Pin => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return { x: clamp((clientX - left) / width), y: clamp((clientY - top) / height) };
  };
  const handleKey = (event: KeyboardEvent): void => {
    const [dx, dy] =
      { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
    if (event.key === 'Escape') useReview.setState({ pinningItemId: null });
    else if (dx !== undefined && dy !== undefined)
      setPin({ x: clamp(pin.x + dx * KEY_STEP), y: clamp(pin.y + dy * KEY_STEP) });
    else return;
    event.preventDefault();
  };
  return (
    // A click without `detail` comes from the keyboard.
    <button
      type="button"
      className="pin-placer"
      autoFocus
      onKeyDown={handleKey}
      onMouseMove={(event) => setPin(under(event))}
      onClick={(event) => place(event.detail === 0 ? pin : under(event))}
    >
      <span className="pin-help">Click a spot, or use the arrow keys and Enter</span>
      <span className="pin placed" style={at(pin)} aria-hidden>
        +
      </span>
    </button>
  );
}
