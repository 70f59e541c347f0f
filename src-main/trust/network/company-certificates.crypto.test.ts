import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { createServer, get } from 'node:https';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../testing/files';
import { tool } from '../../testing/tools';
import { trustCompanyCertificates } from './company-certificates';

test('a server with a company’s own certificate is reached once that is in Exhibit’s home', async () => {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratch(), name));
  const subject = ['-subj', '/CN=Company', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync(
    tool('openssl'),
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject],
    { stdio: 'ignore' },
  );
  const server = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (_request, response) =>
    response.end('ok'),
  );
  onTestFinished(() => (server.closeAllConnections(), server.close()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `https://127.0.0.1:${server.address().port}/`;

  await trustCompanyCertificates();
  await expect(fetch(url)).rejects.toThrow();
  copyFileSync(cert, join(process.env.EXHIBIT_HOME, 'ca-certificates.pem'));
  await trustCompanyCertificates();
  expect(await (await fetch(url)).text()).toBe('ok');
  expect((await once(get(url), 'response'))[0].statusCode).toBe(200);
});
