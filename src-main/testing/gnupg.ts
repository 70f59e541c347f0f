import { execFileSync, spawnSync } from 'node:child_process';
import { fileWith, scratch } from './files';
import { needsPosix, tool } from './tools';

/** Real GnuPG with a keyring of its own. Call `stop` afterwards, to end its agent. */
export function gnupg(passphrase = '') {
  const home = scratch();
  const base = [
    '--homedir',
    home,
    '--batch',
    '--quiet',
    '--pinentry-mode',
    'loopback',
    '--passphrase',
    passphrase,
  ];
  // The default would spend seconds on stretching each passphrase.
  fileWith('gpg-agent.conf', 's2k-count 65536\n', home);
  const run = (args, input = '') => {
    needsPosix('a GnuPG whose home is a temporary folder');
    return execFileSync(tool('gpg'), [...base, ...args], { input, stdio: 'pipe' });
  };

  return {
    home,
    run,
    /** Returns the new key's fingerprint. */
    generate(name, algorithm = 'ed25519', usage = 'sign', expiry = 'never', flags = []) {
      const status = run([
        ...flags,
        '--status-fd',
        '1',
        '--quick-generate-key',
        name,
        algorithm,
        usage,
        expiry,
      ]);
      return /KEY_CREATED \w (\w+)/.exec(status.toString())[1];
    },
    exportPublic: (key, ...flags) => fileWith('public.key', run([...flags, '--export', key])),
    exportSecret: (key, ...flags) => fileWith('secret.key', run([...flags, '--export-secret-keys', key])),
    sign: (key, text, ...flags) => run([...flags, '--local-user', key, '--sign'], text).toString('base64'),
    stop: () => spawnSync('gpgconf', ['--homedir', home, '--kill', 'all']),
  };
}
