import { type DesktopCapturerSource, nativeImage } from 'electron';
import type { Clock } from '../../clock';
import type { Bitmap } from './bitmap';
import type { Camera, SourceType } from './camera';
import { ElectronScreens } from './electron-screens';
import type { OpenStreamPage } from './electron-streams';
import { captureRefused } from './refusal';
import { SharedSource } from './shared-source';
import { WaylandCamera } from './wayland-camera';

/** Chromium numbers its own sources from 1, and must not mistake one of ours for those. */
const FIRST_SOURCE_ID = 1_000_000;
let sourceCount = 0;

/**
 * On Wayland, the user chooses what to share in the desktop's own dialog. This class never calls
 * `desktopCapturer.getSources`, which opens that dialog each time, and crashes Electron if it is cancelled.
 */
export class WaylandScreens extends ElectronScreens {
  private readonly screenCamera: WaylandCamera;
  /** A video uses the same source as the screenshots, so that it needs no permission of its own. */
  private screenSource = newSource('screen');

  constructor(
    private readonly openPage: OpenStreamPage,
    private readonly clock: Clock,
    onRefused: (error: Error) => void,
  ) {
    super(openPage);
    this.screenCamera = new WaylandCamera(() => this.shareScreen(), clock, onRefused);
  }

  override camera(): Promise<Camera> {
    return Promise.resolve(this.screenCamera);
  }

  override setInUse(isInUse: boolean): void {
    this.screenCamera.setInUse(isInUse);
  }

  override listSources(type: SourceType): Promise<DesktopCapturerSource[]> {
    return Promise.resolve([type === 'screen' ? this.screenSource : newSource(type)]);
  }

  override isOwnWindow(): boolean {
    return false;
  }

  async captureChosenWindow(): Promise<Bitmap> {
    const source = new SharedSource(this.openPage(newSource('window')), this.clock);
    const bitmap = await source.picture().finally(() => source.close());
    if (!bitmap) throw captureRefused();
    return bitmap;
  }

  private shareScreen(): SharedSource {
    const shared = new SharedSource(this.openPage(this.screenSource), this.clock);
    // Once sharing has ended, the user must be asked again, and may choose another screen.
    void shared.closed.then(() => (this.screenSource = newSource('screen')));
    return shared;
  }
}

/**
 * Returns a source that stands for no screen or window yet. Opening a stream of it makes the desktop ask for
 * one. If the user lets the desktop remember the choice, later streams of the same source get it without asking.
 */
function newSource(type: SourceType): DesktopCapturerSource {
  const empty = nativeImage.createEmpty();
  return {
    id: `${type}:${FIRST_SOURCE_ID + sourceCount++}:0`,
    name: type,
    display_id: '',
    thumbnail: empty,
    appIcon: empty,
  };
}
