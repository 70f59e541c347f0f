import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { fileWith } from '../../testing/files';
import { generateOpenPgpKey } from '../openpgp-keys';
import { readKeyFile } from './key-files';

const KEYS = [
  (await generateOpenPgpKey('QA', 'qa@example.com', '')).publicKey,
  generateKeyPairSync('ed25519').publicKey.export({ type: 'spki', format: 'pem' }),
];
const fingerprintIn = async (content) => (await readKeyFile(fileWith('key', content)))[0].fingerprint;

test.each([
  ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['with CR', (text) => text.replaceAll('\n', '\r')],
  ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['from a web page', (text) => text.replaceAll(' ', '\u00a0')],
  ['indented in a mail', (text) => `Here is my key:\n\n${text.replace(/^/gm, '  ')}\nRegards`],
])('a key %s is the same key', async (_how, saved) => {
  for (const text of KEYS) expect(await fingerprintIn(saved(text))).toBe(await fingerprintIn(text));
});
