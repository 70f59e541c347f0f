// Turns what a spreadsheet, a web page or Word puts on the clipboard into tab-separated text.

export interface PastedTable {
  text: string;
  /** The number of pictures in the table, which the text cannot hold. */
  pictureCount: number;
}

const BLOCKS = /^(P|DIV|LI|UL|OL|TR|PRE|H[1-6])$/;

/** Prefers the HTML, because in the plain text of a web page or Word, a line break in a cell looks like a new row. */
export function pastedTable(html: string, text: string): PastedTable | null {
  // A parsed document is inert: it runs no script and loads nothing.
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  if (!body.querySelector('table')) return text.includes('\t') ? { text, pictureCount: 0 } : null;
  const rows = [...body.querySelectorAll('table, h1, h2, h3, h4, h5, h6')]
    .filter((element) => !element.parentElement?.closest('table'))
    .flatMap((element) => (element.matches('table') ? rowsOf(element) : [[textOf(element)]]));
  const quoted = (cell = ''): string => (/["\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return {
    text: rows.map((cells) => Array.from(cells, (cell) => quoted(cell)).join('\t')).join('\n'),
    pictureCount: body.querySelectorAll('table img').length,
  };
}

/** A merged cell has its text in its first row and column, as in a CSV file that a spreadsheet saves. */
function rowsOf(table: HTMLTableElement): string[][] {
  const firstFreeRow: number[] = [];
  return [...table.rows].map((row, line) => {
    const cells: string[] = [];
    let column = 0;
    for (const cell of row.cells) {
      while ((firstFreeRow[column] ?? 0) > line) column++;
      cells[column] = textOf(cell);
      for (const end = column + cell.colSpan; column < end; column++)
        firstFreeRow[column] = line + cell.rowSpan;
    }
    cells.length = Math.max(column, firstFreeRow.length);
    return cells;
  });
}

function textOf(element: Element): string {
  const lines = rawText(element).split('\n');
  return lines
    .map((line) => line.replace(/ +/g, ' ').trim())
    .filter(Boolean)
    .join('\n');
}

function rawText(node: Node): string {
  if (node.nodeType === Node.TEXT_NODE) return (node.textContent ?? '').replace(/\s+/g, ' ');
  if (['STYLE', 'SCRIPT'].includes(node.nodeName)) return '';
  if (node.nodeName === 'BR') return '\n';
  const text = [...node.childNodes].map(rawText).join('');
  if (node.nodeName === 'LI') return `\n${markerOf(node as Element)} ${text.trim()}\n`;
  if (node.nodeName === 'TD') return `${text} `;
  return BLOCKS.test(node.nodeName) ? `\n${text}\n` : text;
}

/** A list's numbers are not part of its text, but they say which result belongs to which step. */
function markerOf(item: Element): string {
  const list = item.parentElement;
  if (list?.nodeName !== 'OL' || list.parentElement?.closest('li')) return '-';
  return `${(list as HTMLOListElement).start + [...list.children].indexOf(item)}.`;
}
