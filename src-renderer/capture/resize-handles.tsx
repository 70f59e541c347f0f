import { type PointerEvent, type ReactElement, useRef } from 'react';
import { resizedBar } from '@shared/actions/bar-place';
import type { Area, Point } from '@shared/evidence/geometry';
import { sendToMain } from './send-to-main';

/** The edges and corners, as compass directions. */
const HANDLES = ['n', 'e', 's', 'w', 'ne', 'se', 'sw', 'nw'];

/**
 * Lets the user resize the capture bar by dragging its edges. The bar draws its own handles, because on X11 a
 * window that never takes the focus gets no resize frame from the window manager.
 */
export function ResizeHandles(): ReactElement {
  const start = useRef<{ pointer: Point; bounds: Area }>(null);
  const begin = ({ currentTarget, pointerId, screenX, screenY }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    const bounds = {
      x: window.screenX,
      y: window.screenY,
      width: window.outerWidth,
      height: window.outerHeight,
    };
    start.current = { pointer: { x: screenX, y: screenY }, bounds };
  };
  const drag = (handle: string, { screenX, screenY }: PointerEvent): void => {
    if (!start.current) return;
    const { pointer, bounds } = start.current;
    const distance = { x: Math.round(screenX - pointer.x), y: Math.round(screenY - pointer.y) };
    void sendToMain({
      type: 'resize',
      bounds: resizedBar(bounds, handle, distance),
      setsHeight: /[ns]/.test(handle),
    });
  };
  return (
    <>
      {HANDLES.map((handle) => (
        <div
          key={handle}
          className="resize-handle"
          data-handle={handle}
          style={{ cursor: `${handle}-resize` }}
          onPointerDown={begin}
          onPointerMove={(event) => drag(handle, event)}
          onLostPointerCapture={() => (start.current = null)}
        />
      ))}
    </>
  );
}
