// Finds the words in which a workbook records results.
import type { StatusWord } from '@shared/package/exchange';
import { type CaseStatus, statusLabel, STATUSES } from '@shared/package/package-view';
import { ENGLISH } from '@shared/language/language';
import { keyOf } from '@shared/text/header-patterns';
import type { CellPlace } from '../import/plans/origin';
import { statusOfWord } from '../import/plans/statuses';
import type { XmlNode } from '../office/xml-tree';
import type { PlanWorkbook } from './plan-workbook';
import { covers, parseRange } from './worksheet';

/** Words for passed and failed that go together. A workbook with only passes has no word for a failure yet. */
const PAIRS = [
  ['Pass', 'Fail'],
  ['Passed', 'Failed'],
  ['OK', 'NOK'],
  ['Yes', 'No'],
  ['Bestanden', 'Fehlgeschlagen'],
  ['Aprobado', 'Fallido'],
  ['Aprovado', 'Reprovado'],
  ['Passou', 'Falhou'],
  ['Réussi', 'Échoué'],
  ['Пройден', 'Провален'],
  ['合格', '不合格'],
  ['○', '×'],
];

/** The result words of one column. */
export class StatusWords {
  /** The workbook's own words, the most authoritative first. */
  private readonly words: string[];
  private readonly chosen: Map<string, CaseStatus>;

  constructor(workbook: PlanWorkbook, places: readonly CellPlace[], chosen: readonly StatusWord[] = []) {
    this.chosen = new Map(chosen.map(([word, status]) => [keyOf(word), status]));
    const inCells = places.map((place) => workbook.textAt(place)).sort((a, b) => a.length - b.length);
    // A phrase such as "Failed (BUG-12)" is about its own row.
    const isPlain = (word: string): boolean => word !== '' && !/[\d(:\n]/.test(word);
    const found = [
      ...listedWords(workbook, places[0]),
      ...inCells.filter(isPlain),
      ...countedWords(workbook),
    ];
    this.words = [...new Set([...found, ...chosen.map(([word]) => word).filter(isPlain)])].filter(Boolean);
  }

  /** Returns undefined for a word that is not known. */
  statusOf(word: string): CaseStatus | undefined {
    return this.chosen.has(keyOf(word)) ? this.chosen.get(keyOf(word)) : statusOfWord(word);
  }

  wordFor(status: CaseStatus): string {
    const isWanted = (word: string): boolean =>
      this.statusOf(word) === status && (status !== null || !/^(n\W?a|skip|\W*$)/i.test(word));
    const own = this.words.find(isWanted);
    if (own !== undefined) return own;
    const other = this.words.find((word) => this.statusOf(word)) ?? '';
    const pair = PAIRS.find((words) => words.some((word) => keyOf(word) === keyOf(other)));
    const candidates = [pair?.[STATUSES.indexOf(status)], statusLabel(status)];
    const word = candidates.find((each) => each && isWanted(each)) ?? statusLabel(status, ENGLISH);
    if (other.length > 2 && other === other.toUpperCase()) return word.toUpperCase();
    return other !== other.toUpperCase() && other === other.toLowerCase() ? word.toLowerCase() : word;
  }
}

/** Returns the entries of the drop-down list that a cell has. */
function listedWords(workbook: PlanWorkbook, place: CellPlace | undefined): string[] {
  if (!place) return [];
  const applies = (validation: XmlNode): boolean =>
    (validation.get('sqref') ?? validation.first('sqref')?.text ?? '')
      .split(' ')
      .some((reference) => covers(parseRange(reference), place));
  const validation = workbook.sheet(place.sheet).root.descendants('dataValidation').find(applies);
  const formula = validation?.first('formula1')?.text.trim() ?? '';
  if (formula.startsWith('"'))
    return formula
      .slice(1, -1)
      .split(',')
      .map((word) => word.trim());

  const names = workbook.root.first('definedNames')?.all() ?? [];
  const reference = names.find((name) => name.get('name') === formula)?.text ?? formula;
  const [, quoted, plain, cells = ''] = /^(?:'(.+)'!|(.+)!)?(.*)$/.exec(reference) ?? [];
  const range = parseRange(cells);
  return workbook
    .rowsOf(quoted?.replaceAll("''", "'") ?? plain ?? place.sheet)
    .flatMap(({ line, cells: texts }) => texts.filter((_, column) => covers(range, { line, column })));
}

/** Returns the texts that the workbook's formulas count, and that its conditional formats colour. */
function countedWords({ sheets }: PlanWorkbook): string[] {
  return [...sheets.values()].flatMap(({ root }) =>
    [
      ...root.descendants('f').filter(({ text }) => text.includes('COUNTIF')),
      ...root.all('conditionalFormatting').flatMap((each) => each.descendants('formula')),
    ].flatMap(({ text }) =>
      [...text.matchAll(/"([^"]{0,40})"/g)].map(([, word = '']) => word.replace(/[*=]/g, '')),
    ),
  );
}
