import type { BrowserWindow, DesktopCapturerSource } from 'electron';
import type { Area } from '@shared/evidence/geometry';
import type { OverlayMessage, OverlayView } from '@shared/ipc/overlay';
import type { Camera, Screenshot } from '../camera/camera';

/** How an overlay window appears once its content has rendered: with focus, without focus, or not at all. */
export type Appearance = 'focused' | 'inactive' | 'hidden';

export type Tone = Extract<OverlayView, { page: 'confirmation' }>['tone'];

/**
 * An overlay window's size in CSS pixels, and its position on the screen under the pointer. `x` and `y` run
 * from 0 (left or top) to 1 (right or bottom).
 */
export interface Placement {
  width: number;
  height: number;
  x?: number;
  y?: number;
}

/** A small frameless window that floats above other applications. */
export interface Overlay {
  readonly closed: Promise<void>;
  onMessage: ((message: OverlayMessage) => unknown) | undefined;
  display: (view: OverlayView) => void;
  /** Returns a URL from which this overlay's renderer can load the image. */
  addImage: (png: Buffer) => string;
  /** Lets this overlay's renderer open a video stream of `source`, and of no other source. */
  allowStream: (source: DesktopCapturerSource) => void;
  close: () => void;
}

/** Removes the overlays from screenshots that are taken too often to hide the overlays for each. */
export interface OverlayEraser {
  /** Calls `takeScreenshot`, and changes the bitmap that it returns. */
  takeWithout: <T extends Screenshot | undefined>(takeScreenshot: () => Promise<T>) => Promise<T>;
  close: () => void;
}

/** Opens overlays, and keeps Exhibit's own windows out of screenshots. */
export interface Overlays {
  open: (appearance: Appearance, placement?: Placement) => Overlay;
  /** Opens an overlay that fits its content, and that the user can move and resize. */
  openBar: () => Overlay;
  openFullScreen: (screen: Area) => Overlay;
  /** Shows a message in a corner of the screen, without taking focus from the application under test. */
  confirm: (message: string, tone?: Tone) => void;
  dismissConfirmation: () => void;
  /** Returns the overlays that let clicks through to the window underneath. */
  clickThroughWindows: () => BrowserWindow[];
  /** Makes the visible overlays invisible. Returns a function that restores them. */
  concealAll: () => () => void;
  /** Makes invisible only the overlays that the system would show in a capture. Returns a function that restores them. */
  concealFromCapture: () => () => void;
  /** Runs `capture` while no overlay would be in a screenshot, and passes it the overlays' windows. */
  withoutOverlays: <T>(camera: Camera, capture: (overlays: BrowserWindow[]) => Promise<T>) => Promise<T>;
  openEraser: () => Promise<OverlayEraser>;
  /** Runs `capture` while one of Exhibit's main windows is off the screen. */
  withoutWindow: <T>(window: BrowserWindow, capture: () => Promise<T>) => Promise<T>;
  /**
   * Resolves when no quick series of screenshots is in progress. Heavy work waits for this, so that it does
   * not delay a screenshot.
   */
  afterBurst: () => Promise<void>;
}
