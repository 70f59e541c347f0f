import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { say } from '@shared/language/translate';
import { summarize } from '@shared/trust/verdict-summary';
import { ok, verified } from '../../../testing/cli';
import { fileWith } from '../../../testing/files';
import { gnupg } from '../../../testing/gnupg';
import { caseId, draftPackage, edit } from '../../../testing/packages';
import { attested, newSigner, sealed, signerFrom, statusesOf, verdictFor } from '../../../testing/signing';
import { saying } from '../../../testing/wording';
import { jsonIn, tampered } from '../../../testing/zips';
import { readKeyFile } from '../../../trust/keyring/key-files';
import { addKeys, listKeys } from '../../../trust/keyring/keyring';

const gpg = gnupg('open sesame');
afterAll(gpg.stop);

const LONG_AGO = ['--faked-system-time', '20200101T000000'];
const canonical = ({ id, sha256_checksum }) => `{"id":"${id}","sha256_checksum":"${sha256_checksum}"}`;
const signedByGpg = (sign) =>
  tampered(draftPackage(), (_, manifest) =>
    manifest.test_cases.forEach((entry, at) => (entry.attestations = [sign(canonical(entry), at)])),
  );

function withSubkey(name = 'Subkey') {
  const key = gpg.generate(`${name} <subkey@example.com>`, 'ed25519', 'cert');
  gpg.run(['--quick-add-key', key, 'ed25519', 'sign']);
  return key;
}

describe.each([
  ['Ed25519', () => gpg.generate('Ed <ed@example.com>'), ['--armor']],
  ['RSA', () => gpg.generate('RSA <rsa@example.com>', 'rsa2048'), []],
  ['ECDSA', () => gpg.generate('EC <ec@example.com>', 'nistp256'), ['--armor']],
  ['Brainpool', () => gpg.generate('BP <bp@example.com>', 'brainpoolP256r1'), []],
  ['secp256k1', () => gpg.generate('K1 <k1@example.com>', 'secp256k1'), []],
  ['a signing subkey', withSubkey, []],
])('with %s', (_name, generate, format) => {
  const key = generate();

  test('Exhibit verifies what gpg signs: inline, detached, as text and with a trailing newline', async () => {
    for (const [flags, end] of [
      [[], ''],
      [['--textmode'], '\n'],
    ]) {
      const path = signedByGpg((text, at) =>
        gpg.sign(key, text + end, ...flags, ...(at === 1 ? ['--detach-sign'] : [])),
      );
      const { attestations } = await verdictFor(path, gpg.exportPublic(key, ...format));
      expect(attestations).toMatchObject([
        { status: 'trusted', fingerprint: key },
        { status: 'trusted', fingerprint: key },
      ]);
    }
  });

  test('gpg verifies what Exhibit signs', async () => {
    const signer = await signerFrom(gpg.exportSecret(key, ...format), 'open sesame');
    const [entry] = jsonIn(await attested(draftPackage(), signer)).test_cases;
    expect(entry.attestations[0]).toMatch(/^[A-Za-z0-9+/]+$/);
    expect(gpg.run(['--decrypt'], Buffer.from(entry.attestations[0], 'base64')).toString()).toBe(
      canonical(entry),
    );
    const detached = fileWith('a.asc', await signer.signDetached(Buffer.from('text')));
    expect(gpg.run(['--status-fd', '1', '--verify', detached, '-'], 'text').toString()).toContain('GOODSIG');
  });
});

test('gpg reads a key that Exhibit made, and its seal', async () => {
  const manifest = jsonIn(await sealed(await attested(draftPackage(), await newSigner()), await newSigner()));
  const { keys, seals, ...covered } = manifest.metadata.x_exhibit;
  for (const { key } of keys) gpg.run(['--import'], key);
  const signed = JSON.parse(gpg.run(['--decrypt'], Buffer.from(seals[0], 'base64')));
  expect(signed).toEqual({ ...manifest, metadata: { ...manifest.metadata, x_exhibit: covered } });
});

test('an edit makes a detached attestation outdated, not invalid', async () => {
  const key = gpg.generate('Detached <detached@example.com>');
  const path = signedByGpg((text) => gpg.sign(key, text, '--detach-sign'));
  for (const title of ['Once', 'Twice']) await edit(path, { type: 'set-case', caseId: caseId(1), title });
  expect(await statusesOf(path, gpg.exportPublic(key))).toEqual(['outdated', 'trusted']);
  await edit(path, { type: 'remove-attestation', caseId: caseId(1), index: 0 });
  expect(jsonIn(path).metadata).not.toHaveProperty('x_exhibit');
});

test('a revoked key is never trusted, also where an older copy of it is given and embedded', async () => {
  const key = gpg.generate('Revoked <revoked@example.com>');
  const [secret, older] = [gpg.exportSecret(key), gpg.exportPublic(key)];
  const path = await sealed(
    await attested(draftPackage(), await signerFrom(secret, 'open sesame')),
    await signerFrom(secret, 'open sesame'),
  );
  await addKeys(await readKeyFile(secret));
  expect(await statusesOf(path)).toEqual(['trusted', 'trusted']);

  const guarded = join(gpg.home, 'openpgp-revocs.d', `${key}.rev`);
  await expect(readKeyFile(guarded)).rejects.toThrow('remove the colon');
  const certificate = fileWith('a.rev', readFileSync(guarded, 'utf8').replace(':-----', '-----'));
  await addKeys(await readKeyFile(certificate, undefined, await listKeys()));
  await addKeys(await readKeyFile(older));
  expect(await verdictFor(path, older)).toMatchObject({
    ok: false,
    attestations: [{ status: 'invalid' }, { status: 'invalid' }],
    seals: [{ status: 'invalid' }],
  });

  gpg.run(['--import', certificate]);
  await expect(signerFrom(gpg.exportSecret(key), 'open sesame')).rejects.toMatchObject({
    code: 'key-revoked',
  });
});

test('a revoked subkey is never trusted', async () => {
  const key = withSubkey('Retired');
  const path = signedByGpg((text) => gpg.sign(key, text));
  gpg.run(['--command-fd', '0', '--edit-key', key], 'key 1\nrevkey\ny\n2\n\ny\nsave\n');
  expect(await statusesOf(path, gpg.exportPublic(key))).toEqual(['invalid', 'invalid']);
});

test('an expired key cannot sign, but what it signed in time holds, also after it is extended', async () => {
  const key = gpg.generate('Expired <expired@example.com>', 'ed25519', 'sign', '1y', LONG_AGO);
  const path = signedByGpg((text) => gpg.sign(key, text, '--faked-system-time', '20200601T000000'));
  await expect(signerFrom(gpg.exportSecret(key), 'open sesame')).rejects.toMatchObject({
    code: 'key-expired',
  });
  expect(await statusesOf(path, gpg.exportPublic(key))).toEqual(['trusted', 'trusted']);
  gpg.run(['--quick-set-expire', key, '1y']);
  expect(await statusesOf(path, gpg.exportPublic(key))).toEqual(['trusted', 'trusted']);
});

test('what a key signed in time holds after it was extended and has expired again, and nothing later does', async () => {
  const key = gpg.generate('Lapsed <lapsed@example.com>', 'ed25519', 'sign', '1y', LONG_AGO);
  const at = (time) => ['--faked-system-time', `${time}T000000`];
  const inTime = signedByGpg((text) => gpg.sign(key, text, ...at('20200601')));
  gpg.run([...at('20201201'), '--quick-set-expire', key, '5y']);
  const tooLate = signedByGpg((text) => gpg.sign(key, text, ...at('20240101')));
  gpg.run([...at('20201202'), '--quick-set-expire', key, '1y']);
  const keyFile = gpg.exportPublic(key);
  expect(await statusesOf(inTime, keyFile)).toEqual(['trusted', 'trusted']);
  expect(await statusesOf(tooLate, keyFile)).toEqual(['invalid', 'invalid']);
});

test.each(['brainpoolP384r1', 'secp256k1'])('the built command line signs and verifies with %s', (curve) => {
  const key = gpg.generate(`${curve} <curve@example.com>`, curve);
  const path = signedByGpg((text) => gpg.sign(key, text));
  ok('seal', path, '--key', gpg.exportSecret(key), { env: { EXHIBIT_PASSPHRASE: 'open sesame' } });
  expect(
    verified(path, '--key', gpg.exportPublic(key), '--require-attested', '--require-sealed'),
  ).toMatchObject({ status: 0, findings: [] });
});

test('a failure of the check itself is said to be that, and is neither invalid nor intact', async () => {
  const key = gpg.generate('Fault <fault@example.com>', 'nistp256');
  const path = signedByGpg((text) => gpg.sign(key, text));
  const failure = Object.assign(new Error('The device is busy'), { name: 'OperationError' });
  const broken = vi.spyOn(crypto.subtle, 'verify').mockRejectedValue(failure);
  const verdict = await verdictFor(path, gpg.exportPublic(key)).finally(() => broken.mockRestore());
  expect(verdict.attestations[0]).toMatchObject({
    status: 'unchecked',
    reason: saying('The device is busy'),
  });
  expect(summarize(verdict, { dialect: 'draft', caseCount: 2 })).toMatchObject({
    tone: 'caution',
    state: 'Not fully checked',
  });
});

test('a wrong passphrase and a public key each get their own message', async () => {
  const key = gpg.generate('Locked <locked@example.com>');
  await expect(signerFrom(gpg.exportSecret(key), 'wrong')).rejects.toThrow(
    'not the passphrase of the key Locked',
  );
  await expect(signerFrom(gpg.exportPublic(key))).rejects.toThrow('only the public key of Locked');
});

test('a signature that expands past the limit is refused, and the limit is named', async () => {
  const key = gpg.generate('Bomb <bomb@example.com>');
  const { attestations } = await verdictFor(
    signedByGpg((_, at) => gpg.sign(key, Buffer.alloc(2 ** 24), '--compress-algo', at ? 'bzip2' : 'zlib')),
  );
  expect(attestations.map(({ reason }) => say(reason))).toEqual([
    'It is over the limit of 1 MiB.',
    'It is over the limit of 1 MiB.',
  ]);
});
