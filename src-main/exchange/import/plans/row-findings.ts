// Collects what was guessed or skipped while rows became cases, and says each kind of thing once.
import { fill, type Message, msg } from '@shared/language/message';
import { say } from '@shared/language/translate';
import { quote } from '@shared/text/wording';
import { placeOf, type Row, type Sheet, sheetNameOf } from './sheet';

const NOTES = {
  aboveHeader: msg('{place}: left out for standing above the header ({text}).'),
  otherHeader: msg(
    '{place}: a header with other columns. The rows below it are still read by the first header.',
  ),
  extraCells: msg(
    '{place}: more cells than the header has. They are kept in fields named after their columns.',
  ),
  hidden: msg('{place}: left out because hidden ({text}).'),
  example: msg('{place}: taken for an example and left out ({text}).'),
  noCase: msg('{place}: left out for having no title and no step ({text}).'),
  doubtfulFooter: msg('{place}: skipped as totals or a legend ({text}).'),
  section: msg('{place}: taken for a section heading, not a case ({text}).'),
  sameId: msg('{place}: taken for a new case, although the case above has the same id.'),
  sameTitle: msg('{place}: taken for a further step of the case above, which has the same title.'),
  wrapped: msg('{place}: taken for text that continues from the row above.'),
  untitled: msg('{place}: no title, so the case is named after its other cells or its place.'),
  noSteps: msg('{place}: no steps were found, although nearly all other cases have some.'),
  plainLines: msg('{place}: the steps have no numbers, so they were split at line breaks.'),
  outsideForm: msg('{place}: left out because it belongs to no field of a form ({text}).'),
  lostPictures: msg('{place}: pictures that belong to no case were left out.'),
};

const REMARKS = {
  preamble: msg('{place}: skipped as text above the header ({text}).'),
  repeatedHeader: msg('{place}: skipped as a repeat of the header.'),
  blank: msg('{place}: skipped as not filled in.'),
  aroundForms: msg('{place}: skipped as a heading, an introduction or an empty form ({text}).'),
  footer: msg('{place}: skipped as totals or a legend ({text}).'),
  resultsOnLastStep: msg(
    '{place}: the results are not numbered like the steps, so the last step has them all.',
  ),
};

type Finding = keyof typeof NOTES | keyof typeof REMARKS;

const MAX_LINES = 10;
const MAX_QUOTES = 3;

export class RowFindings {
  private readonly found = new Map<string, Set<Row>>();

  constructor(private readonly sheet: Sheet) {}

  add(finding: Finding, row: Row): void {
    this.found.set(finding, (this.found.get(finding) ?? new Set<Row>()).add(row));
  }

  notes(): string[] {
    return this.describe(NOTES);
  }

  remarks(): string[] {
    return this.describe(REMARKS);
  }

  private describe(messages: Record<string, Message>): string[] {
    return Object.entries(messages).flatMap(([finding, message]) => {
      const rows = [...(this.found.get(finding) ?? [])].sort((a, b) => a.line - b.line);
      if (rows.length === 0) return [];
      const quotes = rows.slice(0, MAX_QUOTES).map(({ cells }) => quote(cells.filter(Boolean).join(' ')));
      const text = [...quotes, ...(rows.length > MAX_QUOTES ? ['…'] : [])].join(', ');
      return say(fill(message, { place: this.placeOfAll(rows), text }));
    });
  }

  private placeOfAll(rows: readonly Row[]): Message {
    const [first] = rows;
    if (first && rows.length === 1) return placeOf(this.sheet, first);
    const [own = '', other] = new Set(rows.map((row) => sheetNameOf(this.sheet, row)));
    const name = other === undefined ? own : this.sheet.name;
    const lines = rows
      .slice(0, MAX_LINES)
      .map(({ line }) => line)
      .join(', ');
    const count = rows.length - MAX_LINES;
    const list = count > 0 ? msg('{list} and {count} more', { list: lines, count }) : lines;
    return name === '' ? msg('Lines {list}', { list }) : msg('Rows {list} of {name}', { list, name });
  }
}
