// What the app does differently from one system to the next.
import { t } from '@shared/language/translate';

export type Desktop = 'windows' | 'macos' | 'x11' | 'wayland';

export function desktopOf(platform: string, env: NodeJS.ProcessEnv): Desktop {
  if (platform === 'win32') return 'windows';
  if (platform === 'darwin') return 'macos';
  return env.XDG_SESSION_TYPE === 'wayland' || env.WAYLAND_DISPLAY ? 'wayland' : 'x11';
}

export const DESKTOP = desktopOf(process.platform, process.env);

export function quitsWithLastWindow(desktop: Desktop, isQuitting: boolean): boolean {
  return isQuitting || desktop !== 'macos';
}

/** Elsewhere the icon is the executable's own. */
export function needsWindowIcon(desktop: Desktop): boolean {
  return desktop === 'x11' || desktop === 'wayland';
}

export interface OverlayTraits {
  focusable: boolean;
  type: 'panel' | undefined;
  /** The window manager does not know it, and so cannot move it. */
  isUnmanaged: boolean;
}

export function overlayTraits(desktop: Desktop, wantsFocus: boolean): OverlayTraits {
  // Wayland cannot show a window without giving it focus.
  const focusable = wantsFocus || desktop === 'wayland';
  // On macOS, any other kind of window would bring all of Exhibit's forward.
  return {
    focusable,
    type: desktop === 'macos' ? 'panel' : undefined,
    isUnmanaged: desktop === 'x11' && !focusable,
  };
}

/** How a window covers the screen at once. macOS would otherwise slide to a space of its own. */
export function fullScreenOptions(
  desktop: Desktop,
): Record<'fullscreen' | 'simpleFullscreen' | 'resizable', boolean> {
  return { fullscreen: true, simpleFullscreen: desktop === 'macos', resizable: desktop !== 'macos' };
}

export interface Concealing {
  /** How a small window is made invisible in its place. */
  overlay: 'opacity' | 'shape' | 'hide';
  /** Windows alone leaves a protected window out of pictures while the user still sees it. */
  isLeftOutOfPictures: boolean;
  /** A window manager keeps the place and state of a minimised window, but not of a hidden one. */
  minimizesOwnWindow: boolean;
  /** For a window manager's animation, and for the windows underneath to draw what was covered. */
  stepAsideMs: number;
}

export function concealingOn(desktop: Desktop): Concealing {
  const overlay = ({ windows: 'opacity', macos: 'opacity', x11: 'shape', wayland: 'hide' } as const)[desktop];
  return {
    overlay,
    isLeftOutOfPictures: desktop === 'windows',
    minimizesOwnWindow: desktop === 'x11',
    stepAsideMs: overlay === 'opacity' ? 100 : 450,
  };
}

/**
 * Who carries out a command from the menu. macOS has one menu for all windows, so its keys also fire in a quick note,
 * where they must not change the package out of sight.
 */
export function receiverOf(command: string, isOverlayFocused: boolean): 'package' | 'text field' | 'nobody' {
  if (!isOverlayFocused) return 'package';
  return command === 'undo' || command === 'redo' ? 'text field' : 'nobody';
}

/** Why clicks in other applications cannot be heard; null if they can. `mayWatch` asks macOS, which may ask the user. */
export function inputHookObstacle(desktop: Desktop, mayWatch: () => boolean): string | null {
  if (desktop === 'wayland')
    return t(
      'Wayland lets no application see the clicks in another. Use an X11 session, or the bar and its keys.',
    );
  return desktop === 'macos' && !mayWatch()
    ? t('Allow Exhibit under System Settings > Privacy & Security > Accessibility, then try again.')
    : null;
}
