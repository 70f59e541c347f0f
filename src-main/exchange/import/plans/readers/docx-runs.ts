// Reads what a Word paragraph shows: its text, links, pictures and text boxes.
import { elementsAt, type XmlElement } from '../../xml';
import { isOn, valueAt, type WordStyles } from './docx-styles';
import { prefixedAttribute, type Relationship } from './zip-parts';

const CHARACTERS = new Map([
  ['tab', ' '],
  ['ptab', ' '],
  ['br', '\n'],
  ['cr', '\n'],
  ['noBreakHyphen', '-'],
]);

/** The check boxes, ticks and arrows of symbol fonts, keyed by the font and the last byte of their code. */
const SYMBOLS = new Map(
  Object.entries<Record<string, string>>({
    Wingdings: {
      '6F': '☐',
      '71': '☐',
      '72': '☐',
      A8: '☐',
      '78': '☒',
      FD: '☒',
      FE: '☑',
      FB: '✗',
      FC: '✓',
      E0: '→',
      E8: '→',
    },
    'Wingdings 2': { A3: '☐', '2A': '☐', '51': '☒', '53': '☒', '54': '☒', '52': '☑', '4F': '✗', '50': '✓' },
    Symbol: { D6: '✓', AE: '→', B7: '•' },
  }).flatMap(([font, codes]) =>
    Object.entries(codes).map(([code, symbol]): [string, string] => [`${font} ${code}`, symbol]),
  ),
);

export interface ParagraphRuns {
  text: string;
  isBold: boolean;
  links: string[];
  /** The part that holds each picture, or undefined if the picture is not stored in the file. */
  picturePaths: (string | undefined)[];
  textBoxes: XmlElement[];
}

/** Returns the children that Word shows, so none for deleted text, a placeholder or a table of contents. */
export function shownChildren(element: XmlElement): XmlElement[] {
  const { name, children } = element;
  if (name === 'del' || name === 'moveFrom' || name.endsWith('Pr')) return [];
  // The children are versions of the same content, for newer and older programs.
  if (name === 'AlternateContent') return children.slice(0, 1);
  if (name !== 'sdt') return children;
  const isContents = valueAt(element, 'sdtPr', 'docPartObj', 'docPartGallery') === 'Table of Contents';
  return isContents || isOn(elementsAt(element, 'sdtPr', 'showingPlcHdr')[0]) ? [] : children;
}

export function readRuns(
  paragraph: XmlElement,
  styles: WordStyles,
  relationships: ReadonlyMap<string, Relationship>,
): ParagraphRuns {
  const runs: ParagraphRuns = { text: '', isBold: true, links: [], picturePaths: [], textBoxes: [] };
  const relationshipOf = (element: XmlElement, attribute: string): Relationship | undefined =>
    relationships.get(prefixedAttribute(element, attribute) ?? '');
  let fieldCodes = '';

  const visit = (element: XmlElement, run: XmlElement): void => {
    const { name } = element;
    if (name === 'r' && isOn(styles.runProperty(element, paragraph, 'vanish'))) return;
    if (name === 'txbxContent') return void runs.textBoxes.push(element);
    if (name === 'blip' || name === 'imagedata') {
      const stored = relationshipOf(element, name === 'blip' ? 'embed' : 'id');
      const isLinked = stored?.isExternal ?? prefixedAttribute(element, 'link') !== undefined;
      if (stored || isLinked) runs.picturePaths.push(isLinked ? undefined : stored?.target);
    }
    const link = name === 'hyperlink' ? relationshipOf(element, 'id') : undefined;
    const anchor = link && prefixedAttribute(element, 'anchor');
    if (link?.isExternal) runs.links.push(anchor ? `${link.target}#${anchor}` : link.target);
    if (name === 'instrText') fieldCodes += element.text;
    if (name === 'fldSimple') fieldCodes += prefixedAttribute(element, 'instr') ?? '';

    const text = textOf(element, run);
    runs.text += text;
    if (runs.isBold && /[\p{L}\p{N}]/u.test(text))
      runs.isBold = isOn(styles.runProperty(run, paragraph, 'b'));
    for (const child of shownChildren(element)) visit(child, name === 'r' ? element : run);
  };
  visit(paragraph, paragraph);
  for (const [, address = ''] of fieldCodes.matchAll(/HYPERLINK\s+"([^"]+)"/g)) runs.links.push(address);
  return runs;
}

function textOf(element: XmlElement, run: XmlElement): string {
  const { name, text } = element;
  switch (name) {
    case 't': {
      const font = prefixedAttribute(elementsAt(run, 'rPr', 'rFonts')[0], 'ascii');
      const pattern = font?.startsWith('Wingdings') ? /\S/g : /[\uf000-\uf0ff]/g;
      return text.replace(pattern, (letter) => symbolOf(font, letter.charCodeAt(0).toString(16)) ?? letter);
    }
    case 'sym':
      return symbolOf(prefixedAttribute(element, 'font'), prefixedAttribute(element, 'char')) ?? '\ufffd';
    case 'checkBox':
      return isOn(elementsAt(element, 'checked')[0] ?? elementsAt(element, 'default')[0]) ? '☒' : '☐';
    case 'ddList':
      return valueAt(elementsAt(element, 'listEntry')[Number(valueAt(element, 'result') ?? 0)]) ?? '';
    default:
      return CHARACTERS.get(name) ?? '';
  }
}

function symbolOf(font = '', hexCode = ''): string | undefined {
  return SYMBOLS.get(`${font} ${hexCode.slice(-2).toUpperCase()}`);
}
