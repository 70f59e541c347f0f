// Puts a workbook's pictures into rows, and keeps count of those that need a note.
import { posix } from 'node:path';
import { t } from '@shared/language/translate';
import type { CellPosition, SheetBuilder } from './sheet-builder';
import type { ZipParts } from './zip-parts';

const SHOWN_FORMAT = /\.(png|jpe?g|jfif|gif|bmp|webp|svg)$/i;

export class WorkbookPictures {
  private readonly unused: Set<string>;
  private leftOut = 0;
  private notShown = 0;

  /** `stored` matches the lower-case paths of the parts that are pictures. */
  constructor(
    private readonly workbook: ZipParts,
    stored: RegExp,
  ) {
    this.unused = new Set(workbook.paths.filter((path) => stored.test(path)));
  }

  /** Adds the picture at `path` to a sheet. Without a position or a stored file, it counts as left out. */
  place(sheet: SheetBuilder, position: CellPosition | undefined, path = ''): void {
    const content = this.workbook.get(path);
    this.ignore(path);
    if (!content || !position || !(position.line >= 1)) {
      this.leftOut++;
      return;
    }
    if (!SHOWN_FORMAT.test(path)) this.notShown++;
    sheet.addPicture(position.line, { column: position.column, filename: posix.basename(path), content });
  }

  /** Marks a file as needing no note, because it is another version of a picture that was placed. */
  ignore(path = ''): void {
    this.unused.delete(path.toLowerCase());
  }

  notes(): string[] {
    const { name } = this.workbook;
    const count = this.leftOut + this.unused.size;
    const notes: string[] = [];
    if (count > 0)
      notes.push(
        t(
          '{count, plural, one {# picture in {name} is in no row or is not stored in the file, and was} other {# pictures in {name} are in no row or are not stored in the file, and were}} left out.',
          { name, count },
        ),
      );
    if (this.notShown > 0)
      notes.push(
        t(
          '{name} has {count, plural, one {# picture} other {# pictures}} in a format that Exhibit cannot show, such as EMF or TIFF.',
          { name, count: this.notShown },
        ),
      );
    return notes;
  }
}

/**
 * Whether a picture that starts `offset` below the top of a row is meant for the next row. Pictures are placed
 * by hand, and often overlap the row above a little. All lengths are in the same unit.
 */
export function belongsToNextRow(rowHeight: number, offset: number, pictureHeight: number): boolean {
  const overlap = rowHeight - offset;
  return offset > 0 && overlap >= 0 && overlap < rowHeight / 3 && overlap < pictureHeight / 2;
}
