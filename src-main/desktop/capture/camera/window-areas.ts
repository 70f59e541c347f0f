import type { Area, Point } from '@shared/evidence/geometry';
import { around, contains, overlap } from './areas';

/** Something that is on the screen, in the screen's own pixels. */
export interface Surface {
  id: number;
  /** The same for all surfaces of one program. */
  program: number;
  area: Area;
  /** With its title bar and border. */
  outerArea: Area;
  /** A menu, a tooltip or the like. */
  isPopup: boolean;
  /** The window whose dialog this is. */
  owner?: number;
  title?: string;
  /** The process that it says it belongs to. */
  pid?: number;
}

/** Where a window is in a picture of the screen. */
export interface WindowArea {
  id: number;
  /** Its own size, wherever it is. */
  size: Pick<Area, 'width' | 'height'>;
  /** With its open menus and tooltips; null where it is covered or off the screen. */
  inStill: Area | null;
}

/** `surfaces` go from the bottom up. */
export function windowAreas(surfaces: readonly Surface[], screen: Area): WindowArea[] {
  const windows = surfaces.filter(({ isPopup }) => !isPopup);
  const popups = surfaces.filter(({ isPopup, area }) => isPopup && overlap(area, screen));
  const windowOf = (popup: Surface): Surface | undefined => {
    const siblings = windows.filter(({ program }) => program === popup.program);
    // A submenu may lie wholly outside its window.
    return siblings.findLast(({ area }) => overlap(area, popup.area)) ?? siblings.at(-1);
  };
  return windows.map((window, level) => {
    const open = popups.filter((popup) => windowOf(popup) === window).map(({ area }) => area);
    const isCovered = windows
      .slice(level + 1)
      .some(({ owner, outerArea }) => owner !== window.id && overlap(outerArea, window.area));
    const isInSight = open.length > 0 || (!isCovered && contains(screen, window.area));
    const seen = isInSight ? overlap(open.reduce(around, window.area), screen) : null;
    return {
      id: window.id,
      size: { width: window.area.width, height: window.area.height },
      inStill: seen && { ...seen, x: seen.x - screen.x, y: seen.y - screen.y },
    };
  });
}

/** What a click at a point reaches. A menu goes by the title of its program's window. */
export function surfaceAt(
  surfaces: readonly Surface[],
  { x, y }: Point,
  ownPid: number,
): { isOwn: boolean; title: string } {
  const windows = surfaces.filter(({ isPopup }) => !isPopup);
  const windowOf = (surface: Surface): Surface | undefined =>
    surface.isPopup ? windows.findLast(({ program }) => program === surface.program) : surface;
  // A desktop may keep invisible windows of its own on top of everything.
  const reached = surfaces.findLast(
    (surface) =>
      contains(surface.outerArea, { x, y, width: 1, height: 1 }) &&
      (surface.pid === ownPid || windowOf(surface)),
  );
  const window = reached && windowOf(reached);
  return { isOwn: reached?.pid === ownPid || window?.pid === ownPid, title: window?.title ?? '' };
}
