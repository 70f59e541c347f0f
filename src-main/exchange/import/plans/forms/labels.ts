// Tells the labels of a form from its values.
import { roleOfLabel } from '../vocabulary';
import { type Cell, type Field, type Heading, isStepPart, type Kind } from './form';

const MAX_LABEL_LENGTH = 70;
const MAX_BARE_WORDS = 4;
const LIST_MARK = /^[ \t]*(?:\d{1,3}[.)]|[-*•–])\s+/;
const BRACKETS = /[(（][^()（）]*[)）]/g;
const COUNTER = /^(?:\p{L}{1,2} ?)?[#№]$/u;
const NEXT = /^(?:next|further|alternative) (?=steps?\b)/i;
const CODE = /^[^\p{L}\d]{0,4}((?:\p{Lu}{1,12}[-_ ]?){1,4}\d[\w.-]{0,20}(?<![.-]))\]?(.*)$/u;
const NUMBERED = /^([\p{L} -]{2,30}?) ?([#№]? ?\d[\d.]{0,10}(?<!\.))(.*)$/u;
/** Test data such as "Name1: Ann", which only reads like a label. */
const VARIABLE = /^\s*name\d+[:：]/i;
const SEPARATOR = /^\s*(?:[:：.|–—-]\s*|$)/;

export function kindOf(label: string): Kind | undefined {
  if (label.length > MAX_LABEL_LENGTH) return undefined;
  if (COUNTER.test(label)) return 'number';
  const plain = label
    .replace(BRACKETS, '')
    .replace(NEXT, '')
    .replace(/['’]s\b/, '');
  const kind = roleOfLabel(label);
  if (kind === 'likelyTitle' && /[#№]$/.test(label)) return 'id';
  return kind ?? (plain === label ? undefined : roleOfLabel(plain));
}

/** The kind of a label without a colon. Only a few words qualify, since a sentence may start like a label. */
export function kindOfBare(text: string): Kind | undefined {
  const kind = kindOf(text);
  if (!kind || LIST_MARK.test(text) || /\p{L}{4}[.!。]$/u.test(text)) return undefined;
  const [name = ''] = text.replace(BRACKETS, '').split('/');
  return name.trim().split(/\s+/).length <= (kind === 'status' ? 3 : MAX_BARE_WORDS) ? kind : undefined;
}

/** Reads a cell as a known label or as one that ends in a colon, with the value that follows in the same cell. */
export function fieldIn(cell: Cell): Field | undefined {
  const text = cell.text.replace(LIST_MARK, '');
  const [, name, rest = ''] = /^([^:：\n]{1,70})[:：](?!\/\/)(.*)$/s.exec(text) ?? [];
  if (name === undefined) {
    const kind = kindOfBare(cell.text);
    return kind && emptyField(kind, cell);
  }
  const value = withoutIndent(rest);
  const kind = kindOf(name.trim());
  const isResponseCode = kind === 'status' && /^\d{3}\b/.test(value);
  if (isResponseCode || (!kind && (value !== '' || text !== cell.text))) return undefined;
  const field = emptyField(kind ?? 'other', { ...cell, text: name.trim() });
  return value === '' ? field : { ...field, values: [{ ...cell, text: value }], position: 'inline' };
}

/** Reads a text whose first line is only a label, even an unknown one. */
export function blockIn(cell: Cell): Field | undefined {
  const [, name, value] = /^(\p{L}[^:：\n]{0,40})[:：] *\n(.+)$/su.exec(cell.text) ?? [];
  if (name === undefined || value === undefined) return undefined;
  return {
    ...emptyField('other', { ...cell, text: name }),
    values: [{ ...cell, text: value }],
    position: 'inline',
  };
}

export function emptyField(kind: Kind, label: Cell): Field {
  return { kind, label, values: [], end: Infinity };
}

export function isListItem(text: string): boolean {
  return LIST_MARK.test(text);
}

/** Splits a paragraph or list that is made up of labels and their values at each label of the first's style. */
export function splitAtLabels(cell: Cell): Cell[] {
  const [first = '', ...lines] = cell.text.split('\n');
  const style = styleOf(first);
  const labelIn = (line: string): Field | undefined =>
    styleOf(line) === style && /[:：]/.test(line) && !VARIABLE.test(line)
      ? fieldIn({ ...cell, text: line.replace(LIST_MARK, '') })
      : undefined;
  const listsFields = labelIn(first) && lines.some((line) => labelIn(line)?.kind === 'action');
  if (lines.length === 0 || !(listsFields || fieldIn({ ...cell, text: first }))) return [cell];
  const parts = [[/[:：]/.test(first) ? first : `${first}:`]];
  for (const line of lines) {
    if (labelIn(line)) parts.push([line]);
    else parts.at(-1)?.push(line);
  }
  return parts.map((part) => ({ ...cell, text: part.join('\n').replace(listsFields ? LIST_MARK : '', '') }));
}

/** The indent and the kind of list mark with which a line starts. */
function styleOf(line: string): string {
  return /^\s*(?:\d+[.)]|[-*•–])?/.exec(line)?.[0].replace(/\d+/, '1') ?? '';
}

/** Reads a line that starts with a case's id, such as "TC-01: Log in" or "Test case 3". */
export function numberedHeading(text: string): Heading | undefined {
  if (text.length > 300) return undefined;
  const [, name = '', number, afterNumber] = NUMBERED.exec(text) ?? [];
  const [, code, afterCode] = CODE.exec(text) ?? [];
  const kind = kindOf(name);
  if (isStepPart(kind)) return undefined;
  const isCase = kind === 'likelyTitle' || kind === 'id';
  const [id, rest] = code === undefined && isCase ? [number, afterNumber] : [code, afterCode];
  if (id === undefined || rest === undefined || !SEPARATOR.test(rest)) return undefined;
  return { id: id.trim(), title: rest.replace(SEPARATOR, ''), isGuess: false };
}

function withoutIndent(text: string): string {
  const indent = /^ *\n([ \t]+)/.exec(text)?.[1] ?? '';
  return text.replaceAll(`\n${indent}`, '\n').trim();
}
