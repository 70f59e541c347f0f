// A time-stamp authority on loopback: `openssl ts` behind a small server, in a process of its own.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileWith, scratch } from './files';
import { tool } from './tools';

const CONFIG = `
[req]
distinguished_name = none
[none]
[root]
basicConstraints = critical,CA:true
keyUsage = critical,keyCertSign
[stamping]
extendedKeyUsage = critical,timeStamping
keyUsage = critical,digitalSignature
[web]
extendedKeyUsage = critical,serverAuth
[tsa]
default_tsa = own
[own]
serial = serial
signer_digest = sha256
default_policy = 1.2.3.4
digests = sha256
ess_cert_id_alg = sha256
`;

const SERVER = `
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const ts = (...args) => execFileSync('openssl', ['ts', ...args], { stdio: ['ignore', 'pipe', 'ignore'] });
const reply = (query) => (fs.writeFileSync('query', query), ts('-reply', '-config', 'openssl.cnf', '-queryfile', 'query', '-signer', 'stamper.pem', '-inkey', 'stamper.key', '-chain', 'middle.pem'));
const ANSWERS = {
  '/': reply,
  '/other-imprint': () => reply(ts('-query', '-data', 'openssl.cnf', '-sha256', '-cert')),
  '/other-nonce': (query) => ((query[query.length - 5] ^= 1), reply(query)),
  '/bad-signature': (query) => { const answer = reply(query); answer[answer.length - 1] ^= 1; return answer; },
  '/refusing': () => reply(ts('-query', '-data', 'openssl.cnf', '-sha512')),
  '/web-page': () => '<html>Log in first</html>',
};
const server = require('node:http').createServer(async (request, response) => {
  const query = await require('node:stream/consumers').buffer(request);
  if (request.url === '/silent') return;
  if (request.url === '/moved') return response.writeHead(307, { location: '/' }).end();
  response.end(ANSWERS[request.url](query));
}).listen(0, '127.0.0.1', () => console.log(String(server.address().port)));
process.stdin.resume().on('end', () => process.exit());`;

export async function authority() {
  const folder = scratch();
  const openssl = (...args) => execFileSync(tool('openssl'), args, { cwd: folder, stdio: 'pipe' });
  fileWith('openssl.cnf', CONFIG, folder);
  fileWith('serial', '01\n', folder);
  /** Makes NAME.pem and NAME.key. */
  const certify = (name, profile, issuer, days = 30) => {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', `${name}.key`];
    openssl('req', '-new', '-config', 'openssl.cnf', ...key, '-subj', `/CN=Test ${name}`, '-out', 'request');
    const signer = issuer
      ? ['-CA', `${issuer}.pem`, '-CAkey', `${issuer}.key`, '-CAcreateserial']
      : ['-signkey', `${name}.key`];
    openssl(
      'x509',
      '-req',
      '-in',
      'request',
      ...signer,
      '-days',
      String(days),
      '-extfile',
      'openssl.cnf',
      '-extensions',
      profile,
      '-out',
      `${name}.pem`,
    );
    return join(folder, `${name}.pem`);
  };
  const root = certify('root', 'root');
  certify('middle', 'root', 'root');
  certify('stamper', 'stamping', 'middle');
  const server = spawn(process.execPath, ['-e', SERVER], { cwd: folder });
  const [port] = await once(server.stdout, 'data');
  return {
    url: `http://127.0.0.1:${Number(String(port))}/`,
    root,
    folder,
    openssl,
    certify,
    stop: () => server.kill(),
  };
}
