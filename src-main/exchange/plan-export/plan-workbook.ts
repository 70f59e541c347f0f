import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { readXlsx } from '../import/plans/readers/xlsx';
import { listSheets, type SheetIndex, WORKBOOK_PART } from '../import/plans/readers/xlsx-sheets';
import type { Row } from '../import/plans/sheet';
import type { CellPlace } from '../import/plans/origin';
import { type OfficeFile, RELATIONSHIPS } from '../office/office-file';
import { escapeXml, type XmlNode } from '../office/xml-tree';
import { sheetNamer } from '../report/workbook';
import { CellStyles } from './cell-styles';
import { Worksheet } from './worksheet';

const AFTER_CALCULATION = `oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing
  fileRecoveryPr webPublishObjects extLst`.split(/\s+/);
/** The numbers of 1 January 1970 in Excel's two ways of counting days. */
const UNIX_EPOCH = { from1900: 25_569, from1904: 24_107 };

/** The team's workbook while it is being filled in. */
export class PlanWorkbook {
  private readonly nameFor = sheetNamer();

  private constructor(
    readonly file: OfficeFile,
    readonly root: XmlNode,
    private readonly index: SheetIndex,
    readonly sheets: ReadonlyMap<string, Worksheet>,
    /** The rows of each sheet by their number, as they were before any edit. */
    private readonly rows: ReadonlyMap<string, ReadonlyMap<number, Row>>,
    private readonly styles: CellStyles,
  ) {
    for (const name of sheets.keys()) this.nameFor(name);
  }

  static async open(file: OfficeFile): Promise<PlanWorkbook> {
    const root = await file.root(WORKBOOK_PART);
    if (!root) throw notAWorkbook(file.name);
    const index = await listSheets(file.parts);
    const sheets = new Map<string, Worksheet>();
    for (const { name, path } of index.sheets) {
      const sheet = await file.root(path);
      if (sheet?.name === 'worksheet') sheets.set(name, new Worksheet(sheet, await tablesOf(file, path)));
    }
    const read = await readXlsx(file.parts, { notes: [], remarks: [] });
    const rows = new Map(
      read.map((sheet) => [sheet.name, new Map(sheet.rows.map((row) => [row.line, row]))]),
    );
    return new PlanWorkbook(
      file,
      root,
      index,
      sheets,
      rows,
      new CellStyles(await file.root('xl/styles.xml')),
    );
  }

  sheet(name: string): Worksheet {
    const sheet = this.sheets.get(name);
    if (!sheet) throw notAWorkbook(this.file.name);
    return sheet;
  }

  rowsOf(sheet: string): Row[] {
    return [...(this.rows.get(sheet)?.values() ?? [])];
  }

  textAt({ sheet, line, column }: CellPlace): string {
    return this.rows.get(sheet)?.get(line)?.cells[column] ?? '';
  }

  writeText(place: CellPlace, text: string, wantedStyle?: number): void {
    const sheet = this.sheet(place.sheet);
    let style = wantedStyle ?? sheet.styleAt(place);
    if (text.length > 20 || text.includes('\n')) style = this.styles.variant(style, 'wrapped') ?? style;
    // Without this, the text would turn into a formula as soon as someone edits the cell.
    if (/^\s*[=+\-@]/.test(text)) style = this.styles.variant(style, 'quoted') ?? style;
    sheet.write(place, text, style);
  }

  /** Writes a day such as `2026-03-02` as a date. */
  writeDate(place: CellPlace, day: string): void {
    if (this.rows.get(place.sheet)?.get(place.line)?.times?.get(place.column)?.startsWith(day)) return;
    const sheet = this.sheet(place.sheet);
    const style = this.styles.variant(sheet.styleAt(place), 'date');
    if (style === undefined) return this.writeText(place, day);
    const epoch = this.index.isDate1904 ? UNIX_EPOCH.from1904 : UNIX_EPOCH.from1900;
    sheet.write(place, epoch + Date.parse(day) / 86_400_000, style);
  }

  /** Adds a sheet after the others, under a valid and unused name that is close to `wantedName`. */
  async addSheet(wantedName: string, xml: string): Promise<{ name: string; path: string; root: XmlNode }> {
    const list = this.root.ensure('sheets', []);
    let number = list.all().reduce((most, sheet) => Math.max(most, Number(sheet.get('sheetId')) || 0), 0) + 1;
    while (this.file.has(`xl/worksheets/exhibit${number}.xml`)) number++;
    const [name, path] = [this.nameFor(wantedName), `xl/worksheets/exhibit${number}.xml`];
    const root = await this.file.addPart(path, xml, 'spreadsheetml.worksheet');
    const id = await this.file.relate(WORKBOOK_PART, 'worksheet', path);
    list.add(
      `<sheet xmlns:r="${RELATIONSHIPS}" name="${escapeXml(name)}" sheetId="${number}" r:id="${id}"/>`,
    );
    return { name, path, root };
  }

  /** Makes the workbook open at its last sheet. */
  showLastSheet(): void {
    // Excel would group a sheet that is still selected with the last one, and apply each edit to both.
    for (const { root } of this.sheets.values())
      for (const view of root.first('sheetViews')?.all() ?? []) view.set('tabSelected', undefined);
    const view = this.root.ensure('bookViews', ['sheets']).ensure('workbookView', []);
    view.set('activeTab', this.root.ensure('sheets', []).all().length - 1);
  }

  /**
   * Asks for the formulas to be calculated again, since their stored values are out of date. Returns whether
   * any of them counts cells, as the number of passes does.
   */
  recalculateOnOpening(): boolean {
    const formulas = [...this.sheets.values()].flatMap(({ root }) => root.descendants('f'));
    if (formulas.length > 0) this.root.ensure('calcPr', AFTER_CALCULATION).set('fullCalcOnLoad', 1);
    return formulas.some(({ text }) => /COUNT|SUMPRODUCT/.test(text));
  }
}

async function tablesOf(file: OfficeFile, sheetPath: string): Promise<XmlNode[]> {
  const tables: XmlNode[] = [];
  for (const { type, target } of (await file.parts.relationships(sheetPath)).values()) {
    const table = type === 'table' && (await file.root(target));
    if (table) tables.push(table);
  }
  return tables;
}

export function notAWorkbook(name: string): ExhibitError {
  return new ExhibitError(
    'usage',
    'unknown-format',
    msg('Results can be filled only into an .xlsx workbook. Save {name} as one first.', { name }),
  );
}
