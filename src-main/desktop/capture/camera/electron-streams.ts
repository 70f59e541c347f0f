import { type BrowserWindow, type DesktopCapturerSource, screen } from 'electron';
import { systemClock } from '../../clock';
import type { Camera, Screens } from './camera';
import { findDisplay } from './display';
import { sourceOfDisplay } from './display-source';
import { inClickUnits } from './electron-camera';
import { physicalLength } from './physical-size';
import { ScreenStream, type StreamPage } from './screen-stream';
import { StreamCamera } from './stream-camera';

/** The shape of a thumbnail helps to tell which display a source shows. */
const THUMBNAIL_SIZE = { width: 360, height: 360 };

/** Opens a hidden page that may stream `source`. */
export type OpenStreamPage = (source: DesktopCapturerSource) => StreamPage & { browser: BrowserWindow };

/** Returns a stream camera for Electron's displays. It opens nothing until its `open` method is called. */
export function createStreamCamera(
  screens: Screens,
  slowCamera: Camera,
  openPage: OpenStreamPage,
): StreamCamera {
  const camera = new StreamCamera({
    slowCamera,
    openStreams: () => openStreams(screens, openPage),
    findDisplay,
    clock: systemClock,
  });
  screen.on('display-added', () => camera.reopen());
  screen.on('display-removed', () => camera.reopen());
  screen.on('display-metrics-changed', (_event, _display, changes) => {
    if (changes.some((change) => change !== 'workArea')) camera.reopen();
  });
  return camera;
}

async function openStreams(screens: Screens, openPage: OpenStreamPage): Promise<ScreenStream[]> {
  const sources = await screens.listSources('screen', THUMBNAIL_SIZE);
  const displays = screen.getAllDisplays();
  return displays.flatMap((display) => {
    const { id, bounds, scaleFactor } = display;
    const source = sourceOfDisplay(display, displays, sources);
    if (!source) return [];
    const size = {
      width: physicalLength(bounds.width, scaleFactor),
      height: physicalLength(bounds.height, scaleFactor),
    };
    const streamed = { displayId: id, area: inClickUnits(bounds, scaleFactor), size };
    const page = openPage(source);
    const stream = new ScreenStream(streamed, page, systemClock);
    // The title tells a working stream from the other overlays, in tests and when debugging.
    void stream.settled.then(() => {
      if (stream.isLive && !page.browser.isDestroyed()) page.browser.setTitle('Screen stream');
    });
    return stream;
  });
}
