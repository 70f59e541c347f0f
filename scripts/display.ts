import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Area } from '@shared/evidence/geometry';
import { atExit } from '../src-main/archive/disk/exit-cleanup';
import { arrangeScreens, DUMMY_SERVER } from './several-screens';

/**
 * Starts a private X server with a window manager, so that real key presses and the real clipboard never touch
 * the developer's own desktop. Returns the environment variables that select this display. `screens` is the
 * size of one screen, or the areas of several.
 */
export async function startDisplay(
  screens: string | Area[] = '1600x1000',
  [windowManager, ...args]: [string, ...string[]] = ['openbox'],
  managerEnv: NodeJS.ProcessEnv = {},
): Promise<{ env: NodeJS.ProcessEnv; stop: () => void }> {
  const [command, ...options] =
    typeof screens === 'string' ? (['Xvfb', '-screen', '0', `${screens}x24`] as const) : DUMMY_SERVER;
  const server = spawn(command, [...options, '-displayfd', '1', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  // Wait for the whole line with the display number, because Xvfb crashes if the pipe is closed sooner.
  const [number] = (await once(createInterface(server.stdout), 'line')) as [string];
  server.stdout.destroy();
  const env = {
    DISPLAY: `:${number}`,
    WAYLAND_DISPLAY: undefined,
    XDG_SESSION_TYPE: 'x11',
  };
  if (typeof screens !== 'string') arrangeScreens(screens, env.DISPLAY);
  const manager = spawn(windowManager, args, {
    env: { ...process.env, ...env, ...managerEnv },
    stdio: 'ignore',
  });
  const children = [server, manager];
  for (const child of children) child.unref();
  // If a launcher program started the window manager, this kills only the launcher. The window manager then
  // exits when the X server does.
  const stop = (): void => children.forEach((child) => child.kill());
  atExit(stop);
  return { env, stop };
}
