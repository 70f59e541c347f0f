import type { Desktop } from '../../platform';

export interface CameraChoice {
  /** True if screenshots come straight from the X server, which is fast enough to need no stream. */
  usesXServer: boolean;
  /** True if a stream of each screen stays open during a run or a recording of steps. */
  usesStreams: boolean;
  /** A delay that is added to each request for Electron's sources, to imitate a slower system in tests. */
  sourcesDelayMs: number;
}

/**
 * Decides how screenshots are taken. So that tests on X11 can run the code of Windows and macOS,
 * `EXHIBIT_TEST_CAMERA` may be `stream`, or `electron` for the same without streams.
 */
export function cameraChoiceFor(desktop: Desktop, env = process.env): CameraChoice {
  const forced = desktop === 'x11' ? env.EXHIBIT_TEST_CAMERA : undefined;
  const isForced = forced === 'stream' || forced === 'electron';
  return {
    usesXServer: desktop === 'x11' && !isForced,
    usesStreams: desktop === 'windows' || desktop === 'macos' || forced === 'stream',
    sourcesDelayMs: (isForced && Number(env.EXHIBIT_TEST_CAMERA_DELAY_MS)) || 0,
  };
}
