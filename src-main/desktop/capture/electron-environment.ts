import { BrowserWindow, globalShortcut } from 'electron';
import { systemClock } from '../clock';
import { openNew } from '../files/opening';
import { PackageWindow } from '../windows/package-window';
import { ElectronScreens } from './camera/electron-screens';
import type { CaptureEnvironment, PackageWindows } from './environment';
import { ElectronOverlays } from './overlays/electron-overlays';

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

/**
 * Creates the Electron implementations of the services that capturing needs. The mouse and keyboard listener
 * and text recognition are loaded on first use.
 */
export function createElectronEnvironment(): CaptureEnvironment & { overlays: ElectronOverlays } {
  const overlays = new ElectronOverlays(systemClock);
  const screens = new ElectronScreens((source) => {
    const page = overlays.open('hidden');
    page.allowStream(source);
    return page;
  });
  return {
    screens,
    overlays,
    clock: systemClock,
    windows: {
      ...windows,
      publish(state) {
        screens.setInUse(state.isBarShown || state.isRecordingSteps);
        windows.publish(state);
      },
    },
    globalShortcut,
    input: {
      listen: async (listener) => (await import('./clicks/input-hook')).startInputHook(listener),
      isExhibitFocused: () => BrowserWindow.getFocusedWindow() !== null,
    },
    recognise: async (bitmap) => (await import('../../recognition/recognise')).recognise(bitmap),
  };
}
