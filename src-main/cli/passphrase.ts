import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { ExhibitError } from '@shared/errors';
import { printable } from './terminal';

/** From `EXHIBIT_PASSPHRASE` or a prompt. Never from an argument, which other users can see. */
export function askPassphrase(keyName: string): Promise<string> {
  return passphrase(`Passphrase for ${keyName}: `);
}

export async function askNewPassphrase(): Promise<string> {
  const chosen = await passphrase('Choose a passphrase: ');
  if (chosen === (await passphrase('Repeat it: '))) return chosen;
  throw new ExhibitError('usage', 'passphrases-differ', 'The two passphrases differ.');
}

async function passphrase(prompt: string): Promise<string> {
  const given = process.env.EXHIBIT_PASSPHRASE;
  if (given !== undefined) return given;
  if (!process.stdin.isTTY) {
    throw new ExhibitError(
      'usage',
      'no-passphrase',
      'A passphrase is needed: set EXHIBIT_PASSPHRASE, or run this in a terminal.',
    );
  }
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: silence, terminal: true });
  const ended = new AbortController();
  terminal.on('close', () => ended.abort());
  process.stderr.write(printable(prompt));
  try {
    return await terminal.question('', ended);
  } catch (cause) {
    throw new ExhibitError('cancelled', 'cancelled', 'Cancelled.', { cause });
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}
