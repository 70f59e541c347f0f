import { basename, posix } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { assertCount, LIMITS } from '@shared/limits';
import type { TaskOptions } from '@shared/work/task';
import { bufferSource, type ByteSource, readAll } from '../../archive/byte-source';
import { resolveLinks, writeAtomically } from '../../archive/disk/atomic-file';
import { openZip } from '../../archive/disk/zip-file';
import { type PlannedEntry, writeZip } from '../../archive/disk/zip-writer';
import type { ZipEntry } from '../../archive/zip-entry';
import { ZipParts } from '../import/plans/readers/zip-parts';
import { escapeXml, XmlNode } from './xml-tree';

export const OFFICE = 'http://schemas.openxmlformats.org';
export const RELATIONSHIPS = `${OFFICE}/officeDocument/2006/relationships`;
export const CONTENT_TYPES_PART = '[Content_Types].xml';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** Opens a .docx or .xlsx file from which a changed copy will be written to `outPath`. */
export async function withOfficeFile<T>(
  path: string,
  outPath: string,
  work: (file: OfficeFile) => Promise<T>,
): Promise<T> {
  const zip = await openZip(path);
  try {
    if ((await resolveLinks(outPath).catch(() => outPath)) === (await resolveLinks(path)))
      throw new ExhibitError(
        'usage',
        'same-file',
        msg('{name} is never changed. Save the export under another name.', { name: basename(path) }),
      );
    return await work(new OfficeFile(basename(path), zip.entries));
  } finally {
    await zip.close();
  }
}

/** A Word or Excel file that is being edited. The parts that are not changed are copied as they are stored. */
export class OfficeFile {
  readonly parts: ZipParts;
  /** The parts that were parsed or added, by their path in lower case. */
  private readonly documents = new Map<string, { path: string; document: XmlNode; source: string }>();
  private readonly pictures = new Map<string, ByteSource>();
  private relationshipCount = 0;

  constructor(
    readonly name: string,
    private readonly entries: readonly ZipEntry[],
  ) {
    this.parts = new ZipParts(name, new Map(entries.map((entry) => [keyOf(entry.name), entry])));
  }

  /** Returns the root element of a part, or undefined if there is no such part. Edits to it are written. */
  async root(path: string): Promise<XmlNode | undefined> {
    const stored = this.parts.get(path);
    if (stored && !this.documents.has(keyOf(path))) {
      // Reading the part as a stream checks that it is well-formed and within the limits.
      const message = msg('The number of elements in {name} is over the limit of {limit}.', {
        name: this.name,
      });
      const elements = this.parts.stream(path, () => true);
      for (let count = 1; !(await elements.next()).done; count++)
        assertCount(count, LIMITS.planCells, message);
      const source = (await readAll(stored)).toString();
      this.documents.set(keyOf(path), { path, document: XmlNode.parse(source), source });
    }
    return this.documents.get(keyOf(path))?.document.all()[0];
  }

  /** Adds an XML part, and returns its root element. `type` ends its media type, as in `drawing`. */
  async addPart(path: string, xml: string, type?: string): Promise<XmlNode> {
    const document = XmlNode.parse(DECLARATION + xml);
    this.documents.set(keyOf(path), { path, document, source: '' });
    if (type) await this.declare(path, `application/vnd.openxmlformats-officedocument.${type}+xml`);
    return document.all()[0] ?? document;
  }

  /** Adds a picture, which is streamed when the file is written. */
  async addPicture(path: string, mediaType: string, content: ByteSource): Promise<void> {
    if (this.has(path)) return;
    this.pictures.set(path, content);
    await this.declare(path, mediaType);
  }

  has(path: string): boolean {
    return this.parts.get(path) !== undefined || this.documents.has(keyOf(path)) || this.pictures.has(path);
  }

  /** Lets the part `from` refer to the part `to`, and returns the id of that relationship. */
  async relate(from: string, type: string, to: string): Promise<string> {
    const { dir, base } = posix.parse(from);
    const path = posix.join(dir, '_rels', `${base}.rels`);
    const root =
      (await this.root(path)) ??
      (await this.addPart(path, `<Relationships xmlns="${OFFICE}/package/2006/relationships"/>`));
    const source = this.documents.get(keyOf(path))?.source ?? '';
    let id: string;
    do id = `rIdExhibit${++this.relationshipCount}`;
    while (source.includes(id));
    const target = escapeXml(posix.relative(`/${dir}`, `/${to}`));
    root.add(`<Relationship Id="${id}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`);
    return id;
  }

  write(path: string, task: TaskOptions): Promise<void> {
    const changed = new Map<string, PlannedEntry>();
    for (const [key, { path: name, document, source }] of this.documents) {
      const xml = document.toString();
      if (xml !== source) changed.set(key, { name, content: bufferSource(Buffer.from(xml)), compress: true });
    }
    const entries: PlannedEntry[] = [
      ...this.entries.map((copy) => ({ ...(changed.get(keyOf(copy.name)) ?? { copy }), name: copy.name })),
      ...[...changed.values()].filter(({ name }) => !this.parts.get(name)),
      ...[...this.pictures].map(([name, content]) => ({ name, content, compress: false })),
    ];
    return writeAtomically(path, (file) => writeZip(file, { entries }, task));
  }

  private async declare(path: string, mediaType: string): Promise<void> {
    const types = await this.root(CONTENT_TYPES_PART);
    types?.add(`<Override PartName="/${escapeXml(path)}" ContentType="${mediaType}"/>`);
  }
}

function keyOf(path: string): string {
  return path.replaceAll('\\', '/').toLowerCase();
}
