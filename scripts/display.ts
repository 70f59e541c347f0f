import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { atExit } from '../src-main/archive/disk/exit-cleanup';

/**
 * Starts a private X server with a window manager, so that real key presses and the real clipboard never touch
 * the developer's own desktop. Returns the environment variables that select this display.
 */
export async function startDisplay(
  size = '1600x1000',
  [windowManager, ...args]: [string, ...string[]] = ['openbox'],
  managerEnv: NodeJS.ProcessEnv = {},
): Promise<{ env: NodeJS.ProcessEnv; stop: () => void }> {
  const server = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', `${size}x24`, '-nolisten', 'tcp', '-noreset'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  // Wait for the whole line with the display number, because Xvfb crashes if the pipe is closed sooner.
  const [number] = (await once(createInterface(server.stdout), 'line')) as [string];
  server.stdout.destroy();
  const env = {
    DISPLAY: `:${number}`,
    WAYLAND_DISPLAY: undefined,
    XDG_SESSION_TYPE: 'x11',
  };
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
