import { isUtf8 } from 'node:buffer';
import { ExhibitError } from '@shared/errors';
import { msg, type Wording } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { assertBytes, LIMITS } from '@shared/limits';
import { detectEncoding } from '@shared/text/text-decoding';
import { decodeAs, encodingFromBom, detectUtf16WithoutBom } from '@shared/text/unicode-text';
import { type ByteSource, readStart } from '../../archive/byte-source';
import { JsonPart } from './json-part';
import type { ImportOptions } from './plan';

type Parts = ReadonlyMap<string, ByteSource>;

/** The forms whose readers take the entries of the ZIP file, and not its bytes. */
const ZIPPED_FORMS: readonly FileProbe['form'][] = ['zip', 'xlsx', 'ods', 'docx'];
const START_BYTES = 64 * 1024;
/** Binary file types, keyed by their first four bytes in hex. */
const BINARY_FORMS: Record<string, FileProbe['form'] | undefined> = {
  '504b0304': 'zip',
  d0cf11e0: 'old office',
};
const XML_PROLOGUE = /^(?:\s|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>)/i;

export const importError = (code: string, message: Wording): ExhibitError =>
  new ExhibitError('usage', code, message);

/** What the first bytes of a file reveal about its format. */
export interface FileProbe {
  name: string;
  start: string;
  form: 'xml' | 'json' | 'text' | 'empty' | 'zip' | 'xlsx' | 'ods' | 'docx' | 'old office';
  /** The name of an XML file's first element, without a prefix. */
  root: string;
}

/** `parts` are the file's entries, if it is a document in a ZIP file. */
export async function probeFile(name: string, content: ByteSource, parts?: Parts): Promise<FileProbe> {
  const bytes = await readStart(content, START_BYTES);
  const encoding = encodingFromBom(bytes) ?? detectUtf16WithoutBom(bytes) ?? 'utf-8';
  const start = decodeAs(encoding, bytes).replace(/^[\s\ufeff]+/, '');
  let body = start;
  for (let skipped; (skipped = XML_PROLOGUE.exec(body)?.[0]);) body = body.slice(skipped.length).trimStart();
  const root = /^<(?:[\w.-]+:)?([\w.-]+)/.exec(body)?.[1] ?? '';
  return {
    name,
    start,
    root,
    form:
      (await zippedFormOf(parts)) ??
      BINARY_FORMS[bytes.toString('hex', 0, 4)] ??
      formOf(name, start, content.size),
  };
}

async function zippedFormOf(parts: Parts | undefined): Promise<FileProbe['form'] | undefined> {
  if (parts?.has('xl/workbook.xml')) return 'xlsx';
  if (parts?.has('word/document.xml')) return 'docx';
  const mimetype = parts?.get('mimetype');
  const type = mimetype ? (await readStart(mimetype, 100)).toString() : '';
  return type.startsWith('application/vnd.oasis.opendocument.spreadsheet') ? 'ods' : undefined;
}

function formOf(name: string, start: string, size: number): FileProbe['form'] {
  if (start === '' && size <= START_BYTES) return 'empty';
  if (start.startsWith('<')) return 'xml';
  if (/\.(md|markdown)$/i.test(name) && start.startsWith('#')) return 'text';
  // Skip leading comments and Markdown code fences when deciding whether this is JSON. A JSON file that
  // starts with them is then reported as invalid JSON, instead of being read as CSV.
  const body = start.replace(/^((\/\/|\/\*|#|```).*\s+)+/, '');
  return /^(\{\s*("|\}|$)|\[\s*([{\]]|$))/.test(body) ? 'json' : 'text';
}

/** A file's text, held as UTF-8 bytes because a string can take twice the memory. */
export class Document {
  /** Warnings about a guessed encoding or an unreadable character. */
  readonly notes: string[] = [];
  private parsedJson: JsonPart | undefined;

  private constructor(
    readonly probe: FileProbe,
    public bytes: Buffer,
  ) {}

  static async read(probe: FileProbe, content: ByteSource, options: ImportOptions): Promise<Document> {
    if (ZIPPED_FORMS.includes(probe.form)) return new Document(probe, Buffer.alloc(0));
    assertBytes(content.size, LIMITS.allJsonBytes, probe.name);
    const bytes = Buffer.allocUnsafe(content.size);
    let filled = 0;
    for await (const chunk of content.chunks(undefined, Buffer.allocUnsafe(Math.min(content.size, 2 ** 20))))
      filled += chunk.copy(bytes, filled);
    const document = new Document(probe, bytes);
    if (probe.form !== 'old office') document.decode(options);
    return document;
  }

  get name(): string {
    return this.probe.name;
  }

  /** The file's JSON, parsed on demand. It is `JsonPart.NONE` if the file is not JSON. */
  get json(): JsonPart {
    return (this.parsedJson ??=
      this.probe.form === 'json' ? JsonPart.of(this.bytes, this.name) : JsonPart.NONE);
  }

  private decode(options: ImportOptions): void {
    const isPlain =
      options.encoding === undefined && !detectUtf16WithoutBom(this.bytes) && isUtf8(this.bytes);
    if (!isPlain) this.bytes = Buffer.from(this.decodedText(options));
    // Strip byte order marks from the start (a file that was saved twice may have two), and the Ctrl+Z with
    // which DOS programs end a file.
    while (this.bytes.toString('hex', 0, 3) === 'efbbbf') this.bytes = this.bytes.subarray(3);
    const ending = /\cZ\s{0,2}$/.exec(this.bytes.subarray(-3).toString('latin1'))?.[0] ?? '';
    this.bytes = this.bytes.subarray(0, this.bytes.length - ending.length);

    const lost = this.bytes.indexOf('\ufffd');
    if (lost < 0) return;
    const line = this.bytes.subarray(0, lost).reduce((count, byte) => count + Number(byte === 0x0a), 1);
    this.notes.push(
      t('Line {line} of {name} has a letter that cannot be read, shown as �.', { line, name: this.name }),
    );
  }

  private decodedText({ encoding: chosen, takesEncoding }: ImportOptions): string {
    const detected = detectEncoding(this.bytes);
    const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(this.probe.start)?.[1];
    const encoding = chosen ?? (detected.startsWith('utf') ? detected : declared);
    if (encoding === undefined)
      this.notes.push(
        takesEncoding
          ? t(
              '{name} is not Unicode, and was read as {detected}. If letters look wrong, save it as UTF-8 or give --encoding.',
              { name: this.name, detected },
            )
          : t('{name} is not Unicode, and was read as {detected}. If letters look wrong, save it as UTF-8.', {
              name: this.name,
              detected,
            }),
      );
    try {
      return decodeAs(encoding ?? detected, this.bytes);
    } catch {
      throw importError(
        'unknown-encoding',
        msg('{encoding} is not an encoding that Exhibit knows.', { encoding: encoding ?? detected }),
      );
    }
  }
}
