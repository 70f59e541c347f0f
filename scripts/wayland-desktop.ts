import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { atExit } from '../src-main/archive/disk/exit-cleanup';

const START_TIMEOUT_SECONDS = 40;
const POLL_MS = 50;

/** The session's services that the share dialog needs: each one's program, and its name on the bus. */
const PORTALS = {
  '/usr/libexec/xdg-desktop-portal-gnome': 'org.freedesktop.impl.portal.desktop.gnome',
  '/usr/libexec/xdg-desktop-portal': 'org.freedesktop.portal.Desktop',
};

/**
 * Starts a private Wayland session with GNOME's compositor and portals, and keeps its files in `folder`. The
 * compositor runs as a window on the X display `display`, so that the tools for X can press keys in it and take
 * screenshots of it. Returns the environment variables that select the session.
 */
export async function startWaylandDesktop(
  display: string,
  size: string,
  folder: string,
): Promise<{ env: NodeJS.ProcessEnv; stop: () => void }> {
  const runtimeFolder = join(folder, 'run');
  await mkdir(runtimeFolder, { mode: 0o700 });
  const env = sessionVariables(folder, runtimeFolder);
  const children: ChildProcess[] = [];
  const start = (command: string, args: string[] = [], ownEnv: NodeJS.ProcessEnv = {}): void => {
    const options = { env: { ...process.env, ...env, ...ownEnv }, detached: true };
    children.push(spawn(command, args, { ...options, stdio: 'ignore' }));
  };
  const stop = (): void => children.splice(0).reverse().forEach(killGroup);
  atExit(stop);

  start('dbus-daemon', ['--session', `--address=${env.DBUS_SESSION_BUS_ADDRESS}`]);
  await waitForFile(join(runtimeFolder, 'bus'));
  start('pipewire');
  await waitForFile(join(runtimeFolder, 'pipewire-0'));
  start('wireplumber');

  // The compositor tells only its child how to reach XWayland, and exits when that child does.
  const report = join(folder, 'xwayland');
  const child = 'printf "%s\\n" "$DISPLAY" "$XAUTHORITY" > "$0.new"; mv "$0.new" "$0"; exec sleep infinity';
  start('mutter', ['--wayland', '--nested', '--sm-disable', '--', 'sh', '-c', child, report], {
    DISPLAY: display,
    WAYLAND_DISPLAY: undefined,
    MUTTER_DEBUG_DUMMY_MODE_SPECS: size,
  });
  await waitForFile(report);
  [env.DISPLAY, env.XAUTHORITY] = (await readFile(report, 'utf8')).split('\n');

  await waitForService('org.gnome.Mutter.ScreenCast', env);
  for (const [program, name] of Object.entries(PORTALS)) {
    start(program);
    await waitForService(name, env);
  }
  return { env, stop };
}

function sessionVariables(folder: string, runtimeFolder: string): NodeJS.ProcessEnv {
  return {
    XDG_RUNTIME_DIR: runtimeFolder,
    XDG_CONFIG_HOME: join(folder, 'config'),
    XDG_DATA_HOME: join(folder, 'data'),
    XDG_STATE_HOME: join(folder, 'state'),
    XDG_SESSION_TYPE: 'wayland',
    XDG_CURRENT_DESKTOP: 'GNOME',
    WAYLAND_DISPLAY: 'wayland-0',
    DISPLAY: undefined,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(runtimeFolder, 'bus')}`,
    GSETTINGS_BACKEND: 'keyfile',
    // The session has neither a GPU nor an accessibility service.
    GSK_RENDERER: 'cairo',
    GTK_A11Y: 'none',
    NO_AT_BRIDGE: '1',
  };
}

/** Ends a process and those that it has started, such as the services that the bus starts on demand. */
function killGroup({ pid, exitCode, signalCode }: ChildProcess): void {
  if (pid !== undefined && exitCode === null && signalCode === null) process.kill(-pid);
}

async function waitForFile(path: string): Promise<void> {
  for (let waited = 0; !existsSync(path); waited += POLL_MS) {
    if (waited > 1000 * START_TIMEOUT_SECONDS) throw new Error(`The Wayland session did not create ${path}.`);
    await sleep(POLL_MS);
  }
}

async function waitForService(name: string, env: NodeJS.ProcessEnv): Promise<void> {
  const args = ['wait', '--session', `--timeout=${START_TIMEOUT_SECONDS}`, name];
  await promisify(execFile)('gdbus', args, { env: { ...process.env, ...env } });
}
