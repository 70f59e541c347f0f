// Reads the steps in one cell of a test plan.
import { type NumberedList, numberedList } from '@shared/package/numbered-lists';
import { bulletedList, gherkinSteps, plainLines } from './unnumbered-lists';

export interface CellStep {
  number: number;
  action: string;
  data: string;
  expected: string;
  actual: string;
}

export interface CellSteps {
  steps: CellStep[];
  /** True if nothing but line breaks told the steps apart. */
  isGuess: boolean;
}

const PLACEHOLDER = /^(?:[\s_.–—/-]*|n\/?a)$/i;
const STEPS_LABEL =
  /^(?:test )?(?:steps?(?: to \w+)?|actions?|procedure|schritte|pasos|手順|步骤) ?[:：-]+\s*/i;
const STEPS_LINE = /\n(?:test )?steps(?: to \w+)? ?[:-]? *\n/i;
const RULE = /^[-=_]{3,}$\n?/gm;
const PART_NAMES = {
  expected: String.raw`expected(?: results?| outcome)?|erwartet(?:es ergebnis)?|resultado esperado|résultat attendu|ожидаемый результат|期待結果|预期结果|预期`,
  actual: String.raw`actual(?: results?)?|tatsächliches ergebnis|resultado obtenido|фактический результат|实际结果`,
  data: String.raw`test data|testdaten`,
};
const PARTS = ['expected', 'actual', 'data'] as const;
const PART_LABEL = new RegExp(
  String.raw`(?<![^\s;；，。]|\bas )(?:${PARTS.map((part) => `(?<${part}>${PART_NAMES[part]})`).join('|')})(?: ?#?\d{1,3})? ?[:：]`,
  'giu',
);

/** Whether a cell only says that there is nothing to say, as "-" and "N/A" do. */
export function isPlaceholder(cell: string): boolean {
  return PLACEHOLDER.test(cell);
}

/**
 * Splits a cell into steps. Where a plan has a row for each step (`isStepRow`), the cell is split only if it
 * is a list from its first character on.
 */
export function stepsInCell(cell: string, isStepRow = false): CellSteps {
  if (isPlaceholder(cell)) return { steps: [], isGuess: false };
  const text = cell.replace(RULE, '').replace(STEPS_LABEL, '').trim() || cell;
  const scenario = gherkinSteps(text);
  if (scenario)
    return {
      steps: scenario.map((step, index) => ({ ...step, number: index + 1, data: '', actual: '' })),
      isGuess: false,
    };

  const [body, closingResults] = splitClosingResults(text);
  const { items, isGuess } = itemsIn(body, isStepRow);
  const steps = items.filter((item) => item.text !== '').map(({ number, text }) => stepOf(number, text));
  addResults(steps, 'expected', closingResults);
  return { steps, isGuess };
}

/**
 * Gives each numbered result to the step with its number, if the numbers leave no doubt. Otherwise the last
 * step gets them all. Returns false if a list of results could not be shared out among several steps.
 */
export function addResults(steps: readonly CellStep[], part: 'expected' | 'actual', text: string): boolean {
  const last = steps.at(-1);
  if (!last || text === '') return true;
  const list = steps.length > 1 ? numberedList(text) : null;
  const results = list?.introduction === '' ? list.items : [];
  const byNumber = new Map(steps.map((step) => [step.number, step]));
  const isParallel =
    results.length === steps.length && results.every(({ number }, at) => number === steps[at]?.number);
  // Results that count 1, 2, 3 are a list of their own. Those that skip a number must refer to steps.
  const refersToSteps =
    (list?.namesSteps === true || results.some(({ number }, at) => number > at + 1)) &&
    byNumber.size === steps.length &&
    results.every(({ number }, at) => byNumber.has(number) && number > (results[at - 1]?.number ?? 0));
  if (results.length > 0 && (isParallel || refersToSteps)) {
    for (const [at, result] of results.entries())
      append((isParallel ? steps[at] : byNumber.get(result.number)) ?? last, part, result.text);
    return true;
  }
  const [only] = results.length === 1 ? results : [];
  append(last, part, only?.number === 1 ? only.text : text);
  return results.length < 2;
}

/** Adds a line to one part of a step. */
export function append(step: CellStep, part: Exclude<keyof CellStep, 'number'>, text: string): void {
  if (text !== '') step[part] += step[part] === '' ? text : `\n${text}`;
}

function itemsIn(
  text: string,
  isStepRow: boolean,
): { items: { number: number; text: string }[]; isGuess: boolean } {
  const list = listIn(text);
  if (!list || (isStepRow && list.introduction !== '')) {
    const lines = isStepRow ? [text] : plainLines(text, (line) => line.search(PART_LABEL) === 0);
    const items = lines.map((line, at) => ({ number: at + 1, text: line.replace(STEPS_LABEL, '') || line }));
    return { items, isGuess: items.length > 1 };
  }
  const { introduction, items } = list;
  const [first, ...others] = items;
  if (!first || introduction === '') return { items, isGuess: false };
  // Before a list that starts at 2, the introduction is the first step without its number.
  const opening =
    first.number === 2
      ? [{ number: 1, text: introduction }, first]
      : [{ number: first.number, text: `${introduction}\n${first.text}` }];
  return { items: [...opening, ...others], isGuess: false };
}

/** Finds the list of steps. If a line says "Steps:", any list above it is part of the introduction. */
function listIn(text: string): NumberedList | null {
  const label = STEPS_LINE.exec(text);
  const start = label ? label.index + label[0].length : 0;
  const bulleted = bulletedList(text.slice(start));
  const list = bulleted?.introduction === '' ? bulleted : (numberedList(text.slice(start)) ?? bulleted);
  if (!list || !label) return list;
  return { ...list, introduction: `${text.slice(0, label.index)}\n${list.introduction}`.trim() };
}

/** Separates a numbered list of expected results that follows all the steps. */
function splitClosingResults(text: string): [steps: string, results: string] {
  const [label, second] = text.matchAll(PART_LABEL);
  if (!label?.groups?.['expected'] || second || label.index === 0) return [text, ''];
  const results = text.slice(label.index + label[0].length).trim();
  const list = numberedList(results);
  const isClosing = list?.introduction === '' && list.items.every(({ number }, at) => number === at + 1);
  return isClosing ? [text.slice(0, label.index).trim(), results] : [text, ''];
}

/** Moves labelled parts, such as "Expected result: …", out of a step's action. */
function stepOf(number: number, text: string): CellStep {
  const labels = [...text.matchAll(PART_LABEL)];
  const action = text.slice(0, labels[0]?.index).trim();
  const step = { number, action: action || text, data: '', expected: '', actual: '' };
  if (action === '') return step;
  for (const [at, { 0: label, index, groups }] of labels.entries()) {
    const part = PARTS.find((name) => groups?.[name]) ?? 'expected';
    append(step, part, text.slice(index + label.length, labels[at + 1]?.index).trim());
  }
  return step;
}
