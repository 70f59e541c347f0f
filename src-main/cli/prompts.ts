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
  const answer = ask(prompt, new Writable({ write: (_chunk, _encoding, done) => done() }));
  return answer.finally(() => process.stderr.write('\n'));
}

/** Lets someone at a terminal stop here. A script has been told all the same, and goes on. */
export async function confirm(question: string): Promise<void> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return;
  if (!/^y/i.test(await ask(`${question} [y/N] `, process.stderr))) throw cancelled();
}

async function ask(prompt: string, echo: Writable): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output: echo, terminal: true });
  const ended = new AbortController();
  terminal.on('close', () => ended.abort());
  if (echo !== process.stderr) process.stderr.write(printable(prompt));
  try {
    return await terminal.question(printable(prompt), ended);
  } catch (cause) {
    throw cancelled(cause);
  } finally {
    terminal.close();
  }
}

function cancelled(cause?: unknown): ExhibitError {
  return new ExhibitError('cancelled', 'cancelled', 'Cancelled.', { cause });
}
