import { posix } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { essenceOf, PLAIN_TEXT, UNKNOWN_TYPE } from '@shared/evidence/media-types';
import { ENGLISH } from '@shared/language/language';
import { fill, type Message, msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { assertCount, LIMITS } from '@shared/limits';
import type { PlanTable } from '@shared/package/exchange';
import { quote, shorten } from '@shared/text/wording';
import type { ByteSource } from '../../archive/byte-source';
import type { ImportOptions, PlannedCase, PlannedItem, PlannedStep } from './plan';
import type { Source } from './source';
import type { Spool } from './spool';
import type { Outcome } from './values';

/** What all the reports of one source share. */
export interface Surroundings {
  source: Source;
  spool: Spool;
  options: ImportOptions;
  /** The names of the source's files that have been taken as attachments. */
  attached: Set<string>;
}

export interface ReportedStep extends Outcome {
  title: string;
  steps?: ReportedStep[];
}

export type ReportedCase = Omit<PlannedCase, 'values'> & Outcome & { values?: PlannedCase['values'] };

/** What a report says of itself. */
export interface Totals {
  tests?: number;
  failed?: number;
}

/** What an importer makes of one report, and its means of doing so. */
export class Report {
  readonly cases: PlannedCase[] = [];
  readonly notes: string[] = [];
  /** The fields of a test plan. */
  fields: string[] | undefined;
  table: PlanTable | undefined;
  /** Tells apart the programs that write one format, where one run may leave a report from each. */
  writer = '';
  misnamesClasses = false;
  /** A failure that is only counted here, and that some other report of the source must show. */
  expectedFailure: PlannedCase | undefined;
  /** Cases that stand for a suite or a run, and which its totals therefore do not count as tests. */
  private readonly standIns = new Set<PlannedCase>();
  private readonly unclearStatuses = new Map<string, number>();

  constructor(
    readonly name: string,
    private readonly around: Surroundings,
  ) {}

  get options(): ImportOptions {
    return this.around.options;
  }

  get parts(): ReadonlyMap<string, ByteSource> {
    return this.around.source.parts ?? new Map();
  }

  add({ original, values = [], items, steps, ...details }: ReportedCase): PlannedCase {
    this.options.signal?.throwIfAborted();
    if (original !== undefined)
      this.unclearStatuses.set(original, (this.unclearStatuses.get(original) ?? 0) + 1);
    const given = [...values, ['Original status', original ?? ''] as [string, string]].filter(
      ([, value]) => value !== '',
    );
    // A copy, since a piece of a string keeps the whole of it in memory.
    const added = { ...structuredClone({ ...details, values: given }), items, steps };
    assertCount(
      this.cases.push(added),
      LIMITS.entries,
      msg('The number of tests in {name} is over the limit of {limit}.', { name: this.name }),
    );
    return added;
  }

  /** A failure that belongs to no test, as a failed case. */
  addFailure(title: string, items: PlannedItem[], executedAt?: string): PlannedCase {
    const added = this.add({ title, status: 'fail', items, executedAt });
    this.standIns.add(added);
    return added;
  }

  /** Evidence of a suite or a run goes to the first of its cases. */
  addToSuite(title: string, cases: readonly PlannedCase[], items: PlannedItem[]): void {
    if (cases[0]) cases[0].items.push(...items);
    else if (items.length > 0) this.standIns.add(this.add({ title, status: null, items }));
  }

  /** Nothing for empty text. */
  text(caption: string, text: string, type = PLAIN_TEXT): PlannedItem[] {
    const plain = withoutCodes(text);
    return plain === '' ? [] : [this.content(caption, plain, type)];
  }

  content(caption: string, content: string | Buffer, type?: string | null): PlannedItem {
    return {
      caption: structuredClone(caption),
      type: declaredType(type),
      ...this.around.spool.keep(content),
    };
  }

  /** `failure` is what went wrong, whose beginning is its actual result. */
  step({ title, status, steps = [] }: ReportedStep, failure = '', items: PlannedItem[] = []): PlannedStep {
    const actual = shorten(withoutCodes(failure).replace(/\n(\s*\n|\s+at\s).*/s, ''), 500);
    const fields = structuredClone({ action: shorten(title, 10_000), expected: '', actual, status });
    return { ...fields, items: [...this.outline(steps, 'Inner steps'), ...items] };
  }

  /** Steps as text, for those that are no steps of the case: inner ones, and those of earlier attempts. */
  outline(steps: readonly ReportedStep[], caption: string): PlannedItem[] {
    const mark = ({ status, original }: ReportedStep): string =>
      status === 'pass' ? '' : `  [${status === 'fail' ? 'failed' : (original ?? 'not run')}]`;
    const lines = (list: readonly ReportedStep[], indent: string): string[] =>
      list.flatMap((step, at) => [
        `${indent}${at + 1}. ${step.title}${mark(step)}`,
        ...lines(step.steps ?? [], `${indent}    `),
      ]);
    return this.text(caption, lines(steps, '').join('\n'));
  }

  /** `bases` are folders of the machine that ran the tests, whose files may now be beside the report. */
  async attachment(
    path: string,
    { caption, type, bases = [] }: { caption?: string; type?: string | null; bases?: string[] } = {},
  ): Promise<PlannedItem[]> {
    const { source, attached } = this.around;
    const causes: Message[] = [];
    for (const candidate of whereabouts(path, bases)) {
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
   * Says where what a report counts differs from the cases that were read from it, and returns whether it does.
   * If it counts a failure that none of them shows, that becomes a failed case.
   */
  checkTotals(
    title: string,
    { tests, failed = 0 }: Totals,
    cases: readonly PlannedCase[] = this.cases,
  ): boolean {
    const own = cases.filter((each) => !this.standIns.has(each));
    const failures = cases.filter(({ status }) => status === 'fail').length;
    // Some writers leave out the tests that did not run, and some count a broken suite as one.
    const fair = [own.length, cases.length, own.filter(({ status }) => status !== null).length];
    const where =
      title === this.name
        ? this.name
        : msg('“{title}” in {name}', { title: shorten(title, 80), name: this.name });
    const differs = tests !== undefined && !fair.includes(tests);
    if (differs)
      this.notes.push(
        t('{where} counts {count, plural, one {# test} other {# tests}}, but holds {total}.', {
          where,
          count: tests,
          total: own.length,
        }),
      );
    if (failed <= failures) return differs;
    const doubt = msg(
      '{where} counts {count, plural, one {# failure} other {# failures}}, but its tests show {failures, plural, =0 {none} other {#}}.',
      { where, count: failed, failures },
    );
    this.notes.push(say([doubt, msg('A failed case stands for the rest.')]));
    this.addFailure(title, this.text('Failure', say(doubt, ENGLISH)), cases[0]?.executedAt);
    return true;
  }

  allNotes(): string[] {
    const unclear = [...this.unclearStatuses].map(([word, count]) =>
      t(
        '{count, plural, one {# test has} other {# tests have}} the status {word} in {name}, which counts as not run.',
        { count, word: quote(word), name: this.name },
      ),
    );
    return [...this.notes, ...unclear];
  }
}

/** A terminal's colour codes are taken out. */
function withoutCodes(text: string): string {
  const hasCodes = text.includes('\x1b') || text.includes('\x9b');
  return (hasCodes ? stripVTControlCharacters(text) : text).replace(/^\s*\n/, '').trimEnd();
}

/** Undefined where the report's word is of no use, so that the content decides. */
function declaredType(type?: string | null): string | undefined {
  const essence = essenceOf(type ?? '');
  return essence === null || essence === UNKNOWN_TYPE ? undefined : essence;
}

/** The path itself, then its endings, for results that were moved. A file's bare name alone could be another test's. */
function whereabouts(given: string, bases: readonly string[]): string[] {
  const slashed = (path: string): string => path.replaceAll('\\', '/');
  const path = slashed(given);
  const segments = path
    .split('/')
    .filter((segment) => segment !== '' && segment !== '..')
    .slice(-12);
  const endings = segments.slice(0, -1).map((_, at) => segments.slice(at).join('/'));
  const withinBases = bases
    .map((base) => `${slashed(base).replace(/\/$/, '')}/`)
    .flatMap((base) => (path.startsWith(base) ? path.slice(base.length) : []));
  return [...new Set([path, ...endings, ...withinBases])];
}
