import { expect, test } from 'vitest';
import { cameraChoiceFor } from './camera-choice';

test.each([
  ['windows', undefined, false, true, 0],
  ['macos', 'electron', false, true, 0],
  ['wayland', 'stream', false, false, 0],
  ['x11', undefined, true, false, 0],
  ['x11', 'other', true, false, 0],
  ['x11', 'stream', false, true, 475],
  ['x11', 'electron', false, false, 475],
])(
  'the camera on %s when a test asks for %s',
  (desktop, forced, usesXServer, usesStreams, sourcesDelayMs) => {
    const env = { EXHIBIT_TEST_CAMERA: forced, EXHIBIT_TEST_CAMERA_DELAY_MS: '475' };
    expect(cameraChoiceFor(desktop, env)).toEqual({ usesXServer, usesStreams, sourcesDelayMs });
  },
);
