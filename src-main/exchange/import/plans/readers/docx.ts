// Reads the body of a Word document. Headers, footers, footnotes and comments are other parts, and are not read.
import { posix } from 'node:path';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { importError } from '../../document';
import { elementsAt, type XmlElement } from '../../xml';
import { PlanBudget } from '../plan-budget';
import type { Sheet } from '../sheet';
import { MAX_LIST_DEPTH, WordNumbering } from './docx-numbering';
import { readRuns, shownChildren } from './docx-runs';
import { valueAt, WordStyles } from './docx-styles';
import { type Block, documentSheet, type Paragraph, type Table, type TableCell } from './text-document';
import type { Relationship, ZipParts } from './zip-parts';

const DOCUMENT_PART = 'word/document.xml';
/** The outline level that Word gives to text that is no heading. */
const BODY_TEXT_LEVEL = 9;

export async function readDocx(parts: ZipParts, notes: string[]): Promise<Sheet> {
  const { name } = parts;
  const budget = new PlanBudget(name);
  const reader = new BlockReader(
    parts,
    new WordStyles(await parts.root('word/styles.xml')),
    new WordNumbering(await parts.root('word/numbering.xml')),
    await parts.relationships(DOCUMENT_PART),
  );
  const blocks: Block[] = [];
  for await (const element of parts.stream(DOCUMENT_PART, ({ parent }) => parent?.name === 'body')) {
    if (!element.parent && elementsAt(element, 'body').length === 0)
      throw importError(
        'malformed-document',
        msg('{name} is damaged, and cannot be read as a Word document.', { name }),
      );
    if (element.name === 'altChunk')
      notes.push(
        t('Part of {name} is in another format, and was left out. Save it in Word first.', { name }),
      );
    for (const block of reader.blocksOf(element)) budget.check('lines', blocks.push(block));
  }
  if (reader.missingPictures > 0)
    notes.push(
      t('Pictures that are not stored in {name} were left out: {count}.', {
        name,
        count: reader.missingPictures,
      }),
    );
  return documentSheet(blocks, budget);
}

class BlockReader {
  missingPictures = 0;

  constructor(
    private readonly parts: ZipParts,
    private readonly styles: WordStyles,
    private readonly numbering: WordNumbering,
    private readonly relationships: ReadonlyMap<string, Relationship>,
  ) {}

  blocksOf(element: XmlElement): Block[] {
    if (element.name === 'p') return this.paragraphOf(element);
    if (element.name === 'tbl') return [this.tableOf(element)];
    return shownChildren(element).flatMap((child) => this.blocksOf(child));
  }

  /** Returns the paragraph, followed by the content of its text boxes. */
  private paragraphOf(element: XmlElement): Block[] {
    const style = this.styles.nameOf(element);
    if (/^(toc ?(\d|heading)|table of figures)$/i.test(style)) return [];
    const { picturePaths, textBoxes, ...runs } = readRuns(element, this.styles, this.relationships);
    const isDeleted = elementsAt(element, 'pPr', 'rPr').some(({ children }) =>
      children.some(({ name }) => name === 'del' || name === 'moveFrom'),
    );
    const pictures = picturePaths.flatMap((path = '') => {
      const content = this.parts.get(path);
      return content ? { filename: posix.basename(path), content } : [];
    });
    this.missingPictures += picturePaths.length - pictures.length;
    const paragraph: Paragraph = {
      ...runs,
      pictures,
      headingLevel: this.headingLevelOf(element, style),
      item: isDeleted && runs.text === '' ? undefined : this.itemOf(element),
    };
    return [paragraph, ...textBoxes.flatMap((box) => this.blocksOf(box))];
  }

  private headingLevelOf(paragraph: XmlElement, style: string): number | undefined {
    const outline = Number(valueAt(this.styles.paragraphProperty(paragraph, 'outlineLvl')));
    if (outline >= 0) return outline < BODY_TEXT_LEVEL ? outline + 1 : undefined;
    const level = /^heading ?([1-9])$/i.exec(style)?.[1];
    return level ? Number(level) : /^title$/i.test(style) ? 1 : undefined;
  }

  private itemOf(paragraph: XmlElement): Paragraph['item'] {
    const property = (name: string): string =>
      valueAt(this.styles.paragraphProperty(paragraph, 'numPr', name)) ?? '';
    const depth = Math.min(atLeast(0, property('ilvl')), MAX_LIST_DEPTH);
    const mark = this.numbering.nextMark(property('numId'), depth);
    return mark === undefined ? undefined : { mark, depth };
  }

  private tableOf(table: XmlElement): Table {
    const rows = shownAs('tr', table).filter((row) => elementsAt(row, 'trPr', 'del').length === 0);
    return { rows: rows.map((row) => ({ cells: this.cellsOf(row) })) };
  }

  private cellsOf(row: XmlElement): TableCell[] {
    let end = atLeast(0, valueAt(row, 'trPr', 'gridBefore'));
    return shownAs('tc', row).map((cell) => {
      const [column, span] = [end, atLeast(1, valueAt(cell, 'tcPr', 'gridSpan'))];
      end += span;
      const [merge] = elementsAt(cell, 'tcPr', 'vMerge');
      const isMerged = merge !== undefined && valueAt(merge) !== 'restart';
      // Word neither shows nor numbers the paragraphs in the lower part of a merged cell.
      return { column, span, isMerged, blocks: isMerged ? [] : this.blocksOf(cell) };
    });
  }
}

/**
 * Returns a table's rows or a row's cells, also those inside content controls. A control that shows its
 * placeholder still holds a cell, which is returned without its text.
 */
function shownAs(name: 'tr' | 'tc', parent: XmlElement, isShown = true): XmlElement[] {
  return parent.children.flatMap((child) => {
    if (child.name !== name) return shownAs(name, child, isShown && shownChildren(child).length > 0);
    return isShown ? child : { ...child, children: elementsAt(child, `${name}Pr`) };
  });
}

function atLeast(minimum: number, value = ''): number {
  return Math.max(minimum, parseInt(value) || 0);
}
