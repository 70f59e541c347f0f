// Electron sees one display on Xvfb however it is divided, so several screens need Xorg with its dummy driver.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Area } from '@shared/evidence/geometry';
import { ROOT } from './run';

/** Starts the server itself, because Debian's wrapper around it may admit only users at a console. */
export const DUMMY_SERVER = [
  '/usr/lib/xorg/Xorg',
  '-config',
  join(ROOT, 'scripts', 'several-screens.conf'),
  '-logfile',
  '/dev/null',
] as const;

const outputName = (index: number): string => `DUMMY${index}`;

/** Gives a dummy server one screen for each area. The first is the primary screen. */
export function arrangeScreens(screens: Area[], display: string): void {
  const xrandr = (...args: (string | number)[]): void =>
    void execFileSync('xrandr', ['--display', display, ...args.map(String)]);
  const layout = screens.flatMap(({ x, y, width, height }, index) => {
    const mode = `screen-${index}`;
    // The driver ignores a mode's clock and timings, as long as the timings increase.
    const timings = [width, height].flatMap((length) => [length, length + 1, length + 2, length + 3]);
    xrandr('--newmode', mode, 60, ...timings);
    xrandr('--addmode', outputName(index), mode);
    return ['--output', outputName(index), '--mode', mode, '--pos', `${x}x${y}`];
  });
  xrandr(...layout);
  xrandr('--output', outputName(0), '--primary');
  // The driver reports an output as connected only after it is probed again, and Electron ignores the others.
  xrandr('--query');
}

/** Turns off a screen of the current display, as if it had been unplugged. */
export function unplugScreen(index: number): void {
  execFileSync('xrandr', ['--output', outputName(index), '--off']);
}
