import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { describeFinding } from '@shared/findings/finding';
import { mergePacks } from '../../exchange/packs/merge';
import { fileWith, hasSamples, SAMPLES, scratch } from '../../testing/files';
import { errorCodes, examine, makePack, packEntries } from '../../testing/packs';
import { IDENTITY, startSigstore } from '../../testing/sigstore';
import { jsonIn, sha256, tampered, unzip } from '../../testing/zips';
import { setIdentityTrusted } from '../../trust/sigstore/identities';
import { browserLogin } from '../../trust/sigstore/login';
import { signEnvelope } from '../../trust/sigstore/sign';
import { sigstoreVerifier } from '../../trust/sigstore/verify';
import { openPack, signPackFile } from '../../workspace/artifact-packages';
import { trustFor } from '../../workspace/verification';
import { readManifest } from './manifest';
import { PAYLOAD_TYPE, statementFor } from './statement';

const sigstore = await startSigstore();
afterAll(sigstore.stop);

const FILE = `attestations/${sha256(IDENTITY).slice(0, 8)}.sigstore.json`;
const local = { trustedRoot: sigstore.rootFile };
const expected = { ...local, identity: IDENTITY, issuer: sigstore.url };

async function signed(path = makePack(), obtainToken = async () => sigstore.token()) {
  await signPackFile(path, { services: sigstore.services, obtainToken });
  return path;
}

const pack = await signed();
const flipped = (base64) =>
  Buffer.from(
    Buffer.from(base64, 'base64').map((byte, at, all) => (at === all.length - 1 ? byte ^ 1 : byte)),
  ).toString('base64');
const withBundle = (change) =>
  tampered(pack, (entries) => {
    const bundle = JSON.parse(entries[FILE]);
    change(bundle, bundle.verificationMaterial.tlogEntries[0]);
    entries[FILE] = bundle;
  });

describe.skipIf(!hasSamples)('the real bundle', () => {
  const text = () => readFileSync(join(SAMPLES, 'epack', 'npm-provenance.sigstore.json'), 'utf8');
  test.each([undefined, join(SAMPLES, 'epack', 'public-good-trusted-root.json')])(
    'has good cryptography under the root %s',
    async (root) => {
      expect((await sigstoreVerifier(root))(JSON.parse(text()))).toMatchObject({
        identity: 'https://github.com/sigstore/sigstore-js/.github/workflows/release.yml@refs/heads/main',
      });
    },
  );
  test('fails as a pack’s attestation', async () => {
    expect(await errorCodes(makePack([...packEntries(), [FILE, text()]]))).toContain(
      'manifest_digest_mismatch',
    );
  });
});

test('a signature is untrusted until its identity and its issuer are trusted', async () => {
  const status = async (options) =>
    (await examine(pack, options)).verdict.attestations.map((result) => result.status);
  expect(Object.keys(unzip(pack))).toContain(FILE);
  await setIdentityTrusted({ identity: IDENTITY, issuer: 'https://other.example.com' }, true);
  expect([await status(local), await status(expected)]).toEqual([['untrusted'], ['trusted']]);
  await setIdentityTrusted({ identity: IDENTITY, issuer: sigstore.url }, true);
  expect(await status(local)).toEqual(['trusted']);
});

test.each([
  ['R-084', () => withBundle((bundle) => (bundle.verificationMaterial.certificate.rawBytes = 'AAAA'))],
  ['R-085', () => pack, { trustedRoot: undefined }],
  ['R-086', () => withBundle((_, entry) => (entry.inclusionProof.hashes = [entry.inclusionProof.rootHash]))],
  ['R-086', () => withBundle((_, entry) => delete entry.inclusionProof)],
  [
    'R-086',
    () => pack,
    { trustedRoot: fileWith('root.json', JSON.stringify({ ...sigstore.root, tlogs: [] })) },
  ],
  ['R-087', () => tampered(pack, (_, manifest) => (manifest.stream = 'another'))],
  [
    'R-088:',
    () => withBundle(({ dsseEnvelope: { signatures } }) => (signatures[0].sig = flipped(signatures[0].sig))),
  ],
  ['R-035', () => tampered(pack, (entries) => (entries['artifacts/a.json'] = '{"a":2}'))],
])('%s fails, and the attestation is invalid (%#)', async (rule, make, options) => {
  const { verdict } = await examine(make(), { ...expected, ...options });
  expect(verdict).toMatchObject({ ok: false, attestations: [{ status: 'invalid' }] });
  expect(verdict.findings.map(describeFinding).join('\n')).toContain(rule);
});

test.each([
  ['invalid_statement_type', { _type: 'https://in-toto.io/Statement/v0.1' }],
  ['invalid_predicate_type', { predicateType: 'https://slsa.dev/provenance/v1' }],
  ['invalid_predicate', { predicate: { a: 1 } }],
  ['invalid_subject_name', (good) => ({ ...good, subject: [{ ...good.subject[0], name: 'other' }] })],
  ['invalid_subject_count', (good) => ({ ...good, subject: [...good.subject, ...good.subject] })],
  ['invalid_statement', () => undefined],
  ['invalid_payload_type', {}, 'text/plain'],
])('%s fails although the signature is good', async (code, change, type = PAYLOAD_TYPE) => {
  const good = statementFor(readManifest(unzip(pack)['manifest.json']).parsed.digest);
  const payload = JSON.stringify(typeof change === 'function' ? change(good) : { ...good, ...change }) ?? '{';
  const { bundle } = await signEnvelope(Buffer.from(payload), type, sigstore.token(), sigstore.services);
  expect(
    await errorCodes(
      tampered(pack, (entries) => (entries[FILE] = bundle)),
      local,
    ),
  ).toEqual([code]);
});

test('R-088b: an expected identity must have signed', async () => {
  for (const path of [pack, makePack()])
    expect(await errorCodes(path, { ...expected, identity: 'signer@example.co' })).toEqual([
      'identity_mismatch',
    ]);
});

test('a certificate chain in a bundle of version 0.3, as the specification shows it, verifies', async () => {
  const path = withBundle(({ verificationMaterial: material }) =>
    Object.assign(material, {
      x509CertificateChain: { certificates: [material.certificate] },
      certificate: undefined,
    }),
  );
  expect(await errorCodes(path, expected)).toEqual([]);
});

test('a browser login with PKCE signs, and ignores a callback without its state', async () => {
  const visit = async (page) => {
    expect(
      (await fetch(`${new URL(page).searchParams.get('redirect_uri')}?code=forged&state=guess`)).status,
    ).toBe(404);
    await fetch(page);
  };
  expect(
    await errorCodes(await signed(makePack(), () => browserLogin(sigstore.url, visit)), expected),
  ).toEqual([]);
});

test('a token never reaches a message or a plain connection, and a broken pack never the log', async () => {
  const token = sigstore.token();
  const attempt = (path, fulcioUrl, given = token) =>
    signPackFile(path, {
      services: { ...sigstore.services, fulcioUrl },
      obtainToken: async () => given,
    }).catch((error) => error.message);
  expect(await attempt(makePack(), `${sigstore.url}/echo`)).toMatch(/not signed.*refused.*\[masked\]/);
  expect(await attempt(makePack(), `${sigstore.url}/echo`)).not.toContain(token.split('.')[1]);
  expect(await attempt(makePack(), sigstore.url, 'hunter2')).not.toContain('hunter2');
  expect(await attempt(makePack(), 'http://fulcio.invalid')).toContain('not an https address');
  sigstore.requests.length = 0;
  expect(await attempt(makePack(packEntries().slice(0, 2)), sigstore.url)).toContain('R-048');
  expect(sigstore.requests).toEqual([]);
});

test('a merged pack embeds its sources’ attestations, which are verified', async () => {
  const [out, sources] = [
    join(scratch(), 'merged.epack'),
    [await openPack(pack), await openPack(makePack())],
  ];
  await mergePacks(sources, out, await trustFor(local), { stream: 'all' }).finally(() =>
    Promise.all(sources.map((source) => source.close())),
  );
  expect(jsonIn(out).artifacts.map(({ path }) => path)).toEqual([
    'artifacts/test-stream/a.json',
    'artifacts/test-stream (2)/a.json',
  ]);

  const { verdict, content } = await examine(out, local);
  expect(verdict).toMatchObject({
    ok: true,
    attestations: [{ subject: 'provenance/test/stream', status: 'untrusted' }],
  });
  expect(verdict.findings.map(({ code }) => code)).toContain('unverified_provenance');
  expect(content.sections.at(-1).caveat).toMatch(/^Unverified/);
  expect(await errorCodes(out, expected)).toEqual(['identity_mismatch']);
  expect(
    await errorCodes(
      tampered(out, (_, { provenance }) => (provenance.source_packs[0].manifest_digest = sha256(''))),
      local,
    ),
  ).toEqual(['manifest_digest_mismatch']);
  expect((await examine(await signed(out), expected)).content.sections.at(-1).caveat).toBeUndefined();
});
