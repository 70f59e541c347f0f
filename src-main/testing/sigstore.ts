import { createHash, generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import mock from '@sigstore/mock';
import { fileWith } from './files';

export const IDENTITY = 'signer@example.com';

const base64 = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength).toString('base64');
const newKeys = () => generateKeyPairSync('ec', { namedCurve: 'P-256' });

/** On loopback: @sigstore/mock's Fulcio and Rekor, a login service that insists on PKCE, and a CI's token service. */
export async function startSigstore() {
  const requests = [];
  const logins = new Map();
  const server = createServer(async (request, response) => {
    const address = new URL(request.url, url);
    requests.push(address.pathname);
    const {
      statusCode,
      response: body = '',
      headers,
    } = await (routes[address.pathname] ?? echo)(await text(request), address.searchParams);
    response.writeHead(statusCode, { 'content-type': 'application/json', ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;

  const token = (claims = {}) => {
    const now = Math.floor(Date.now() / 1000);
    const payload = {
      iss: url,
      sub: IDENTITY,
      email: IDENTITY,
      email_verified: true,
      aud: 'sigstore',
      iat: now,
      exp: now + 600,
      ...claims,
    };
    return [{ alg: 'RS256' }, payload, 'a secret signature']
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
  };
  const json = (value) => ({ statusCode: 200, response: JSON.stringify(value) });
  const echo = (body) => ({ statusCode: 400, response: JSON.stringify({ message: `refused ${body}` }) });
  const ctLog = await mock.initializeCTLog(newKeys());
  const ca = await mock.initializeCA(newKeys(), ctLog);
  const tLog = await mock.initializeTLog(url, newKeys());
  const routes = {
    ...Object.fromEntries(
      [mock.fulcioHandler(ca), mock.rekorHandler(tLog)].map(({ path, fn }) => [path, fn]),
    ),
    '/ci-token': () => json({ value: token({ sub: 'ci@example.com', email: 'ci@example.com' }) }),
    '/.well-known/openid-configuration': () =>
      json({ issuer: url, authorization_endpoint: `${url}/login`, token_endpoint: `${url}/token` }),
    '/login': (_body, query) => {
      logins.set(query.get('code_challenge'), query.get('nonce'));
      return {
        statusCode: 302,
        headers: { location: `${query.get('redirect_uri')}?code=c&state=${query.get('state')}` },
      };
    },
    '/token': (body) => {
      const nonce = logins.get(
        createHash('sha256')
          .update(new URLSearchParams(body).get('code_verifier') ?? '')
          .digest('base64url'),
      );
      return nonce
        ? json({ access_token: 'a', token_type: 'bearer', id_token: token({ nonce }) })
        : echo('the verifier');
    },
  };

  const validFor = { start: '2020-01-01T00:00:00Z' };
  const log = ({ publicKey }) => ({
    baseUrl: url,
    hashAlgorithm: 'SHA2_256',
    publicKey: { rawBytes: base64(publicKey), keyDetails: 'PKIX_ECDSA_P256_SHA_256', validFor },
    logId: { keyId: createHash('sha256').update(publicKey).digest('base64') },
  });
  const root = {
    tlogs: [log(tLog)],
    ctlogs: [log(ctLog)],
    certificateAuthorities: [
      { certChain: { certificates: [{ rawBytes: base64(ca.rootCertificate) }] }, validFor },
    ],
  };
  return {
    url,
    token,
    requests,
    root,
    rootFile: fileWith('root.json', JSON.stringify(root)),
    services: { fulcioUrl: url, rekorUrl: url, oidcIssuer: url },
    stop: () => server.close().closeAllConnections(),
  };
}
