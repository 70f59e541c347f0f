import { spawnSync } from 'node:child_process';
import { run } from './run';

/** Debian's names. Later releases provide them through packages that end in `t64`. */
export const TO_RUN = ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'libxt6', 'libxtst6'];
export const TO_TEST = [
  ...TO_RUN,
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
  ...['xfwm4', 'dbus-daemon', 'scrot', 'x11-xserver-utils', 'python3-tk'],
  ...['wine', 'wine64', 'chromium', 'firefox-esr', 'libreoffice-writer-nogui'],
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

/** Installs missing packages as root, and otherwise names them. Other systems are left alone. */
export function ensureSystemPackages(wanted: readonly string[]): void {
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
  run('apt-get', ['update', '-qq'], env);
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing], env);
}
