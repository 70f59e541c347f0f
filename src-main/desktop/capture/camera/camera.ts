import type { BrowserWindow, DesktopCapturerSource } from 'electron';
import type { Area, Point } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import type { Bitmap } from './bitmap';
import type { Surface, WindowArea } from './window-areas';

/**
 * Says which screen to capture: the one that contains a point (in the units in which the system reports clicks),
 * the pointer, or the focused window of another application. `focus` is for a click on the bar, which may be on
 * another screen than the application under test. Where the focused window is not known, it means `pointer`.
 */
export type ScreenChoice = Point | 'pointer' | 'focus';

export interface Screenshot {
  /** The chosen screen, in physical pixels. */
  bitmap: Bitmap;
  /**
   * True if the system did not say which picture belongs to that screen. `bitmap` then holds every picture
   * that might, so a position on the screen cannot be found in it.
   */
  isScreenUnknown?: boolean;
  /** When the picture was taken, in milliseconds since the epoch. Set only by a camera that may wait for the user. */
  takenAt?: number;
  /** The bounds of that screen, in the units in which the system reports clicks. */
  screen: Area;
  /**
   * The positions of the windows in the screenshot. This list and `surfaces` (all visible windows and popups)
   * are empty unless `takeScreenshot` was asked for positions and the system reports them.
   */
  windows: WindowArea[];
  surfaces: Surface[];
}

/** The latest frames of the screens, which a camera keeps until `stop` is called. */
export interface FrameHistory {
  /** Returns false while no stream delivers frames. */
  isLive: () => boolean;
  /** Returns the last frame up to `time` of the screen that contains `point`, if there is one. */
  screenshotBefore: (point: Point, time: number) => Promise<Screenshot | undefined>;
  stop: () => void;
}

export interface Camera {
  /**
   * Takes a screenshot, by default of the screen under the pointer. Pass `windows` to get window positions too.
   * A window in `ignoring` does not count as covering the windows below it.
   */
  takeScreenshot: (windows?: { ignoring: BrowserWindow[] }, screen?: ScreenChoice) => Promise<Screenshot>;
  /** Identifies the window that has just been clicked. The title is empty if the system does not report it. */
  clickedWindow: (
    screenshot: Promise<Screenshot>,
    point: Point,
  ) => Promise<{ isOwn: boolean; title: string }>;
  /** Calls `hide`, which must hide `windows`, and resolves once the screen shows what was under them. */
  uncover: (windows: BrowserWindow[], hide: () => void) => Promise<void>;
  /** Starts keeping the latest frames. Only a camera that streams the screens has this method. */
  keepHistory?: () => Promise<FrameHistory>;
}

export type SourceType = 'screen' | 'window';

/** Gives access to the screens and windows that can be captured. */
export interface Screens {
  camera: () => Promise<Camera>;
  /** Returns the display nearest to a point, which is given in the units in which the system reports clicks. */
  displayAt: (point: Point) => { bounds: Area };
  displayCount: () => number;
  /** Lists the screens or the windows, each with a thumbnail that is scaled to fit `thumbnailSize`. */
  listSources: (type: SourceType, thumbnailSize: Size) => Promise<DesktopCapturerSource[]>;
  isOwnWindow: (source: DesktopCapturerSource) => boolean;
  /** Captures a window that the user chooses in the desktop's dialog. Exists only where windows cannot be listed. */
  captureChosenWindow?: () => Promise<Bitmap>;
}
