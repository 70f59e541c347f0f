import { posix } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { essenceOf, PLAIN_TEXT, UNKNOWN_TYPE } from '@shared/evidence/media-types';
import { ENGLISH } from '@shared/language/language';
import { fill, type Message, msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { assertCount, LIMITS } from '@shared/limits';
import type { PlanTable } from '@shared/package/exchange';
import { BLANK_STEP } from '@shared/package/steps';
import { quote, shorten } from '@shared/text/wording';
import type { ByteSource } from '../../archive/byte-source';
import type { ImportOptions, PlannedCase, PlannedItem, PlannedStep } from './plan';
import type { Source } from './source';
import type { Spool } from './spool';
import type { Outcome } from './values';

/** The state that all test reports in one imported file, folder or ZIP share. */
export interface ImportContext {
  source: Source;
  spool: Spool;
  options: ImportOptions;
  /** The names of the source's files that were used as attachments. */
  attached: Set<string>;
}

export interface ReportedStep extends Outcome {
  title: string;
  steps?: ReportedStep[];
}

export type ReportedCase = Omit<PlannedCase, 'values'> & Outcome & { values?: PlannedCase['values'] };

/** The totals that a report declares. */
export interface Totals {
  tests?: number;
  failed?: number;
  skipped?: number;
}

/** Collects the cases and notes that an importer reads from one report, and has helpers for building them. */
export class Report {
  readonly cases: PlannedCase[] = [];
  readonly notes: string[] = [];
  /** Information that needs no attention, unlike `notes`. */
  readonly remarks: string[] = [];
  /** If the report is a test plan, the names of the custom fields that its columns define. */
  fields: string[] | undefined;
  table: PlanTable | undefined;
  /**
   * The program that wrote the report, if several programs can write this format during one test run, as
   * TestNG's JUnit reporters do. Otherwise empty.
   */
  writer = '';
  misnamesClasses = false;
  /**
   * A failed case to add if no report of the same import contains a failed case. The importer of a report
   * that has only totals sets this, so that a failure in those totals is not lost.
   */
  expectedFailure: PlannedCase | undefined;
  /**
   * The cases that stand for a whole suite or run and not for one test. The report's declared totals do not
   * count them.
   */
  private readonly suiteCases = new Set<PlannedCase>();
  private readonly unknownStatuses = new Map<string, number>();

  constructor(
    readonly name: string,
    private readonly context: ImportContext,
  ) {}

  get options(): ImportOptions {
    return this.context.options;
  }

  get parts(): ReadonlyMap<string, ByteSource> {
    return this.context.source.parts ?? new Map();
  }

  add({ original, values = [], items, steps, ...details }: ReportedCase): PlannedCase {
    this.options.signal?.throwIfAborted();
    if (original !== undefined)
      this.unknownStatuses.set(original, (this.unknownStatuses.get(original) ?? 0) + 1);
    const given = [...values, ['Original status', original ?? ''] as [string, string]].filter(
      ([, value]) => value !== '',
    );
    // Clone the strings, because a substring keeps its whole parent string in memory.
    const added = { ...structuredClone({ ...details, values: given }), items, steps };
    assertCount(
      this.cases.push(added),
      LIMITS.entries,
      msg('The number of tests in {name} is over the limit of {limit}.', { name: this.name }),
    );
    return added;
  }

  /** Adds a failed case for a failure that belongs to no test. */
  addFailure(title: string, items: PlannedItem[], executedAt?: string): PlannedCase {
    const added = this.add({ title, status: 'fail', items, executedAt });
    this.suiteCases.add(added);
    return added;
  }

  /**
   * Adds the evidence of a whole suite or run to the first of its `cases`. If there are no cases, it creates
   * one with this `title` to hold the evidence.
   */
  addToSuite(title: string, cases: readonly PlannedCase[], items: PlannedItem[]): void {
    if (cases[0]) cases[0].items.push(...items);
    else if (items.length > 0) this.suiteCases.add(this.add({ title, status: null, items }));
  }

  /** Returns a list with one text item, or an empty list if the text is empty. */
  text(caption: string, text: string, type = PLAIN_TEXT): PlannedItem[] {
    const plain = stripTerminalCodes(text);
    return plain === '' ? [] : [this.content(caption, plain, type)];
  }

  content(caption: string, content: string | Buffer, type?: string | null): PlannedItem {
    return {
      caption: structuredClone(caption),
      type: declaredType(type),
      ...this.context.spool.store(content),
    };
  }

  /** Builds a step. The beginning of the `failure` message becomes its actual result. */
  step({ title, status, steps = [] }: ReportedStep, failure = '', items: PlannedItem[] = []): PlannedStep {
    const actual = shorten(stripTerminalCodes(failure).replace(/\n(\s*\n|\s+at\s).*/s, ''), 500);
    const fields = structuredClone({ ...BLANK_STEP, action: shorten(title, 10_000), actual, status });
    return { ...fields, items: [...this.outline(steps, 'Inner steps'), ...items] };
  }

  /**
   * Formats steps as one numbered text item. Used for nested steps and for the steps of a retried test's
   * earlier attempts, which do not become steps of the case.
   */
  outline(steps: readonly ReportedStep[], caption: string): PlannedItem[] {
    const mark = ({ status, original }: ReportedStep): string =>
      status === 'pass' ? '' : `  [${status === 'fail' ? 'failed' : (original ?? 'not run')}]`;
    const lines = (list: readonly ReportedStep[], indent: string): string[] =>
      list.flatMap((step, index) => [
        `${indent}${index + 1}. ${step.title}${mark(step)}`,
        ...lines(step.steps ?? [], `${indent}    `),
      ]);
    return this.text(caption, lines(steps, '').join('\n'));
  }

  /**
   * Returns the file at `path` as an evidence item, or adds a note that says why it was left out. `bases` are
   * output folders on the machine that ran the tests. The path is also tried relative to them, because their
   * files may since have been moved next to the report.
   */
  async attachment(
    path: string,
    { caption, type, bases = [] }: { caption?: string; type?: string | null; bases?: string[] } = {},
  ): Promise<PlannedItem[]> {
    const { source, attached } = this.context;
    const causes: Message[] = [];
    for (const candidate of candidatePaths(path, bases)) {
      const found = await source.find(candidate, posix.dirname(this.name));
      if ('cause' in found) {
        causes.push(found.cause);
        continue;
      }
      attached.add(found.name);
      const described = structuredClone({
        filename: posix.basename(found.name),
        caption: caption || undefined,
      });
      return [{ ...described, content: found.content, type: declaredType(type) }];
    }
    this.notes.push(
      ...causes
        .slice(0, 1)
        .map((cause) => structuredClone(say(fill(cause, { name: quote(path.slice(-79)) })))),
    );
    return [];
  }

  /**
   * Compares the report's declared totals with the cases that were read, adds notes, and returns true if they
   * differ. If the totals include a failure that no case shows, it adds a failed case.
   */
  checkTotals(
    title: string,
    { tests, failed = 0, skipped = 0 }: Totals,
    cases: readonly PlannedCase[] = this.cases,
  ): boolean {
    const own = cases.filter((each) => !this.suiteCases.has(each));
    const failures = cases.filter(({ status }) => status === 'fail').length;
    // Tools count tests differently: some count a failed suite as a test, and some leave out tests that did
    // not run.
    const acceptableTotals = [own.length, cases.length, own.filter(({ status }) => status !== null).length];
    const where =
      title === this.name
        ? this.name
        : msg('“{title}” in {name}', { title: shorten(title, 80), name: this.name });
    const differs = tests !== undefined && !acceptableTotals.includes(tests);
    if (differs)
      this.notes.push(
        t('{where} counts {count, plural, one {# test} other {# tests}}, but holds {total}.', {
          where,
          count: tests,
          total: own.length,
        }),
      );
    const notRun = cases.filter(({ status }) => status === null).length;
    const hidesSkips = !differs && skipped > notRun && own.length === tests;
    if (hidesSkips)
      this.notes.push(
        t(
          '{where} counts {count, plural, one {# skipped test} other {# skipped tests}}, but its tests show {shown, plural, =0 {none} other {#}}. A test that passed here may not have run.',
          { where, count: skipped, shown: notRun },
        ),
      );
    if (failed <= failures) return differs || hidesSkips;
    const mismatch = msg(
      '{where} counts {count, plural, one {# failure} other {# failures}}, but its tests show {failures, plural, =0 {none} other {#}}.',
      { where, count: failed, failures },
    );
    this.notes.push(say([mismatch, msg('A failed case stands for the rest.')]));
    this.addFailure(title, this.text('Failure', say(mismatch, ENGLISH)), cases[0]?.executedAt);
    return true;
  }

  allNotes(): string[] {
    const unclear = [...this.unknownStatuses].map(([word, count]) =>
      t(
        '{count, plural, one {# test has} other {# tests have}} the status {word} in {name}, which counts as not run.',
        { count, word: quote(word), name: this.name },
      ),
    );
    return [...this.notes, ...unclear];
  }
}

/** Removes terminal colour codes, leading blank lines and trailing white space. */
function stripTerminalCodes(text: string): string {
  const hasCodes = text.includes('\x1b') || text.includes('\x9b');
  return (hasCodes ? stripVTControlCharacters(text) : text).replace(/^\s*\n/, '').trimEnd();
}

/**
 * Returns undefined if the declared media type is missing or generic, so that the type is detected from the
 * content.
 */
function declaredType(type?: string | null): string | undefined {
  const essence = essenceOf(type ?? '');
  return essence === null || essence === UNKNOWN_TYPE ? undefined : essence;
}

/**
 * Lists the paths at which to look for an attachment. In case the results were moved, leading folders are
 * dropped too: `a/b/c.png` also gives `b/c.png`. It is not shortened to `c.png`, which could be another
 * test's file.
 */
function candidatePaths(given: string, bases: readonly string[]): string[] {
  const slashed = (path: string): string => path.replaceAll('\\', '/');
  const path = slashed(given);
  const segments = path
    .split('/')
    .filter((segment) => segment !== '' && segment !== '..')
    .slice(-12);
  const endings = segments.slice(0, -1).map((_, index) => segments.slice(index).join('/'));
  const withinBases = bases
    .map((base) => `${slashed(base).replace(/\/$/, '')}/`)
    .flatMap((base) => (path.startsWith(base) ? path.slice(base.length) : []));
  return [...new Set([path, ...endings, ...withinBases])];
}
