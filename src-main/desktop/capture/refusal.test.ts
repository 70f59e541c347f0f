import { expect, test } from 'vitest';
import { captureRefused } from './refusal';

test.each([
  ['darwin', {}, 'Screen Recording'],
  ['linux', { XDG_SESSION_TYPE: 'wayland' }, 'xdg-desktop-portal'],
  ['linux', { XDG_SESSION_TYPE: 'x11' }, 'locked or protected'],
])('on %s with %j the advice names %s', (platform, env, advice) => {
  expect(captureRefused(platform, env).message).toContain(advice);
});
