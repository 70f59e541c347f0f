import { type BrowserWindow, screen } from 'electron';
import type { Area } from '@shared/evidence/geometry';
import { DESKTOP } from '../../platform';
import { contains, grown, overlap, relativeTo } from '../camera/areas';
import { crop } from '../camera/bitmap';
import type { Screenshot } from '../camera/camera';
import { cameraChoiceFor } from '../camera/camera-choice';
import { inClickUnits } from '../camera/electron-camera';
import { paintLayer, paintStripes } from '../camera/painting';
import { nativeIdOf } from '../camera/sources';
import type { Patch, X11Underlay } from '../camera/x11-underlay';
import type { OverlayEraser } from './overlays';

/** An overlay's area is also erased from this many later screenshots, because a closed window may still fade out. */
const REMEMBERED_SCREENSHOTS = 3;
/** A video frame stores one colour for two by two pixels, so an overlay tints the pixels beside it. */
const COLOUR_BLEED = 1;

/**
 * Returns an eraser for the overlays that `capturable` lists at the time of each screenshot. On X11 it fills
 * their areas from the windows underneath. Where those cannot be read, it fills them with stripes.
 */
export async function openOverlayEraser(capturable: () => BrowserWindow[]): Promise<OverlayEraser> {
  // The windows underneath show the present, which would not match the earlier frame of a stream.
  const underlay = cameraChoiceFor(DESKTOP).usesXServer ? await openUnderlay() : null;
  let recentAreas: Area[][] = [];

  return {
    async takeWithout(takeScreenshot) {
      const windows = capturable();
      const bounds = windows.map(areaOf);
      // Both are read at the same time, so that they show the same moment.
      const [screenshot, under] = await Promise.all([
        takeScreenshot(),
        underlay?.readUnder(windows.map(nativeIdOf), recentAreas.flat()),
      ]);
      if (!screenshot) return screenshot;
      if (screenshot.isScreenUnknown) return screenshot;
      const patches = under?.patches ?? [];
      // An overlay may have appeared or moved meanwhile.
      for (const area of [...bounds, ...capturable().map(areaOf)])
        if (!patches.some((patch) => contains(patch.area, area))) stripe(screenshot, area);
      for (const patch of patches) fill(screenshot, patch);
      recentAreas = [...recentAreas, under?.areas ?? []].slice(-REMEMBERED_SCREENSHOTS);
      return screenshot;
    },
    close: () => underlay?.close(),
  };
}

function stripe(screenshot: Screenshot, whole: Area): void {
  const area = overlap(grown(whole, COLOUR_BLEED, COLOUR_BLEED), screenshot.screen);
  if (area) paintStripes(screenshot.bitmap, inBitmap(screenshot, area));
}

function fill(screenshot: Screenshot, patch: Patch): void {
  const area = overlap(patch.area, screenshot.screen);
  if (!area) return;
  if (
    screenshot.bitmap.width !== screenshot.screen.width ||
    screenshot.bitmap.height !== screenshot.screen.height
  )
    return stripe(screenshot, area);
  const bitmap = crop(patch.bitmap, relativeTo(patch.area, area));
  paintLayer(screenshot.bitmap, { bitmap, hasAlpha: false, opacity: 1 }, inBitmap(screenshot, area));
}

async function openUnderlay(): Promise<X11Underlay | null> {
  const { X11Underlay } = await import('../camera/x11-underlay');
  return X11Underlay.open().catch(() => null);
}

function areaOf(window: BrowserWindow): Area {
  const bounds = window.getBounds();
  return inClickUnits(bounds, screen.getDisplayMatching(bounds).scaleFactor);
}

/** Converts an area of the screenshot's screen to whole pixels of its bitmap, rounding outwards. */
function inBitmap({ screen, bitmap }: Screenshot, area: Area): Area {
  const { x, y, width, height } = relativeTo(screen, area);
  const [across, down] = [bitmap.width / screen.width, bitmap.height / screen.height];
  const [left, top] = [Math.floor(x * across), Math.floor(y * down)];
  return {
    x: left,
    y: top,
    width: Math.min(bitmap.width, Math.ceil((x + width) * across)) - left,
    height: Math.min(bitmap.height, Math.ceil((y + height) * down)) - top,
  };
}
