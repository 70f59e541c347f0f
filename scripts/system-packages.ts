import { spawnSync } from 'node:child_process';
import { run } from './run';

/**
 * The Debian packages that Electron needs. These names also work on later releases, which add `t64` to some
 * of them.
 */
export const RUNTIME_PACKAGES = ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'libxt6', 'libxtst6'];
export const TEST_PACKAGES = [
  ...RUNTIME_PACKAGES,
  ...[
    'xvfb',
    'xauth',
    'openbox',
    'xdotool',
    'xclip',
    'x11-apps',
    'x11-utils',
    'fonts-dejavu-core',
    'fonts-liberation',
    'fonts-ipafont-gothic',
  ],
  ...['scrot', 'x11-xserver-utils', 'python3-tk'],
  ...['chromium', 'libreoffice-writer-nogui'],
  ...[
    'gnupg',
    'openssl',
    'zip',
    'unzip',
    'p7zip-full',
    'python3',
    'python3-pytest',
    'python3-openpyxl',
    'python3-pil',
    'poppler-utils',
    'jq',
    'time',
  ],
];
export const SYSTEM_TEST_PACKAGES = [
  ...TEST_PACKAGES,
  'wine',
  'wine64',
  'firefox-esr',
  'xfwm4',
  'xserver-xorg-video-dummy',
  'dbus-daemon',
  ...[
    'mutter',
    'xwayland',
    'xdg-desktop-portal-gnome',
    'pipewire',
    'wireplumber',
    'libglib2.0-bin',
    'libgl1-mesa-dri',
    'zenity',
  ],
];

/** Installs missing packages when run as root, and otherwise lists them and exits. Does nothing without dpkg. */
export async function ensureSystemPackages(wanted: readonly string[]): Promise<void> {
  const query = spawnSync('dpkg-query', ['-W', '-f', '${db:Status-Status} ${Package},${Provides}\n'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (query.status !== 0) return;
  const installed = query.stdout.split('\n').filter((line) => line.startsWith('installed '));
  const present = new Set(installed.flatMap((line) => line.split(/[ ,]+/)));
  const missing = wanted.filter((name) => !present.has(name));
  if (missing.length === 0) return;

  if (process.getuid?.() !== 0) {
    console.error(`Missing system packages; install them with: sudo apt-get install ${missing.join(' ')}`);
    process.exit(1);
  }
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  await run('apt-get', ['update', '-qq'], env);
  await run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing], env);
}
