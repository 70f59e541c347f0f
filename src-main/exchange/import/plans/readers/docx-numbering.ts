// Works out the numbers and bullets that Word shows before paragraphs. The file stores only their rules.
import { elementsAt, type XmlElement } from '../../xml';
import { valueAt } from './docx-styles';
import { prefixedAttribute } from './zip-parts';

export const MAX_LIST_DEPTH = 8;
const MAX_PATTERN_LENGTH = 100;
/** Letters and Roman numerals grow with the number, so larger ones are written in digits. */
const MAX_SPELLED_NUMBER = 399;
const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const CYRILLIC = 'абвгдежзиклмнопрстуфхцчшщыэюя';
const ROMAN_UNITS = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
const ROMAN_TENS = ['', 'x', 'xx', 'xxx', 'xl', 'l', 'lx', 'lxx', 'lxxx', 'xc'];

export class WordNumbering {
  private readonly lists: ReadonlyMap<string | undefined, XmlElement>;
  private readonly definitions: ReadonlyMap<string | undefined, XmlElement>;
  /** The latest number at each depth. Lists with the same definition continue each other. */
  private readonly counters = new Map<XmlElement, (number | undefined)[]>();
  private readonly usedRestarts = new Set<XmlElement>();

  constructor(root: XmlElement | undefined) {
    const byId = (name: string): Map<string | undefined, XmlElement> =>
      new Map(elementsAt(root, name).map((element) => [prefixedAttribute(element, `${name}Id`), element]));
    this.lists = byId('num');
    this.definitions = byId('abstractNum');
  }

  /** Counts the next paragraph of a list, and returns its number or bullet, if it has one. */
  nextMark(listId: string, depth: number): string | undefined {
    const list = this.lists.get(listId);
    const definition = this.definitions.get(valueAt(list, 'abstractNumId'));
    if (!list || !definition) return undefined;
    const overrideAt = (at: number): XmlElement | undefined => atDepth(list, 'lvlOverride', at);
    const levelAt = (at: number): XmlElement | undefined =>
      elementsAt(overrideAt(at), 'lvl')[0] ?? atDepth(definition, 'lvl', at);
    const startAt = (at: number): number =>
      parseInt(valueAt(overrideAt(at), 'startOverride') ?? valueAt(levelAt(at), 'start') ?? '') || 0;

    const counters = (this.counters.get(definition) ?? []).slice(0, depth + 1);
    const [restart] = elementsAt(overrideAt(depth), 'startOverride');
    const previous = restart && !this.usedRestarts.has(restart) ? undefined : counters[depth];
    if (restart) this.usedRestarts.add(restart);
    counters[depth] = previous === undefined ? startAt(depth) : previous + 1;
    this.counters.set(definition, counters);

    if (valueAt(levelAt(depth), 'numFmt') === 'bullet') return '•';
    const pattern = valueAt(levelAt(depth), 'lvlText')?.slice(0, MAX_PATTERN_LENGTH);
    const mark = pattern?.replace(/%([1-9])/g, (_, digit: string) => {
      const at = Number(digit) - 1;
      return formatNumber(counters[at] ?? startAt(at), valueAt(levelAt(at), 'numFmt'));
    });
    return mark?.trim() || undefined;
  }
}

function atDepth(parent: XmlElement, name: string, depth: number): XmlElement | undefined {
  return elementsAt(parent, name).find((level) => prefixedAttribute(level, 'ilvl') === String(depth));
}

function formatNumber(number: number, format = 'decimal'): string {
  if (format === 'none') return '';
  if (format === 'decimalZero') return String(number).padStart(2, '0');
  if (number < 1 || number > MAX_SPELLED_NUMBER) return String(number);
  const inCase = (text: string): string => (/upper/i.test(format) ? text.toUpperCase() : text);
  if (format.endsWith('Roman')) return inCase(romanNumeral(number));
  if (format.endsWith('Letter')) return inCase(letters(number, LATIN));
  return format.startsWith('russian') ? inCase(letters(number, CYRILLIC)) : String(number);
}

/** After z, Word continues with aa and bb. */
function letters(number: number, alphabet: string): string {
  return alphabet.charAt((number - 1) % alphabet.length).repeat(Math.ceil(number / alphabet.length));
}

function romanNumeral(number: number): string {
  const hundreds = 'c'.repeat(Math.floor(number / 100));
  return [hundreds, ROMAN_TENS[Math.floor(number / 10) % 10], ROMAN_UNITS[number % 10]].join('');
}
