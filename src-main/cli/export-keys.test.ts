// What `export --key` may name.
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ok, run } from '../testing/cli';
import { fileWith, scratch } from '../testing/files';
import { signedOff } from '../testing/forgeries';
import { gnupg } from '../testing/gnupg';
import { draftPackage } from '../testing/packages';
import { newSigner } from '../testing/signing';

let reviewer, secret, signed;
beforeAll(async () => {
  reviewer = await newSigner();
  secret = fileWith('secret.asc', reviewer.record.secretKey);
  signed = await signedOff(reviewer);
});

function exportWith(format, keys, { path = signed, env = {} } = {}) {
  const out = join(scratch(), `out.${format}`);
  const flags = keys.flatMap((key) => ['--key', key]);
  return { out, ...run('export', path, '--format', format, '--out', out, ...flags, { env }) };
}

test.each(['epack', 'bundle', 'viewer', 'html', 'docx', 'xlsx', 'zip', 'junit', 'csv'])(
  'for %s, a key in the keyring is named by its address or its fingerprint',
  (format) => {
    ok('key', 'import', secret);
    const keys = ['reviewer@example.com', reviewer.record.fingerprint];
    const { status, stderr } = exportWith(format, keys);
    expect(stderr).not.toContain('--key');
    expect(status).toBe(0);
  },
);

test('a key that is named by its fingerprint is trusted for that run alone', () => {
  ok('key', 'import', reviewer.keyFile);
  const csv = (...keys) => readFileSync(exportWith('csv', keys).out, 'utf8');
  expect(csv(reviewer.record.fingerprint)).toContain('(Trusted)');
  expect(csv()).toContain('(Signer not trusted yet)');
});

test('an address does not make a key trusted, since anyone can put it on theirs', () => {
  ok('key', 'import', reviewer.keyFile);
  const { status, stderr, out } = exportWith('csv', ['reviewer@example.com']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('whole fingerprint')]);
  expect(readFileSync(out, 'utf8')).toContain('(Signer not trusted yet)');
});

test('a key in GnuPG is named too', () => {
  const gpg = gnupg();
  try {
    const [path, env] = [draftPackage(), { GNUPGHOME: gpg.home }];
    const key = `gpg:${gpg.generate('Card holder <card@example.com>')}`;
    ok('attest', path, '--key', key, { env });
    const { out, stderr } = exportWith('csv', [key], { path, env });
    expect(stderr).toBe('');
    expect(readFileSync(out, 'utf8')).toContain('(Trusted)');
  } finally {
    gpg.stop();
  }
});

test('a report is refused for a key that is nowhere', () => {
  expect(exportWith('html', ['nobody@example.com'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('“nobody@example.com” is not a key in the keyring'),
  });
});

test('a pack or a bundle is written without a key that cannot be used, as in release 1, and that is said', () => {
  const locked = generateKeyPairSync('ed25519').privateKey.export({
    type: 'pkcs8',
    format: 'pem',
    cipher: 'aes-256-cbc',
    passphrase: 'secret',
  });
  const unusable = ['nobody@example.com', join(scratch(), 'absent.asc'), fileWith('locked.pem', locked)];
  for (const { status, stderr } of [
    exportWith('epack', unusable),
    exportWith('bundle', [secret, ...unusable]),
  ])
    expect([status, stderr.match(/was ignored/g)?.length]).toEqual([0, 3]);
  expect(exportWith('bundle', ['nobody@example.com']).status).toBe(2);
});
