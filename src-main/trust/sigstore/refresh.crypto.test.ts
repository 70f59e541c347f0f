import { createHash, generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import canonicalize from 'canonicalize';
import { expect, test } from 'vitest';
import { fileWith } from '../../testing/files';
import { startSigstore } from '../../testing/sigstore';
import { loadTrustedRoot, refreshTrustedRoot } from './trusted-root';

/** A TUF repository on loopback that is signed with ECDSA, as Sigstore's is. */
async function serveRepository(target, { isForged = false } = {}) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const metadata = (_type, rest, change = (signed) => signed) => {
    const signed = { _type, spec_version: '1.0.0', version: 1, expires: '2999-01-01T00:00:00Z', ...rest };
    // TUF's canonical JSON leaves line ends in a string as they are.
    const sig = sign(
      'sha256',
      Buffer.from(canonicalize(signed).replaceAll('\\n', '\n')),
      privateKey,
    ).toString('hex');
    return JSON.stringify({ signed: change(signed), signatures: [{ keyid: 'key', sig }] });
  };
  const role = { keyids: ['key'], threshold: 1 };
  const key = {
    keytype: 'ecdsa',
    scheme: 'ecdsa-sha2-nistp256',
    keyval: { public: publicKey.export({ type: 'spki', format: 'pem' }) },
  };
  const hashes = { sha256: createHash('sha256').update(target).digest('hex') };
  const files = {
    '/timestamp.json': metadata('timestamp', { meta: { 'snapshot.json': { version: 1 } } }),
    '/snapshot.json': metadata('snapshot', { meta: { 'targets.json': { version: 1 } } }),
    '/targets.json': metadata(
      'targets',
      { targets: { 'trusted_root.json': { length: target.length, hashes } } },
      (signed) => (isForged ? { ...signed, expires: '2998-01-01T00:00:00Z' } : signed),
    ),
    '/targets/trusted_root.json': target,
  };
  const server = createServer(({ url }, response) =>
    response.writeHead(files[url] ? 200 : 404).end(files[url]),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const root = metadata('root', {
    consistent_snapshot: false,
    keys: { key },
    roles: { root: role, timestamp: role, snapshot: role, targets: role },
  });
  const mirror = {
    mirrorURL: `http://127.0.0.1:${server.address().port}`,
    rootPath: fileWith('root.json', root),
  };
  return refreshTrustedRoot(mirror).finally(() => server.close().closeAllConnections());
}

test('the trust root is refreshed from a repository whose signatures hold, and from no other', async () => {
  const sigstore = await startSigstore();
  sigstore.stop();
  const logs = async () => (await loadTrustedRoot()).tlogs.map(({ baseUrl }) => baseUrl);
  await expect(serveRepository(JSON.stringify(sigstore.root), { isForged: true })).rejects.toThrow(
    /was not refreshed/,
  );
  expect(await logs()).not.toContain(sigstore.url);
  await serveRepository(JSON.stringify(sigstore.root));
  expect(await logs()).toEqual([sigstore.url]);
});
