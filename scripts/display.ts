import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { atExit } from '../src-main/archive/exit-cleanup';

/**
 * On Linux, starts a private X server with a window manager and returns the environment that uses it,
 * so that real key presses and the real clipboard never touch the developer's own desktop.
 */
export async function startDisplay(): Promise<NodeJS.ProcessEnv> {
  if (process.platform !== 'linux') return {};
  const server = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const [number] = (await once(server.stdout, 'data')) as [Buffer];
  const env = {
    DISPLAY: `:${number.toString().trim()}`,
    WAYLAND_DISPLAY: undefined,
    XDG_SESSION_TYPE: 'x11',
  };
  const windowManager = spawn('openbox', [], { env: { ...process.env, ...env }, stdio: 'ignore' });
  server.stdout.destroy();
  for (const child of [server, windowManager]) {
    child.unref();
    atExit(() => child.kill());
  }
  return env;
}
