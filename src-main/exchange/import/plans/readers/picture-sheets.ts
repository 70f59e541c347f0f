// Teams often keep screenshots on other sheets, and link to them from the row of the test.
import { t } from '@shared/language/translate';
import { groupBy } from '@shared/lists/group-by';
import { quote } from '@shared/text/wording';
import type { PlanBudget } from '../plan-budget';
import { type Sheet, widthOf } from '../sheet';
import { indexOfLine, type InnerLink, type SheetContent } from './sheet-builder';

export type LinkedSheet = Sheet & SheetContent;

/** Matches `Sheet!A1` and `'My sheet'!$A$1:B2`, and the same with the full stop of OpenDocument. */
const LOCATION = /^\$?(?:'(.+)'|(.+?))(?:[!.]\$?[A-Z]{1,3}\$?(\d+)(?::[^!]{1,20})?)?$/i;

/**
 * Moves the pictures of each sheet of pictures to the rows that link to it, and returns the other sheets. If
 * rows link to different places in one sheet, each gets the pictures from its place down to the next one.
 */
export function takeLinkedPictures(sheets: LinkedSheet[], budget: PlanBudget, remarks: string[]): Sheet[] {
  const pictureSheets = new Set(sheets.filter(isPictureSheet));
  const links = sheets.flatMap((sheet) => (pictureSheets.has(sheet) ? [] : sheet.innerLinks.map(withTarget)));
  const linksBySheet = groupBy(links, ({ sheet }) => sheet);
  const taken = [...pictureSheets].filter(({ name, rows }) => {
    const linksByLine = groupBy(linksBySheet.get(name.toLowerCase()) ?? [], ({ line }) => line);
    const lines = [...linksByLine.keys()].sort((a, b) => a - b);
    for (const [index, line] of lines.entries()) {
      const start = index === 0 ? 0 : indexOfLine(rows, line);
      const end = indexOfLine(rows, lines[index + 1] ?? Infinity);
      const pictures = rows.slice(start, end).flatMap((row) => row.pictures ?? []);
      for (const [row, [link]] of groupBy(linksByLine.get(line) ?? [], (each) => each.row)) {
        budget.add('attachments', pictures.length);
        for (const picture of pictures) (row.pictures ??= []).push({ ...picture, column: link?.column ?? 0 });
      }
    }
    return lines.length > 0;
  });
  if (taken.length > 0)
    remarks.push(
      t('The pictures on {list} were given to the rows that link to them.', {
        list: taken.map(({ name }) => quote(name)).join(', '),
      }),
    );
  return sheets.filter((sheet) => !taken.includes(sheet)).map(({ innerLinks, ...sheet }) => sheet);
}

/** A sheet of pictures has no table or form: only captions, and perhaps links that lead back. */
function isPictureSheet({ rows, innerLinks }: LinkedSheet): boolean {
  const linking = new Set(innerLinks.map(({ row }) => row));
  const linksOnlyBack = innerLinks.length <= rows.flatMap(({ pictures = [] }) => pictures).length;
  return (
    rows.some(({ pictures }) => pictures) &&
    rows.every((row) => widthOf(row) <= (linksOnlyBack && linking.has(row) ? 2 : 1))
  );
}

function withTarget(link: InnerLink): InnerLink & { sheet: string; line: number } {
  const [, quoted, plain = '', line = '1'] = LOCATION.exec(link.location.slice(0, 300)) ?? [];
  return { ...link, sheet: (quoted?.replaceAll("''", "'") ?? plain).toLowerCase(), line: Number(line) };
}
