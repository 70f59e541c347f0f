import { execFileSync } from 'node:child_process';
import { createHmac, generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { CompactSign } from 'jose';
import { describe, expect, test } from 'vitest';
import { canonicalJson } from '@shared/canonical-json';
import { fileWith, hasSamples, sample, SAMPLES } from '../../../testing/files';
import {
  caseFile,
  caseId,
  casePath,
  contentOf,
  draftPackage,
  edit,
  PICTURE_PATH,
  TIME,
} from '../../../testing/packages';
import { attested, newSigner, sealed, signerFrom, statusesOf, verdictFor } from '../../../testing/signing';
import { tool } from '../../../testing/tools';
import { saying } from '../../../testing/wording';
import { jsonIn, makeZip, sha256, tampered, unzip } from '../../../testing/zips';

const reviewer = await newSigner();
const comment = { id: 'c', author: 'A', time: TIME, text: 'Looks right' };
const changeCase = (entries) =>
  (entries[casePath(1)] = entries[casePath(1)].toString().replace('"pass"', '"fail"'));

describe.skipIf(!hasSamples)('the samples', () => {
  const [pgp, pem] = ['reviewer.pub.asc', 'jws-signer.pub.pem'].map((name) => join(SAMPLES, 'evp', name));
  test.each([
    ['draft-attested', [pgp], true, ['trusted', 'trusted']],
    ['draft-attested', [], true, ['unknown-key', 'unknown-key']],
    ['draft-tampered', [pgp], false, ['trusted', 'invalid']],
    ['draft-jws', [pem], true, ['trusted']],
    ['draft-jws', [pgp], true, ['unknown-key']],
  ])('%s gives its listed result (%#)', async (name, keys, ok, statuses) => {
    expect(await verdictFor(sample(`evp/${name}.evp`), ...keys)).toMatchObject({
      ok,
      attestations: statuses.map((status) => ({ status })),
    });
  });
});

describe('an attestation', () => {
  test('names its signer from the key in the package, which is not trusted for being there', async () => {
    const path = await attested(draftPackage(), reviewer);
    const expected = {
      signer: 'Reviewer <reviewer@example.com>',
      fingerprint: reviewer.record.fingerprint,
      status: 'untrusted',
    };
    expect(await verdictFor(path)).toMatchObject({
      ok: true,
      attestations: [{ subject: caseId(1), ...expected }, expected],
    });
    expect(await statusesOf(path, reviewer.keyFile)).toEqual(['trusted', 'trusted']);
  });

  test.each([
    ['a changed case', 'invalid', changeCase],
    [
      'a changed case with its checksum updated',
      'outdated',
      (entries, manifest) => (manifest.test_cases[0].sha256_checksum = sha256(changeCase(entries))),
    ],
    ['swapped media', 'invalid', (entries) => (entries[PICTURE_PATH] = 'another picture')],
    ['missing media', 'invalid', (entries) => delete entries[PICTURE_PATH]],
    [
      'a signature copied from another case',
      'invalid',
      (_, { test_cases: [first, second] }) => (first.attestations = second.attestations),
    ],
    ['a changed unknown field in the entry', 'outdated', (_, manifest) => (manifest.test_cases[0].x_run = 8)],
    [
      'a signature that is cut short',
      'invalid',
      (_, { test_cases: [first] }) => (first.attestations[0] = first.attestations[0].slice(0, -8)),
    ],
    ['something that is no signature', 'invalid', (_, { test_cases: [first] }) => (first.attestations = [7])],
  ])('is never trusted after %s', async (_name, status, change) => {
    const path = await attested(
      tampered(draftPackage(), (_, manifest) => (manifest.test_cases[0].x_run = 7)),
      reviewer,
    );
    expect(await verdictFor(tampered(path, change), reviewer.keyFile)).toMatchObject({
      ok: status !== 'invalid',
      attestations: [{ status }, { status: 'trusted' }],
    });
  });

  test('is never trusted where its case file is in the ZIP twice', async () => {
    const entries = Object.entries(unzip(await attested(draftPackage(), reviewer)));
    expect(
      await statusesOf(makeZip([[casePath(1), caseFile('Other')], ...entries]), reviewer.keyFile),
    ).toEqual(['invalid', 'trusted']);
  });

  test('by an embedded key that bears a trusted person’s name and fingerprint is never trusted', async () => {
    const forged = tampered(
      await attested(draftPackage(), await newSigner('Reviewer')),
      (_, { metadata }) => {
        metadata.x_exhibit.keys[0].fingerprint = reviewer.record.fingerprint;
      },
    );
    const [result] = (await verdictFor(forged, reviewer.keyFile)).attestations;
    expect(result).toMatchObject({ signer: reviewer.record.name, status: 'untrusted' });
    expect(result.fingerprint).not.toBe(reviewer.record.fingerprint);
  });

  test('is kept as outdated by an edit, replaced by its signer alone, and not copied with its case', async () => {
    const second = await newSigner('Second');
    const path = await attested(await attested(draftPackage([caseFile('A')]), reviewer), second);
    await edit(
      path,
      { type: 'duplicate-case', caseId: caseId(1), copyId: caseId(2) },
      { type: 'set-case', caseId: caseId(1), status: 'pass' },
    );
    expect(await statusesOf(path, reviewer.keyFile)).toEqual(['outdated', 'outdated']);
    expect(await statusesOf(await attested(path, reviewer), reviewer.keyFile)).toEqual([
      'outdated',
      'trusted',
      'trusted',
    ]);
  });

  test('is refused where media is not what its name says', async () => {
    const path = tampered(draftPackage(), (entries) => (entries[PICTURE_PATH] = 'swapped'));
    for (const sign of [attested, sealed])
      await expect(sign(path, reviewer)).rejects.toMatchObject({
        kind: 'invalid',
        code: 'media-checksum-mismatch',
      });
  });
});

describe('a comment', () => {
  const onPicture = {
    type: 'add-thread',
    threadId: 't',
    caseId: caseId(1),
    itemId: `${caseId(1)}:1`,
    pin: { x: 0.25, y: 1 },
    comment,
  };

  test('breaks no attestation', async () => {
    const path = await attested(draftPackage(), reviewer);
    await edit(
      path,
      onPicture,
      { type: 'reply', threadId: 't', comment },
      { type: 'set-thread-resolved', threadId: 't', resolved: true },
    );
    expect((await contentOf(path)).threads).toMatchObject([{ resolved: true, comments: [comment, comment] }]);
    expect(await statusesOf(path, reviewer.keyFile)).toEqual(['trusted', 'trusted']);
  });

  test('follows its evidence, and stays with the case when that is deleted', async () => {
    const path = draftPackage();
    const thread = async () => (await contentOf(path)).threads[0];
    await edit(path, onPicture, {
      type: 'move-item',
      caseId: caseId(1),
      itemId: onPicture.itemId,
      toCaseId: caseId(2),
      index: 0,
    });
    expect(await thread()).toMatchObject({ caseId: caseId(2), itemId: `${caseId(2)}:0`, pin: onPicture.pin });
    await edit(path, {
      type: 'move-item',
      caseId: caseId(2),
      itemId: `${caseId(2)}:1`,
      toCaseId: caseId(2),
      index: 0,
    });
    expect(await thread()).toMatchObject({ itemId: `${caseId(2)}:1` });
    await edit(path, { type: 'remove-item', caseId: caseId(2), itemId: `${caseId(2)}:1` });
    expect(await thread()).toMatchObject({ caseId: caseId(2), itemId: null, pin: null, comments: [comment] });
  });

  test('from a newer Exhibit is kept and not touched', async () => {
    const future = { version: 2, threads: 'another shape' };
    const path = tampered(draftPackage(), (_, { metadata }) => (metadata.x_exhibit = future));
    await expect(edit(path, onPicture)).rejects.toThrow('newer Exhibit');
    await edit(path, { type: 'remove-cases', caseIds: [caseId(1)] });
    expect(jsonIn(path).metadata.x_exhibit).toEqual(future);
  });
});

describe('a seal', () => {
  async function sealedPackage() {
    const path = await attested(draftPackage(), reviewer);
    await edit(path, { type: 'add-thread', threadId: 't', caseId: caseId(1), comment });
    return sealed(path, reviewer);
  }

  test('holds beside a second one, and is history once the changed package is sealed again', async () => {
    const second = await newSigner('Second');
    const path = await sealed(await sealedPackage(), second);
    expect(await verdictFor(path, reviewer.keyFile)).toMatchObject({
      ok: true,
      seals: [{ status: 'trusted' }, { status: 'untrusted' }],
    });
    await edit(path, { type: 'set-package', title: 'Later' });
    expect(await verdictFor(await sealed(path, second), second.keyFile)).toMatchObject({
      ok: true,
      seals: [{ status: 'outdated' }, { status: 'trusted' }],
    });
  });

  test.each([
    ['1 case removed', (entries, manifest) => manifest.test_cases.pop() && delete entries[casePath(2)]],
    [
      '1 case added',
      (entries, manifest) =>
        manifest.test_cases.push({ ...manifest.test_cases[1], id: caseId(3), attestations: [] }) &&
        (entries[casePath(3)] = entries[casePath(2)]),
    ],
    ['cases reordered', (_, manifest) => manifest.test_cases.reverse()],
    ['comments changed', (_, { metadata }) => (metadata.x_exhibit.threads[0].comments[0].author = 'B')],
    ['attestations changed', (_, manifest) => (manifest.test_cases[0].attestations = [])],
    [
      'the manifest changed',
      (entries, manifest) =>
        manifest.media.push({ sha256_checksum: sha256('x'), mime_type: 'text/plain' }) &&
        (entries[`media/${sha256('x')}`] = 'x'),
    ],
    ['changed or damaged', changeCase],
    ['changed or damaged', (entries) => (entries[PICTURE_PATH] = 'swapped')],
  ])('is never trusted, and says: %s', async (reason, change) => {
    const {
      ok,
      seals: [seal],
    } = await verdictFor(tampered(await sealedPackage(), change), reviewer.keyFile);
    expect(ok).toBe(false);
    expect(seal).toMatchObject({
      status: expect.stringMatching(/outdated|invalid/),
      reason: saying(reason),
    });
  });
});

describe('JWS', () => {
  const pem = (key) =>
    fileWith('signer.pem', key.export({ type: key.type === 'private' ? 'pkcs8' : 'spki', format: 'pem' }));
  const jwk = (key) => fileWith('signer.jwk', JSON.stringify(key.export({ format: 'jwk' })));
  const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const PAIRS = {
    ES256: generateKeyPairSync('ec', { namedCurve: 'P-256' }),
    RS256: rsa,
    PS256: rsa,
    EdDSA: generateKeyPairSync('ed25519'),
  };

  async function jwsPackage() {
    const path = draftPackage();
    await edit(path, { type: 'convert', dialect: 'draft-jws' });
    return path;
  }
  async function signedWith(sign) {
    const path = await jwsPackage();
    const attestation = await sign(sha256(canonicalJson(jsonIn(path, casePath(1)))));
    return tampered(path, (_, manifest) => manifest.test_cases[0].attestations.push(attestation));
  }
  const signer = (header, key) => (payload) =>
    new CompactSign(Buffer.from(payload)).setProtectedHeader(header).sign(key);

  test.each(Object.entries(PAIRS))(
    '%s verifies with a PEM or a JWK key',
    async (alg, { privateKey, publicKey }) => {
      const path = await signedWith(signer({ alg }, privateKey));
      for (const keyFile of [pem(publicKey), jwk(publicKey)])
        expect(await statusesOf(path, keyFile)).toEqual(['trusted']);
      expect(await statusesOf(tampered(path, changeCase), pem(publicKey))).toEqual(['invalid']);
      expect(
        await statusesOf(
          tampered(path, (entries) => (entries[PICTURE_PATH] = 'x')),
          pem(publicKey),
        ),
      ).toEqual(['invalid']);
    },
  );

  test.each([
    ['ES256', pem],
    ['RS256', jwk],
    ['EdDSA', pem],
  ])('attesting with an %s key carries it, and an edit outdates it', async (alg, write) => {
    const path = await attested(await jwsPackage(), await signerFrom(write(PAIRS[alg].privateKey)));
    expect((await verdictFor(path)).attestations[0]).toMatchObject({
      scheme: 'jws',
      status: 'untrusted',
      signer: 'signer',
    });
    const copied = tampered(
      path,
      (_, { test_cases: [first, second] }) => (first.attestations = second.attestations),
    );
    expect(await statusesOf(copied, pem(PAIRS[alg].publicKey))).toEqual(['invalid', 'trusted']);
    await edit(path, { type: 'set-case', caseId: caseId(1), title: 'Edited' });
    expect(await statusesOf(path, pem(PAIRS[alg].publicKey))).toEqual(['outdated', 'trusted']);
  });

  test.each(['none', 'HS256'])('%s is refused', async (alg) => {
    const keyFile = pem(rsa.publicKey);
    const path = await signedWith((payload) => {
      const input = [JSON.stringify({ alg }), payload]
        .map((part) => Buffer.from(part).toString('base64url'))
        .join('.');
      return `${input}.${
        alg === 'none'
          ? ''
          : createHmac('sha256', rsa.publicKey.export({ type: 'spki', format: 'pem' }))
              .update(input)
              .digest('base64url')
      }`;
    });
    expect(await statusesOf(path, keyFile)).toEqual(['invalid']);
  });

  test('a jku is shown', async () => {
    const path = await signedWith(signer({ alg: 'RS256', jku: 'https://keys.invalid/set' }, rsa.privateKey));
    expect((await verdictFor(path)).attestations).toMatchObject([
      { status: 'unknown-key', reason: saying('keys.invalid') },
    ]);
  });

  test('the key of an x5c certificate names its signer', async () => {
    const keyFile = pem(rsa.privateKey);
    const certificate = execFileSync(tool('openssl'), [
      'req',
      '-x509',
      '-key',
      keyFile,
      '-subj',
      '/CN=Build Server',
      '-outform',
      'DER',
    ]);
    const path = await signedWith(
      signer({ alg: 'PS256', x5c: [certificate.toString('base64')] }, rsa.privateKey),
    );
    expect((await verdictFor(path)).attestations).toMatchObject([
      { status: 'untrusted', signer: 'Build Server' },
    ]);
  });
});
