// What the app does differently from one system to the next.
import { t } from '@shared/language/translate';

export type Desktop = 'windows' | 'macos' | 'x11' | 'wayland';

export function desktopOf(platform: string, env: NodeJS.ProcessEnv): Desktop {
  if (platform === 'win32') return 'windows';
  if (platform === 'darwin') return 'macos';
  return env.XDG_SESSION_TYPE === 'wayland' || env.WAYLAND_DISPLAY ? 'wayland' : 'x11';
}

export const DESKTOP = desktopOf(process.platform, process.env);

/**
 * Returns the system that shows Exhibit's own windows. On a Wayland desktop that is X11 (through XWayland) if
 * the `--ozone-platform` switch says so, and by default before Electron 38.
 */
export function windowSystemOf(desktop: Desktop, ozonePlatform: string, electronVersion: string): Desktop {
  if (desktop !== 'wayland') return desktop;
  if (ozonePlatform === 'x11' || ozonePlatform === 'wayland') return ozonePlatform;
  return parseInt(electronVersion, 10) >= 38 ? 'wayland' : 'x11';
}

export function quitsWithLastWindow(desktop: Desktop, isQuitting: boolean): boolean {
  return isQuitting || desktop !== 'macos';
}

/** Linux needs an icon for each window. Windows and macOS use the icon of the executable. */
export function needsWindowIcon(desktop: Desktop): boolean {
  return desktop === 'x11' || desktop === 'wayland';
}

/**
 * Returns true if users must bind the `exhibit capture` command to keys in their desktop's settings, because
 * Exhibit's system-wide shortcuts are unlikely to work. Few Wayland desktops allow such shortcuts. Under
 * XWayland, registering one succeeds, but it does not fire while a native Wayland application has the focus.
 */
export function needsDesktopKeys(desktop: Desktop): boolean {
  return desktop === 'wayland';
}

export interface OverlayTraits {
  focusable: boolean;
  type: 'panel' | undefined;
  /** True if the overlay bypasses the window manager, which then cannot move it. */
  isUnmanaged: boolean;
}

export function overlayTraits(desktop: Desktop, wantsFocus: boolean): OverlayTraits {
  // Wayland cannot show a window without giving it focus.
  const focusable = wantsFocus || desktop === 'wayland';
  // On macOS, showing any window but a panel would bring all of Exhibit's windows to the front.
  return {
    focusable,
    type: desktop === 'macos' ? 'panel' : undefined,
    isUnmanaged: desktop === 'x11' && !focusable,
  };
}

/**
 * Returns window options that cover the screen without delay. Native full screen on macOS would slide to a
 * new Space.
 */
export function fullScreenOptions(
  desktop: Desktop,
): Record<'fullscreen' | 'simpleFullscreen' | 'resizable', boolean> {
  return { fullscreen: true, simpleFullscreen: desktop === 'macos', resizable: desktop !== 'macos' };
}

export interface HidingStrategy {
  /** How an overlay is made invisible without moving it. */
  overlay: 'opacity' | 'shape' | 'hide';
  /**
   * True if overlays are transparent windows, and only their pages are hidden for a screenshot. XWayland needs
   * this too, because it ignores a window's shape.
   */
  hidesPages: boolean;
  /**
   * True if Electron's `setContentProtection` keeps a window out of screenshots while the user still sees it.
   */
  isExcludedFromScreenshots: boolean;
  /**
   * True if Exhibit's window is minimised rather than hidden during a capture. X11 window managers forget a
   * hidden window's position and state.
   */
  minimizesOwnWindow: boolean;
  /** How long to wait after hiding a window, so that the animation ends and the windows underneath repaint. */
  hideDelayMs: number;
}

export function hidingStrategyFor(desktop: Desktop, env = process.env): HidingStrategy {
  const overlay = ({ windows: 'opacity', macos: 'opacity', x11: 'shape', wayland: 'hide' } as const)[desktop];
  return {
    overlay,
    hidesPages: desktop === 'wayland',
    // Content protection does nothing over Remote Desktop, so rely on it only in a session known to be local.
    isExcludedFromScreenshots: desktop === 'windows' && env.SESSIONNAME?.toLowerCase() === 'console',
    minimizesOwnWindow: desktop === 'x11',
    hideDelayMs: overlay === 'opacity' ? 100 : 450,
  };
}

/**
 * Decides what receives a menu command. macOS has one menu for all windows, so its shortcuts also fire in an
 * overlay such as the prompt for a note, where they must not change the package in the background.
 */
export function commandReceiver(
  command: string,
  isOverlayFocused: boolean,
): 'package' | 'text field' | 'nobody' {
  if (!isOverlayFocused) return 'package';
  return command === 'undo' || command === 'redo' ? 'text field' : 'nobody';
}

/** Returns why clicks in other applications cannot be recorded, or null if they can. */
export function inputHookUnavailableReason(desktop: Desktop): string | null {
  if (desktop === 'wayland')
    return t(
      'Wayland lets no application see the clicks in another. Use an X11 session, or the bar and its keys.',
    );
  // On macOS, the library that listens for clicks and keys waits for its process's Cocoa event loop at every
  // key press. It runs in a utility process, which has no such loop, so the first key press would block the
  // library, and with it all of the user's input.
  if (desktop === 'macos')
    return t('On macOS, listening for clicks could freeze the keyboard. Use the bar and its keys instead.');
  return null;
}
