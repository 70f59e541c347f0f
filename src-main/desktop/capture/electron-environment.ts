import { BrowserWindow, globalShortcut } from 'electron';
import { systemClock } from '../clock';
import { openNew } from '../files/opening';
import { DESKTOP } from '../platform';
import { PackageWindow } from '../windows/package-window';
import { ElectronScreens } from './camera/electron-screens';
import type { OpenStreamPage } from './camera/electron-streams';
import { WaylandScreens } from './camera/wayland-screens';
import type { CaptureEnvironment, PackageWindows } from './environment';
import { ElectronOverlays } from './overlays/electron-overlays';
import { WaylandOverlays } from './overlays/wayland-overlays';
import { WINDOW_SYSTEM } from './overlays/window-system';

const windows: PackageWindows = {
  all: () => PackageWindow.all,
  async openNewPackage() {
    const emptyWindow = PackageWindow.all.find(({ isEmpty }) => isEmpty);
    await openNew(emptyWindow ?? (await PackageWindow.create({ isInactive: true })));
  },
  onChange(listener) {
    PackageWindow.events.on('change', listener);
    return () => PackageWindow.events.off('change', listener);
  },
  publish(state) {
    for (const window of PackageWindow.all) window.send('capture', state);
    PackageWindow.events.emit('change');
  },
};

function createScreens(overlays: ElectronOverlays): ElectronScreens {
  const openPage: OpenStreamPage = (source) => {
    const page = overlays.open('hidden');
    page.allowStream(source);
    return page;
  };
  return DESKTOP === 'wayland'
    ? new WaylandScreens(openPage, systemClock, ({ message }) => overlays.confirm(message, 'failed'))
    : new ElectronScreens(openPage);
}

/**
 * Creates the Electron implementations of the services that capturing needs. The mouse and keyboard listener
 * and text recognition are loaded on first use.
 */
export function createElectronEnvironment(): CaptureEnvironment & { overlays: ElectronOverlays } {
  const overlays =
    WINDOW_SYSTEM === 'wayland' ? new WaylandOverlays(systemClock) : new ElectronOverlays(systemClock);
  const screens = createScreens(overlays);
  return {
    screens,
    overlays,
    clock: systemClock,
    windows: {
      ...windows,
      publish(state) {
        const isInUse = state.isBarShown || state.isRecordingSteps;
        // The bar would cover the desktop's share dialog if it appeared after it.
        if (overlays instanceof WaylandOverlays) void overlays.barShown.then(() => screens.setInUse(isInUse));
        else screens.setInUse(isInUse);
        windows.publish(state);
      },
    },
    globalShortcut,
    input: {
      assertAvailable: async () => (await import('./clicks/input-hook')).assertInputHookAvailable(),
      listen: async (listener) => (await import('./clicks/input-hook')).startInputHook(listener),
      isExhibitFocused: () => BrowserWindow.getFocusedWindow() !== null,
    },
    recognise: async (bitmap) => (await import('../../recognition/recognise')).recognise(bitmap),
  };
}
