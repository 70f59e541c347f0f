// Lists the sheets of an .xlsx file, and parses references to their cells.
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { assertBytes, LIMITS } from '@shared/limits';
import { shorten } from '@shared/text/wording';
import type { ByteSource } from '../../../../archive/byte-source';
import { importError } from '../../document';
import { elementsAt } from '../../xml';
import { PlanBudget } from '../plan-budget';
import { prefixedAttribute, type ZipParts } from './zip-parts';

export const WORKBOOK_PART = 'xl/workbook.xml';

/** The longest sheet name that is read. Excel writes none longer. */
export const MAX_NAME_LENGTH = 255;

export interface ListedSheet {
  name: string;
  isHidden: boolean;
  /** The path of the sheet's XML file in the workbook. */
  path: string;
}

export interface SheetIndex {
  sheets: ListedSheet[];
  /** True if the workbook counts days from 1904, and not from 1900. */
  isDate1904: boolean;
}

/**
 * Lists the sheets, each with the path of its XML file in the workbook. Throws on faults that show without
 * reading those files, such as a missing file or one that two sheets share.
 */
export async function listSheets(workbook: ZipParts): Promise<SheetIndex> {
  const book = await workbook.root(WORKBOOK_PART);
  if (!book)
    throw importError(
      'unknown-format',
      msg('{name} is no .xlsx workbook: save the plan as one, or as CSV.', { name: workbook.name }),
    );
  const budget = new PlanBudget(workbook.name);
  const relationships = await workbook.relationships(WORKBOOK_PART);
  const namesByPart = new Map<ByteSource, string>();
  let bytes = 0;
  const sheets = elementsAt(book, 'sheets', 'sheet').map((element) => {
    const { attributes } = element;
    budget.add('sheets');
    const path = relationships.get(prefixedAttribute(element, 'id') ?? '')?.target ?? '';
    const name = shorten(attributes.name ?? t('Sheet'), MAX_NAME_LENGTH);
    const part = workbook.get(path);
    if (!part)
      throw importError(
        'malformed-workbook',
        msg('The sheet {name} is missing from {other}.', { name, other: workbook.name }),
      );
    const first = namesByPart.get(part);
    if (first !== undefined)
      throw importError(
        'malformed-workbook',
        msg(
          'The sheets {first} and {second} of {name} are stored in the same part, so the workbook is damaged.',
          { first, second: name, name: workbook.name },
        ),
      );
    namesByPart.set(part, name);
    assertBytes(
      (bytes += part.size),
      LIMITS.allJsonBytes,
      msg('The size of all sheets in {name} is over the limit of {limit}.', { name: workbook.name }),
    );
    return { name, isHidden: /hidden/i.test(attributes.state ?? ''), path };
  });
  return { sheets, isDate1904: isTrue(elementsAt(book, 'workbookPr')[0]?.attributes.date1904) };
}

/** Parses a cell reference. Columns start at 0 and lines at 1, so `B7` gives column 1 and line 7. */
export function parseCellReference(reference: string): { column: number; line: number } {
  const [, letters = '', digits] = /^([A-Z]*)(\d*)/.exec(reference) ?? [];
  const column = Array.from(letters).reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return { column, line: Number(digits) };
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}
