// Reads the scenarios of a Gherkin feature file as cases that have not been run.
import { AstBuilder, dialects, Errors, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import type { Feature } from '@cucumber/messages';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { assertBytes, LIMITS } from '@shared/limits';
import { joinFirstFew, quote } from '@shared/text/wording';
import { type Document, importError } from '../../document';
import type { Report } from '../../report';
import { PlanBudget } from '../plan-budget';
import { casesOfFeature } from './gherkin-cases';
import { Keywords, languageOf } from './gherkin-keywords';
import { repairGherkin, type SourceLine } from './gherkin-repair';

const MAX_LISTED_LINES = 10;

export function readGherkin({ bytes, name }: Document, report: Report): void {
  assertBytes(bytes.length, LIMITS.planTextBytes, name);
  const text = bytes.toString().normalize();
  const lines = text.split(/\r\n?|\n/);
  const declared = /^[ \t]*# *language *: *([\w-]+)/im.exec(text)?.[1] ?? 'en';
  const language = languageOf(
    lines.map((line) => line.trim()),
    declared,
  );
  const dialect = dialects[language];
  const { features = [], correctedLines = [] } = dialect ? repairGherkin(lines, new Keywords(dialect)) : {};
  if (features.length === 0)
    throw importError(
      'malformed-gherkin',
      msg('{name} has no line that starts with a Gherkin keyword, such as “Scenario:”.', { name }),
    );
  if (language !== declared)
    report.notes.push(t('{name} was read as if it began with “# language: {language}”.', { name, language }));
  if (correctedLines.length > 0)
    report.notes.push(
      t('Lines of {name} that are not valid Gherkin were corrected or skipped: {list}.', {
        name,
        list: joinFirstFew(correctedLines.map(String), MAX_LISTED_LINES),
      }),
    );

  const budget = new PlanBudget(name);
  for (const feature of features.flatMap((each) => parseFeature(each, language, name) ?? []))
    for (const each of casesOfFeature(feature, budget)) report.add(each);
  const stepless = report.cases.filter(({ steps }) => steps?.length === 0).map(({ title }) => quote(title));
  if (stepless.length > 0)
    report.notes.push(
      t('No steps were found in these scenarios: {list}.', { list: joinFirstFew(stepless, 3) }),
    );
  report.fields = [...new Set(report.cases.flatMap(({ values }) => values.map(([field]) => field)))];
}

function parseFeature(lines: readonly SourceLine[], language: string, name: string): Feature | undefined {
  const parser = new Parser(new AstBuilder(() => ''), new GherkinClassicTokenMatcher(language));
  try {
    return parser.parse(lines.map(({ text }) => text).join('\n')).feature;
  } catch (error) {
    if (!(error instanceof Errors.GherkinException)) throw error;
    const first = error instanceof Errors.CompositeParserException ? error.errors[0] : error;
    const line = first instanceof Errors.GherkinException ? lines[first.location.line - 1] : undefined;
    throw importError(
      'malformed-gherkin',
      line
        ? msg('Line {line} of {name} is not valid Gherkin: {text} cannot stand in that place.', {
            name,
            line: line.number,
            text: quote(line.text.trim()),
          })
        : msg('{name} ends inside a doc string. Add its closing quotes.', { name }),
    );
  }
}
