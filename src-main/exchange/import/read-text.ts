import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { assertBytes, LIMITS } from '@shared/limits';
import { detectEncoding } from '@shared/text-decoding';
import { decodeAs } from '@shared/unicode-text';
import { fileSource, readAll } from '../../archive/byte-source';
import type { ImportOptions } from './plan';

/** How a ZIP, and so a workbook, and an old Excel file begin. */
const BINARY_STARTS = ['504b0304', 'd0cf11e0'];

export const unusable = (code: string, message: string): ExhibitError =>
  new ExhibitError('usage', code, message);

/** The text of a source, and a note wherever reading it took a guess or lost a letter. */
export async function readText(
  path: string,
  options: ImportOptions,
): Promise<{ text: string; notes: string[] }> {
  const name = basename(path);
  const source = await fileSource(path);
  assertBytes(source.size, LIMITS.allJsonBytes, name);
  const bytes = await readAll(source);
  if (BINARY_STARTS.includes(bytes.toString('hex', 0, 4))) {
    throw unusable(
      'unknown-format',
      `${name} is a workbook or an archive: save the plan as CSV, or unpack the results.`,
    );
  }
  const { encoding, isGuess } =
    options.encoding === undefined ? encodingOf(bytes) : { encoding: options.encoding, isGuess: false };
  const text = decode(encoding, bytes);
  if (text.trim() === '') throw unusable('nothing-to-import', `${name} is empty.`);

  const advice = 'If letters look wrong, save it as UTF-8 or give --encoding.';
  const notes = isGuess ? [`${name} is not Unicode, and was read as ${encoding}. ${advice}`] : [];
  const lost = text.indexOf('\ufffd');
  if (lost >= 0)
    notes.push(
      `Line ${text.slice(0, lost).split('\n').length} of ${name} has a letter that cannot be read, shown as \ufffd.`,
    );
  return { text, notes };
}

function encodingOf(bytes: Buffer): { encoding: string; isGuess: boolean } {
  const detected = detectEncoding(bytes);
  if (detected.startsWith('utf')) return { encoding: detected, isGuess: false };
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 100))?.[1];
  return { encoding: declared ?? detected, isGuess: declared === undefined };
}

function decode(encoding: string, bytes: Buffer): string {
  try {
    // A file that was saved twice may have two marks; DOS ended files with Ctrl+Z.
    return decodeAs(encoding, bytes)
      .replace(/^\ufeff+/, '')
      .replace(/\cZ\s{0,2}$/, '');
  } catch {
    throw unusable('unknown-encoding', `${encoding} is not an encoding that Exhibit knows.`);
  }
}
