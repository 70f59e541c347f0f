import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exhibit, ok, shown, verified } from '../testing/cli';
import { fileWith, scratch } from '../testing/files';
import { draftPackage, PICTURE_PATH } from '../testing/packages';
import { attested, newSigner } from '../testing/signing';
import { tampered } from '../testing/zips';
import { needsPosix } from '../testing/tools';

const env = { EXHIBIT_PASSPHRASE: 'open sesame' };
const generate = () =>
  ok('key', 'generate', '--name', 'Reviewer', '--email', 'reviewer@example.com', { env });
const keyring = () => join(process.env.EXHIBIT_HOME, 'keyring.json');

test('a reviewer attests, comments and seals, and a customer verifies', () => {
  const path = draftPackage();
  const key = generate();
  const policy = ['--require-attested', '--require-sealed'];
  ok('attest', path, 'Log in', '--key', key.slice(-16), { env });
  expect(verified(path, ...policy)).toMatchObject({
    status: 1,
    findings: [{ code: 'policy-not-attested' }, { code: 'policy-not-sealed' }],
  });
  ok('attest', path, '--key', key, { env });
  const thread = ok('comment', path, 'Log in', '--text', 'Why?', '--author', 'R', '--item', '2');
  ok('comment', path, 'Log in', '--text', 'Because.', '--author', 'T', '--reply', thread, '--resolve');
  ok('seal', path, '--key', 'reviewer@example.com', { env });
  expect(shown(path).threads).toMatchObject([
    { resolved: true, comments: [{ text: 'Why?' }, { text: 'Because.' }] },
  ]);
  expect(ok('verify', path, ...policy)).toMatch(
    /^Intact\. 2 of 2 cases are attested by people you trust\.\nSealed by Reviewer/,
  );

  const publicKey = fileWith('reviewer.asc', ok('key', 'export', key));
  process.env.EXHIBIT_HOME = scratch();
  expect(verified(path, ...policy, '--key', publicKey)).toMatchObject({
    status: 0,
    findings: [],
    seals: [{ status: 'trusted' }],
  });
  expect(ok('key', 'list', '--json')).toBe('[]');
  for (const [args, status] of [
    [['import', publicKey], 1],
    [['trust', key], 0],
    [['distrust', key], 1],
    [['remove', key], 1],
  ]) {
    ok('key', ...args);
    expect(verified(path, ...policy).status, args[0]).toBe(status);
  }

  expect(exhibit('case', 'set', path, 'Log out', '--status', 'pass').stderr).toMatch(
    /outdated.*\n.*seal it again/,
  );
  expect(verified(path)).toMatchObject({
    status: 1,
    findings: expect.arrayContaining([expect.objectContaining({ code: 'broken-seal' })]),
  });
});

test('secret keys are private, signed with from a backup, and not removed by accident', () => {
  const [key, backup, path] = [generate(), join(scratch(), 'backup.asc'), draftPackage()];
  ok('key', 'export', key, '--secret', '--out', backup);
  needsPosix('file modes');
  expect([keyring(), backup].map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o600]);
  expect(exhibit('key', 'remove', key).status).toBe(2);
  ok('key', 'remove', key, '--force');

  const attest = (file, options) => exhibit('attest', file, '--key', backup, options);
  expect(attest(path, {})).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('EXHIBIT_PASSPHRASE'),
  });
  expect(attest(path, { env: { EXHIBIT_PASSPHRASE: 'wrong' } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not the passphrase'),
  });
  expect(
    attest(
      tampered(path, (entries) => (entries[PICTURE_PATH] = 'x')),
      { env },
    ).status,
  ).toBe(1);
  expect(attest(path, { env }).status).toBe(0);
  expect(ok('key', 'list', '--json')).toBe('[]');
});

test('a locked PEM key attests a JWS package, and no other', () => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const file = fileWith(
    'ci.pem',
    privateKey.export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-256-cbc',
      passphrase: env.EXHIBIT_PASSPHRASE,
    }),
  );
  const [draft, jws] = [draftPackage(), join(scratch(), 'jws.evp')];
  const key = ok('key', 'import', file, { env });
  expect(exhibit('attest', draft, '--key', key, { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('an OpenPGP key'),
  });
  ok('convert', draft, '--to', 'draft-jws', '--out', jws);
  ok('attest', jws, '--key', key, { env });
  expect(verified(jws, '--require-attested').status).toBe(0);
});

test.each([
  ['{"version": 2, "keys": []}', 'newer Exhibit'],
  ['{"keys": [', 'is damaged'],
])('the keyring %s is never overwritten', (content, message) => {
  writeFileSync(keyring(), content);
  expect(exhibit('key', 'generate', '--name', 'A', '--email', 'a@example.com', { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(keyring(), 'utf8')).toBe(content);
});

test('a package gives its signer’s key, which is never trusted for that, even if it is a secret one', async () => {
  const signer = await newSigner();
  const path = tampered(
    await attested(draftPackage(), signer),
    (_entries, { metadata }) => (metadata.x_exhibit.keys[0].key = signer.record.secretKey),
  );
  expect(exhibit('key', 'import', path, '--trust').status).toBe(2);
  expect(ok('key', 'import', path)).toBe(signer.record.fingerprint);
  expect(JSON.parse(ok('key', 'list', '--json'))).toMatchObject([{ trusted: false, hasSecret: false }]);
  ok('key', 'trust', signer.record.fingerprint);
  expect(verified(path, '--require-attested').status).toBe(0);
});
