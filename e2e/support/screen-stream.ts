// Makes Exhibit take screenshots on X11 as it does on Windows and macOS.
import { expect } from './expect';

/** How long users report that Windows takes for one screenshot. */
const WINDOWS_DELAY_MS = 475;

/** Returns the environment variables that choose the stream camera, with a delay for each lossless picture. */
export const streamCameraEnv = (delayMs = WINDOWS_DELAY_MS) => ({
  EXHIBIT_TEST_CAMERA: 'stream',
  EXHIBIT_TEST_CAMERA_DELAY_MS: String(delayMs),
});

/** Returns the ids of the hidden windows whose stream of a screen delivers frames. */
export const streamWindows = (app) =>
  app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .filter((window) => window.getTitle() === 'Screen stream')
      .map(({ id }) => id),
  );

export const expectStreams = (app, count) => expect.poll(() => streamWindows(app)).toHaveLength(count);
