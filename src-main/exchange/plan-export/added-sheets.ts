// The sheets that an export adds to the team's workbook.
import { posix } from 'node:path';
import { t } from '@shared/language/translate';
import { isPicture, officePicture } from '../office/pictures';
import { RELATIONSHIPS } from '../office/office-file';
import type { ReportCase } from '../report/report';
import { type Anchor, drawingXml, ROW_PIXELS, SPREADSHEET_NAMESPACES } from '../report/workbook';
import type { PlanWorkbook } from './plan-workbook';
import { Worksheet } from './worksheet';

const PICTURE_BOX = { width: 960, height: 7680 };

/** The rows have a fixed height, so that each picture ends above the next caption. */
const EMPTY_SHEET = `<worksheet ${SPREADSHEET_NAMESPACES}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetFormatPr defaultRowHeight="${0.75 * ROW_PIXELS}" customHeight="1"/><sheetData/><pageSetup fitToHeight="0"/></worksheet>`;

/** Adds a sheet with a case's pictures. Returns its name and their number, or null if the case has none. */
export async function addPictureSheet(
  workbook: PlanWorkbook,
  { title, items }: ReportCase,
  id: string | undefined,
): Promise<{ name: string; count: number } | null> {
  const shown = items.filter(isPicture);
  if (shown.length === 0) return null;
  const { file } = workbook;
  const { name, path, root } = await workbook.addSheet([id, title].filter(Boolean).join(' '), EMPTY_SHEET);
  const drawingPath = `xl/drawings/${posix.basename(path)}`;
  const sheet = new Worksheet(root);
  sheet.setWidth(0, 2);
  let line = 0;
  const addLine = (text: string): void => sheet.write({ line: ++line, column: 1 }, text, 0);
  addLine(title);
  const pictures: Anchor[] = [];
  for (const reportItem of shown) {
    const { stepNumber: number, caption } = reportItem.item;
    const description = caption ?? reportItem.name;
    line++;
    addLine(
      number === undefined ? description : t('Step {number}: {action}', { number, action: description }),
    );
    const picture = await officePicture(reportItem, PICTURE_BOX);
    if (typeof picture === 'string') {
      addLine(picture);
      continue;
    }
    const mediaPath = `xl/media/${picture.filename}`;
    await file.addPicture(mediaPath, picture.mediaType, picture.content);
    pictures.push({
      ...picture,
      row: line,
      description,
      id: await file.relate(drawingPath, 'image', mediaPath),
    });
    line += Math.ceil(picture.height / ROW_PIXELS);
  }
  if (pictures.length > 0) {
    await file.addPart(drawingPath, drawingXml(pictures), 'drawing');
    root.add(
      `<drawing xmlns:r="${RELATIONSHIPS}" r:id="${await file.relate(path, 'drawing', drawingPath)}"/>`,
    );
  }
  return { name, count: shown.length };
}

/** Adds a sheet with the warnings, at which the workbook opens. */
export async function addWarningSheet(workbook: PlanWorkbook, warnings: readonly string[]): Promise<void> {
  const { root } = await workbook.addSheet(t('Warnings'), EMPTY_SHEET);
  const sheet = new Worksheet(root);
  const lines = [t('Do not rely on these results without checking the package.'), '', ...warnings];
  for (const [index, text] of lines.flatMap((each) => each.split('\n')).entries())
    sheet.write({ line: index + 1, column: 0 }, text, 0);
  workbook.showLastSheet();
}
