import type { BrowserWindow, DesktopCapturerSource } from 'electron';
import type { Bitmap } from './bitmap';
import { captureRefused } from './refusal';

/** Extracts the system's window id from a source id such as `window:123:0`. Returns NaN for a screen. */
export function windowIdOf(sourceId: string): number {
  return Number(/^window:(\d+)/.exec(sourceId)?.[1]);
}

/** Returns the X server's id of one of Exhibit's own windows, or 0 if the window has closed. */
export function nativeIdOf(window: BrowserWindow): number {
  return window.isDestroyed() ? 0 : window.getNativeWindowHandle().readUInt32LE();
}

export function bitmapOf(source: DesktopCapturerSource | undefined): Bitmap {
  if (!source || source.thumbnail.isEmpty()) throw captureRefused();
  return { ...source.thumbnail.getSize(), pixels: source.thumbnail.toBitmap() };
}
