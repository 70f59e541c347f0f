import { setTimeout as sleep } from 'node:timers/promises';
import {
  BrowserWindow,
  desktopCapturer,
  type DesktopCapturerSource,
  type Display,
  screen,
  systemPreferences,
} from 'electron';
import type { Point } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { DESKTOP } from '../../platform';
import type { Camera, Screens, SourceType } from './camera';
import { cameraChoiceFor } from './camera-choice';
import { displayAt } from './display';
import { createElectronCamera } from './electron-camera';
import { createStreamCamera, type OpenStreamPage } from './electron-streams';
import { captureRefused } from './refusal';
import { windowIdOf } from './sources';
import type { StreamCamera } from './stream-camera';

const CHOICE = cameraChoiceFor(DESKTOP);

export class ElectronScreens implements Screens {
  /**
   * Electron answers concurrent screen capture requests with the same picture, so requests are made one at a
   * time.
   */
  private readonly requestQueue = oneAtATime();
  private readonly electronCamera = createElectronCamera(this);
  private x11Camera: Promise<Camera> | undefined;
  private streamCamera: StreamCamera | undefined;

  constructor(private readonly openStreamPage: OpenStreamPage) {}

  /**
   * Returns the object that takes screenshots. On X11 it uses a direct connection to the X server if
   * possible, which is faster than Electron and gives physical pixels.
   */
  camera(): Promise<Camera> {
    if (!CHOICE.usesXServer) return Promise.resolve(this.streamCamera ?? this.electronCamera);
    return (this.x11Camera ??= import('./x11-camera')
      .then(({ connectX11Camera }) => connectX11Camera(() => (this.x11Camera = undefined)))
      .catch(() => this.electronCamera));
  }

  /** Says whether a run or a recording of steps is in progress, during which the screens may be streamed. */
  setInUse(isInUse: boolean): void {
    if (isInUse && CHOICE.usesStreams)
      (this.streamCamera ??= createStreamCamera(this, this.electronCamera, this.openStreamPage)).open();
    else this.streamCamera?.close();
  }

  displayAt(point: Point): Display {
    return displayAt(point);
  }

  displayCount(): number {
    return screen.getAllDisplays().length;
  }

  async listSources(type: SourceType, thumbnailSize: Size): Promise<DesktopCapturerSource[]> {
    const sources = await this.requestQueue(async () => {
      if (CHOICE.sourcesDelayMs > 0) await sleep(CHOICE.sourcesDelayMs);
      return desktopCapturer.getSources({ types: [type], thumbnailSize });
    }).catch(() => null);
    // Without the screen recording permission, macOS returns a picture of the wallpaper instead of an error.
    const isDenied =
      process.platform === 'darwin' && systemPreferences.getMediaAccessStatus('screen') !== 'granted';
    if (!sources || isDenied) throw captureRefused();
    return sources;
  }

  isOwnWindow({ id }: DesktopCapturerSource): boolean {
    return BrowserWindow.getAllWindows().some(
      (window) => windowIdOf(window.getMediaSourceId()) === windowIdOf(id),
    );
  }
}
