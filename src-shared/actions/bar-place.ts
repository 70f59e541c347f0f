import * as z from 'zod';
import { type Area, clamp, contains, type Point } from '../evidence/geometry';

/**
 * Where the tester has put the capture bar, in screen coordinates. Only a minimum height is stored, because
 * the bar grows to fit its text.
 */
export const barPlaceSchema = z.object({
  x: z.int(),
  /** The position of the edge that `anchor` names. */
  y: z.int(),
  /** The edge that stays in place when the bar grows to fit a longer text. */
  anchor: z.enum(['top', 'bottom']),
  width: z.int(),
  minHeight: z.int(),
});

export type BarPlace = z.infer<typeof barPlaceSchema>;

const DEFAULT_WIDTH = 920;
const MIN_BAR_SIZE = { width: 340, height: 80 };
/** A wide capture bar grows to fit its text up to this fraction of the screen's height. Longer text scrolls. */
const MAX_FITTED_SHARE = 0.6;
/** The gap, in pixels, between the capture bar and a window that is moved aside so as not to cover it. */
const GAP = 8;

/**
 * Returns the capture bar's initial position. It is at the bottom of the screen, so that the bar does not
 * cover a browser's address bar or tabs.
 */
export function defaultBarPlace(workArea: Area, zoom: number): BarPlace {
  const width = Math.min(workArea.width, Math.round(DEFAULT_WIDTH * zoom));
  const x = Math.round(workArea.x + (workArea.width - width) / 2);
  return { x, y: workArea.y + workArea.height, anchor: 'bottom', width, minHeight: 0 };
}

/** Returns an area moved just far enough to lie inside `workArea`. */
export function movedInside(area: Area, workArea: Area): Area {
  return {
    ...area,
    x: Math.max(workArea.x, Math.min(area.x, workArea.x + workArea.width - area.width)),
    y: Math.max(workArea.y, Math.min(area.y, workArea.y + workArea.height - area.height)),
  };
}

/**
 * Converts the capture bar's window bounds to the position that is stored. The side of the bar that is nearer
 * to the top or bottom of the screen is anchored, so that the bar grows towards the middle.
 */
export function barPlaceAt(bounds: Area, minHeight: number, workArea: Area): BarPlace {
  // A position past the edge would later be taken for one on the neighbouring screen.
  const { x, y, width, height } = movedInside(bounds, workArea);
  return y + height / 2 < workArea.y + workArea.height / 2
    ? { x, y, anchor: 'top', width, minHeight }
    : { x, y: y + height, anchor: 'bottom', width, minHeight };
}

/** Returns bounds that are tall enough for the bar's content, and lie wholly inside `workArea`. */
export function barBounds(place: BarPlace, contentHeight: number, workArea: Area): Area {
  const width = clamp(place.width, MIN_BAR_SIZE.width, workArea.width);
  // A narrow bar needs more lines for the same text, and leaves most of the screen free even at full height.
  const share = width <= workArea.width / 2 ? 1 : MAX_FITTED_SHARE;
  const fitted = Math.min(contentHeight, Math.round(workArea.height * share));
  const height = clamp(Math.max(place.minHeight, fitted), MIN_BAR_SIZE.height, workArea.height);
  const y = place.anchor === 'top' ? place.y : place.y - height;
  return movedInside({ x: place.x, y, width, height }, workArea);
}

/** Returns the bounds of a small window, moved beside the bar if it would cover the bar and there is room. */
export function clearOfBar(window: Area, bar: Area, workArea: Area): Area {
  const overlaps =
    window.x < bar.x + bar.width &&
    bar.x < window.x + window.width &&
    window.y < bar.y + bar.height &&
    bar.y < window.y + window.height;
  if (!overlaps) return window;
  const candidates = [
    { ...window, y: bar.y - window.height - GAP },
    { ...window, y: bar.y + bar.height + GAP },
    { ...window, x: bar.x - window.width - GAP },
    { ...window, x: bar.x + bar.width + GAP },
  ];
  const fits = ({ x, y, width, height }: Area): boolean =>
    contains(workArea, { x, y }) && contains(workArea, { x: x + width, y: y + height });
  return candidates.find(fits) ?? window;
}

/** Returns the bar's bounds after an edge or corner was dragged. `handle` is its compass direction, such as `nw`. */
export function resizedBar({ x, y, width, height }: Area, handle: string, distance: Point): Area {
  const growth = (forward: string, backward: string, amount: number): number =>
    handle.includes(forward) ? amount : handle.includes(backward) ? -amount : 0;
  const newWidth = Math.max(MIN_BAR_SIZE.width, width + growth('e', 'w', distance.x));
  const newHeight = Math.max(MIN_BAR_SIZE.height, height + growth('s', 'n', distance.y));
  return {
    x: handle.includes('w') ? x + width - newWidth : x,
    y: handle.includes('n') ? y + height - newHeight : y,
    width: newWidth,
    height: newHeight,
  };
}
