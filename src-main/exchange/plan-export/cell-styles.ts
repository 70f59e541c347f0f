import { isDateFormat } from 'numfmt';
import { builtInCode } from '../import/plans/readers/number-formats';
import { XmlNode } from '../office/xml-tree';

/** The built-in number format that shows a date as the reader's region does. */
const SHORT_DATE = 14;

export type StyleChange = 'date' | 'wrapped' | 'quoted';

/** Adds variants of a workbook's cell styles. The existing styles are not changed. */
export class CellStyles {
  private readonly list: XmlNode | undefined;
  private readonly formats: XmlNode[];
  private readonly variants = new Map<string, number>();

  constructor(private readonly root: XmlNode | undefined) {
    this.list = root?.first('cellXfs');
    this.formats = this.list?.all('xf') ?? [];
  }

  /** Returns a style like `index` with one change, or undefined if the workbook has no such style. */
  variant(index: number, change: StyleChange): number | undefined {
    const [original, key] = [this.formats[index], `${index} ${change}`];
    if (!original || !this.list) return undefined;
    if (this.has(original, change)) return index;
    if (!this.variants.has(key)) {
      const [copy = original] = XmlNode.parse(original.toString()).all();
      apply(copy, change);
      this.list.splice(this.list.children.length, 0, [copy]);
      this.variants.set(key, this.formats.push(copy) - 1);
      this.list.set('count', this.formats.length);
    }
    return this.variants.get(key);
  }

  private has(format: XmlNode, change: StyleChange): boolean {
    if (change === 'wrapped') return /^(1|true)$/.test(format.first('alignment')?.get('wrapText') ?? '');
    if (change === 'quoted') return false;
    const id = format.get('numFmtId') ?? '0';
    const defined = this.root?.first('numFmts')?.all() ?? [];
    const code =
      defined.find((each) => each.get('numFmtId') === id)?.get('formatCode') ?? builtInCode(Number(id));
    return code.length < 256 && /[dy]/i.test(code) && isDateFormat(code);
  }
}

function apply(format: XmlNode, change: StyleChange): void {
  if (change === 'date') {
    format.set('numFmtId', SHORT_DATE);
    format.set('applyNumberFormat', 1);
  } else if (change === 'wrapped') {
    format.ensure('alignment', ['protection', 'extLst']).set('wrapText', 1);
    format.set('applyAlignment', 1);
  } else format.set('quotePrefix', 1);
}
