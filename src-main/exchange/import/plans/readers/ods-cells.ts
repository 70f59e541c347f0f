// Gives the value and the links of a cell of an .ods file.
import { descendants, elementsAt, TEXT_NODE, type XmlElement } from '../../xml';
import { exactTime } from './number-formats';
import { addressInFormula, type CellValue } from './sheet-builder';
import { prefixedAttribute } from './zip-parts';

/** Longer runs of spaces are shortened, because a few bytes can stand for any number of them. */
const MAX_SPACES = 100;

/** The file stores each cell's text as it is shown, so no number format has to be applied. */
export function valueOf(cell: XmlElement): CellValue {
  const date = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d))?/.exec(prefixedAttribute(cell, 'date-value') ?? '');
  const time = date?.[1] && exactTime(date[1], date[2]);
  const paragraphs = elementsAt(cell, 'p');
  const stored = time ?? prefixedAttribute(cell, 'string-value') ?? prefixedAttribute(cell, 'value') ?? '';
  return { text: paragraphs.length > 0 ? paragraphs.map(textOf).join('\n') : stored, time };
}

export function linksOf(cell: XmlElement): string[] {
  const anchors = elementsAt(cell, 'p').flatMap((paragraph) => descendants(paragraph, /^a$/));
  return [
    ...anchors.map((anchor) => prefixedAttribute(anchor, 'href') ?? ''),
    addressInFormula(prefixedAttribute(cell, 'formula')),
  ].filter(Boolean);
}

/** Reads an attribute that says how many times something occurs. The default is once. */
export function countAt(element: XmlElement, attribute: string): number {
  const count = Number(prefixedAttribute(element, attribute));
  return count >= 1 ? Math.floor(count) : 1;
}

function textOf(element: XmlElement): string {
  switch (element.name) {
    case TEXT_NODE:
      return element.text;
    case 's':
      return ' '.repeat(Math.min(countAt(element, 'c'), MAX_SPACES));
    case 'tab':
      return '\t';
    case 'line-break':
      return '\n';
    default:
      return element.children.map(textOf).join('');
  }
}
