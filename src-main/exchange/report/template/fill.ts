// Fills a report into the team's own Word form. A template is only read: nothing in it is run or fetched.
import { basename } from 'node:path';
import { msg, type Wording } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { keyOf } from '@shared/text/header-patterns';
import { quote } from '@shared/text/wording';
import { readStart } from '../../../archive/byte-source';
import { fileSource } from '../../../archive/disk/file-source';
import { pace } from '../../../archive/pacing';
import type { ExportRequest } from '../../exporter';
import { CONTENT_TYPES_PART, type OfficeFile, withOfficeFile } from '../../office/office-file';
import { officePicture } from '../../office/pictures';
import type { XmlChild, XmlNode } from '../../office/xml-tree';
import type { Report, ReportItem } from '../report';
import { warningsOf } from '../warnings';
import { buildLoops, Loop } from './loops';
import { FIELD_PREFIX, LOOPS, type Scope, scopeOf } from './placeholders';
import { extractTags, Tag, tagsIn, templateError } from './tags';
import { pictureRun, roomAt, textRun, warningParagraph } from './word-xml';

const PARAGRAPH_HOLDERS = ['tc', 'txbxContent', 'hdr', 'ftr'];
/** Matches a paragraph after which only content controls and bookmarks end. */
const LAST_PARAGRAPH = /(<\/w:p>|<w:p( [^<>]*)?\/>)(\s|<\/w:sdt(Content)?>|<w:bookmarkEnd [^<>]*>)*$/;

export async function fillTemplate(
  template: string,
  report: Report,
  request: ExportRequest,
): Promise<Wording[]> {
  if ((await readStart(await fileSource(template), 2)).toString() !== 'PK')
    throw notATemplate(basename(template));
  return withOfficeFile(template, request.path, async (file) => {
    const { body, parts } = await partsToFill(file);
    const tags = parts.flatMap(({ root }) => {
      const found = extractTags(root);
      for (const tag of found) unbindControls(tag);
      buildLoops(root, found);
      return found;
    });
    const scope = scopeOf(report, new Set(parts.flatMap(({ root }) => loopsInSteps(root))));
    const warnings = warningsOf(report);
    if (warnings.length > 0)
      warnings.unshift(t('Do not rely on these results without checking the package.'));
    body.splice(0, 0, warnings.map(warningParagraph));

    let drawingCount = 0;
    for (const { path, root } of parts) {
      const xml = await new PartFiller(file, path, body, request.signal).fill(root.children, [scope]);
      // Word takes a document for damaged if two drawings have the same id.
      root.children = [
        xml.replace(/(?<=<wp:docPr [^>]{0,200}?(?<=\s)id=")\d+/g, () => String(++drawingCount)),
      ];
    }
    await file.write(request.path, request);
    return missingFields(tags, report);
  });
}

function notATemplate(name: string): Error {
  return templateError(
    msg('{name} cannot be the template. Save it as a .docx file without macros.', { name }),
  );
}

/** Returns the document with its headers and footers. */
async function partsToFill(
  file: OfficeFile,
): Promise<{ body: XmlNode; parts: { path: string; root: XmlNode }[] }> {
  const targets = async (from: string, types: string[]): Promise<string[]> =>
    [...(await file.parts.relationships(from)).values()]
      .filter(({ type, isExternal }) => types.includes(type) && !isExternal)
      .map(({ target }) => target);
  const [main = ''] = await targets('', ['officeDocument']);
  const body = (await file.root(main))?.first('body');
  const types = (await file.root(CONTENT_TYPES_PART))?.all() ?? [];
  if (body?.prefix !== 'w' || types.some((type) => /macro|vba/i.test(type.get('ContentType') ?? '')))
    throw notATemplate(file.name);
  // A .dotx file differs from a .docx file only in this media type.
  for (const type of types.filter((each) => each.get('ContentType')?.endsWith('.template.main+xml')))
    type.set('ContentType', type.get('ContentType')?.replace('.template.', '.document.'));

  const parts = [];
  for (const path of new Set([main, ...(await targets(main, ['header', 'footer']))])) {
    const root = await file.root(path);
    if (root) parts.push({ path, root });
  }
  return { body, parts };
}

/** Word would replace the filled-in text of a content control with the data or the prompt that it is bound to. */
function unbindControls(tag: Tag): void {
  for (let control = tag.closest('sdt'); control; control = control.closest('sdt'))
    for (const setting of control.first('sdtPr')?.all() ?? [])
      if (setting.name === 'dataBinding' || setting.name === 'showingPlcHdr') setting.replaceWith();
}

function loopsInSteps(node: XmlNode, isInSteps = false): string[] {
  const label = node instanceof Loop ? node.label : undefined;
  const inner = node.all().flatMap((child) => loopsInSteps(child, isInSteps || label === 'steps'));
  return isInSteps && label !== undefined ? [label, ...inner] : inner;
}

function blankScope(loop: string): Scope {
  return { values: Object.fromEntries((LOOPS[loop]?.placeholders ?? []).map((name) => [name, ''])) };
}

function missingFields(tags: readonly Tag[], { head }: Report): Wording[] {
  const known = new Set(head.fields.map(({ name }) => keyOf(name)));
  const used = tags.flatMap(({ label }) =>
    label.startsWith(FIELD_PREFIX) ? label.slice(FIELD_PREFIX.length) : [],
  );
  return [...new Set(used)]
    .filter((name) => !known.has(keyOf(name)))
    .map((name) =>
      msg('The package has no field {name}, so its placeholder was left empty.', { name: quote(name) }),
    );
}

/** Writes one part of the document, with its placeholders filled in. */
class PartFiller {
  constructor(
    private readonly file: OfficeFile,
    private readonly path: string,
    private readonly body: XmlNode,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** `scopes` has the innermost first. */
  async fill(nodes: readonly XmlChild[], scopes: Scope[]): Promise<string> {
    let xml = '';
    for (const node of nodes) {
      if (typeof node === 'string') xml += node;
      else if (node instanceof Tag) xml += await this.valueOf(node, scopes);
      else if (node instanceof Loop) xml += await this.repeat(node, scopes);
      else xml += await this.element(node, scopes);
    }
    return xml;
  }

  private async repeat(loop: Loop, scopes: Scope[]): Promise<string> {
    const { label, children } = loop;
    const rounds = scopes[0]?.loops?.[label] ?? [];
    // A case without steps must keep a row that also shows its title or status.
    const isKept = rounds.length === 0 && tagsIn(loop).some(({ depth }) => depth < scopes.length);
    let xml = '';
    for (const scope of isKept ? [blankScope(label)] : rounds) {
      this.signal?.throwIfAborted();
      xml += await this.fill(children, [scope, ...scopes]);
      await pace();
    }
    return xml;
  }

  /** Word refuses a table without rows and a cell or text box without a last paragraph. Ids must not repeat. */
  private async element(node: XmlNode, scopes: Scope[]): Promise<string> {
    if (scopes.length > 1) {
      if (node.name === 'bookmarkStart' || node.name === 'bookmarkEnd') return '';
      if (node.name === 'p' || node.name === 'tr') node.set('w14:paraId', undefined);
      if (node.name === 'id' && node.parent?.name === 'sdtPr') return '';
    }
    const content = await this.fill(node.children, scopes);
    if (node.prefix !== 'w') return node.wrap(content);
    if (node.name === 'tbl' && !content.includes('</w:tr>')) return '';
    const lacksParagraph =
      PARAGRAPH_HOLDERS.includes(node.name) && !LAST_PARAGRAPH.test(content.slice(-1000));
    return node.wrap(lacksParagraph ? `${content}<w:p/>` : content);
  }

  private async valueOf(tag: Tag, scopes: Scope[]): Promise<string> {
    const { label, format } = tag;
    const picture = label === 'picture' ? scopes[0]?.picture : undefined;
    if (picture) return this.picture(picture, tag);
    const lookUp = ({ values, fields }: Scope): string | undefined =>
      label.startsWith(FIELD_PREFIX) ? fields?.get(keyOf(label.slice(FIELD_PREFIX.length))) : values[label];
    const nearestFirst = [...scopes.slice(-1 - tag.depth), ...scopes];
    return textRun(nearestFirst.map(lookUp).find((value) => value !== undefined) ?? '', format);
  }

  private async picture(item: ReportItem, tag: Tag): Promise<string> {
    const picture = await officePicture(item, roomAt(tag, this.body));
    if (typeof picture === 'string') return textRun(picture, tag.format);
    const path = `word/media/${picture.filename}`;
    await this.file.addPicture(path, picture.mediaType, picture.content);
    return pictureRun(
      await this.file.relate(this.path, 'image', path),
      picture,
      item.item.caption ?? item.name,
    );
  }
}
