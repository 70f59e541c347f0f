// Repairs the two commonest faults of hand-written Markdown tables, which would turn their rows into plain text.

const EMPTY_ROW = '| |';

/**
 * Gives the line below a header as many cells as the header, and fills blank lines between rows with empty rows.
 * Every line keeps its number.
 */
export function repairTables(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  const isRow = (at: number): boolean => lines[at]?.trimStart().startsWith('|') ?? false;
  const isDelimiter = (at: number): boolean => isRow(at) && /^[\s|:]*-[\s|:-]*$/.test(lines[at] ?? '');
  let [isInTable, isInCode] = [false, false];
  return lines
    .map((line, at) => {
      if (/^\s*(```|~~~)/.test(line)) isInCode = !isInCode;
      if (!isInTable && !isInCode && isDelimiter(at) && isRow(at - 1)) {
        isInTable = true;
        return line.slice(0, line.indexOf('|') + 1) + '-|'.repeat(cellCount(lines[at - 1] ?? ''));
      }
      if (isInTable && line.trim() === '' && isRow(at + 1) && !isDelimiter(at + 2)) return EMPTY_ROW;
      isInTable &&= line.trim() !== '' && !line.startsWith('#');
      return line;
    })
    .join('\n');
}

function cellCount(row: string): number {
  return row.trim().replace(/\\./g, 'x').slice(1).replace(/\|$/, '').split('|').length;
}
