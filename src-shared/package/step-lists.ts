// Parses steps from a numbered list, or from rows copied from a spreadsheet.
import { type NumberedLine, numberedList } from './numbered-lists';
import { BLANK_STEP, type Step } from './steps';

/** Returns the steps in pasted text, or null if it is not a list of at least two steps. */
export function pastedSteps(pasted: string): Step[] | null {
  const text = pasted.replace(/\r\n?/g, '\n');
  const list = text.trim().includes('\n') ? numberedList(text) : null;
  const steps = fromRows(text) ?? (list?.introduction === '' ? list.items.map(stepOf) : null);
  return steps && steps.length > 1 ? steps : null;
}

function stepOf({ text }: NumberedLine): Step {
  return { ...BLANK_STEP, action: text };
}

/**
 * Parses rows copied from a spreadsheet as steps, or returns null if a row has only one cell. A spreadsheet
 * puts tabs between cells, and quotes around a cell that has a line break.
 */
function fromRows(text: string): Step[] | null {
  const rows: string[][] = [[]];
  for (const [, quoted, plain = '', end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g)) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end !== '\t') rows.push([]);
  }
  const filled = rows.filter((cells) => cells.some(Boolean));
  if (!filled.every((cells) => cells.length > 1)) return null;
  const isNumbered = filled.every(([first = '']) => /^\d+[.)]?$/.test(first));
  return filled.map((cells) => {
    const [action = '', ...rest] = cells.slice(Number(isNumbered));
    return { ...BLANK_STEP, action, expected: rest.filter(Boolean).join('\n') };
  });
}
