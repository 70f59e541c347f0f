import { setTimeout as sleep } from 'node:timers/promises';
import type { Area } from '@shared/evidence/geometry';
import { contains, overlap, relativeTo } from './areas';
import { type Bitmap, crop } from './bitmap';
import { isOpaque, type Layer, paintLayer, stripedBitmap } from './painting';
import { X11Connection } from './x11-connection';

/** How long applications get to draw the parts of their windows that were covered until now. */
const REPAINT_MS = 100;
const FULL_OPACITY = 0xffffffff;

interface PlacedWindow {
  id: number;
  area: Area;
}

/** The picture of an area of the screen. */
export interface Patch {
  area: Area;
  bitmap: Bitmap;
}

/**
 * Reads what lies under a window without hiding it. While this is open, the X server keeps the complete,
 * current contents of every window, as it does for a compositor.
 */
export class X11Underlay {
  private constructor(private readonly server: X11Connection) {}

  /** Throws if the X server lacks the Composite extension. */
  static async open(): Promise<X11Underlay> {
    const server = await X11Connection.open(() => undefined);
    await server.keepWindowContents().catch((error: unknown) => {
      server.close();
      throw error;
    });
    await sleep(REPAINT_MS);
    return new X11Underlay(server);
  }

  close(): void {
    this.server.close();
  }

  /**
   * Returns the areas of the windows `ids` and what the screen would show there without them. `otherAreas`
   * are read too.
   */
  async readUnder(ids: number[], otherAreas: Area[]): Promise<{ areas: Area[]; patches: Patch[] }> {
    const [windows, topLevelIds] = await Promise.all([
      this.visibleWindows(),
      Promise.all(ids.map((id) => this.topLevelOf(id).catch(() => id))),
    ]);
    const areas = windows.filter(({ id }) => topLevelIds.includes(id)).map(({ area }) => area);
    const others = windows.filter(({ id }) => !topLevelIds.includes(id));
    const patches = withoutContained([...otherAreas, ...areas]).map((area) => this.compose(area, others));
    return { areas, patches: await Promise.all(patches) };
  }

  /** Returns the frame that the window manager has put around a window, or else the window itself. */
  private async topLevelOf(id: number): Promise<number> {
    const parent = await this.server.parentOf(id);
    return parent === this.server.root ? id : this.topLevelOf(parent);
  }

  /** Returns the top-level windows that are on the screen, the lowest first. */
  private async visibleWindows(): Promise<PlacedWindow[]> {
    const { server } = this;
    const [whole, ids] = await Promise.all([server.areaOf(server.root), server.childrenOf(server.root)]);
    const describe = async (id: number): Promise<(PlacedWindow & { isVisible: boolean })[]> => {
      const [{ isMapped, isVisible }, area] = await Promise.all([server.stateOf(id), server.areaOf(id)]);
      return isMapped ? [{ id, isVisible, area }] : [];
    };
    // A window may close while it is being queried, and is then left out.
    const mapped = (await Promise.all(ids.map((id) => describe(id).catch(() => [])))).flat();
    // GNOME keeps minimised windows mapped, below an invisible window that covers all screens.
    const guard = mapped.findLastIndex(({ isVisible, area }) => !isVisible && contains(area, whole));
    return mapped.slice(guard + 1).filter(({ isVisible }) => isVisible);
  }

  /** Paints the windows in an area. The desktop's background is not a window and cannot be read, so it is striped. */
  private async compose(area: Area, windows: PlacedWindow[]): Promise<Patch> {
    const parts: (Layer & { area: Area })[] = [];
    for (const window of windows.toReversed()) {
      parts.unshift(...(await this.partsOf(window, area)));
      if (parts.some((part) => contains(part.area, area) && isOpaque(part))) break;
    }
    const bitmap = stripedBitmap(area);
    for (const part of parts) paintLayer(bitmap, part, relativeTo(area, part.area));
    return { area, bitmap };
  }

  /** Reads what a window has in an area of the screen. A window that is not rectangular has several parts. */
  private async partsOf(window: PlacedWindow, area: Area): Promise<(Layer & { area: Area })[]> {
    const { server } = this;
    const shared = overlap(area, window.area);
    if (!shared) return [];
    try {
      const [shape, [opacity = FULL_OPACITY], { bitmap, hasAlpha }] = await Promise.all([
        server.shapeOf(window.id),
        server.numberProperty(window.id, '_NET_WM_WINDOW_OPACITY'),
        server.contentsOf(window.id, relativeTo(window.area, shared)),
      ]);
      return shape
        .flatMap(
          (part) => overlap(shared, { ...part, x: window.area.x + part.x, y: window.area.y + part.y }) ?? [],
        )
        .map((part) => ({
          area: part,
          bitmap: crop(bitmap, relativeTo(shared, part)),
          hasAlpha,
          opacity: opacity / FULL_OPACITY,
        }));
    } catch {
      // The window has just closed or shrunk, or has an unusual pixel format.
      return [{ area: shared, bitmap: stripedBitmap(shared), hasAlpha: false, opacity: 1 }];
    }
  }
}

function withoutContained(areas: Area[]): Area[] {
  return areas.filter((area, at) => !areas.slice(at + 1).some((later) => contains(later, area)));
}
