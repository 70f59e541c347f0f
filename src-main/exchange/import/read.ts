import { basename, posix, resolve } from 'node:path';
import { ExhibitError, isCancellation, messageOf } from '@shared/errors';
import type { JsonObject } from '@shared/json';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { joinFirstFew } from '@shared/text/wording';
import { sha256 } from '../../archive/byte-source';
import { Document, probeFile, type FileProbe, importError } from './document';
import type { Importer } from './importer';
import { IMPORTERS } from './importers';
import { JsonPart } from './json-part';
import { findDuplicates } from './duplicates';
import type { ImportOptions, ImportPlan } from './plan';
import { Report, type ImportContext } from './report';
import { openSource, type SourceFile } from './source';
import { Spool } from './spool';
import { describeUnsupportedFormat } from './unsupported';

/**
 * File names that suggest a test report. When a folder is imported, an empty file with such a name is
 * reported as unreadable. Other empty files are ignored.
 */
const REPORT_FILE_NAME = /\.(xml|trx|har)$|(result|report|container|cucumber|ctrf)[^/]*\.json$/i;
const PLAN_FILE_NAME = /\.(csv|tsv|xlsx|xlsm|xls|ods|feature)$/i;
/** Files that can be a test plan, but are more often evidence. */
const TEXT_DOCUMENT_NAME = /\.(docx|md)$/i;
const MAX_LISTED_FILES = 5;

/**
 * Reads a report, a HAR recording, a test plan, or a folder or ZIP of results. The format is detected from
 * the content.
 */
export async function readImport(path: string, options: ImportOptions = {}): Promise<ImportPlan> {
  const source = await openSource(path, options);
  const spool = new Spool();
  const close = (): Promise<void> => {
    spool.close();
    return source.close();
  };
  try {
    const reading = new SourceReader(basename(resolve(path)), {
      source,
      spool,
      options,
      attached: new Set(),
    });
    for (const file of source.files) await reading.addFile(file);
    return { ...(await reading.plan()), close };
  } catch (error) {
    await close();
    throw error;
  }
}

/**
 * Whether a file or folder that the user dropped on the window should be imported as test results or a test
 * plan, rather than attached as evidence. On the start screen, there is no package to attach it to.
 */
export async function looksImportable(path: string, { isStartScreen = false } = {}): Promise<boolean> {
  const source = await openSource(path, {}).catch(() => null);
  try {
    if (source?.isSingleFile && PLAN_FILE_NAME.test(path)) return true;
    if (source?.isSingleFile && TEXT_DOCUMENT_NAME.test(path))
      return isStartScreen || (await readsAsPlan(path));
    for (const { name, open } of source?.files
      .filter((file) => /\.(xml|trx|json|har)$/i.test(file.name))
      .slice(0, 20) ?? []) {
      const content = await open();
      const probe = await probeFile(name, content);
      const json = probe.form === 'json' ? (await Document.read(probe, content, {})).json : JsonPart.NONE;
      if (IMPORTERS.some(({ kind, recognises }) => kind !== 'plan' && recognises(probe, json))) return true;
    }
    return false;
  } catch {
    return false;
  } finally {
    await source?.close();
  }
}

/** Almost any table or list gives titles, so only a document with expected results counts as a plan. */
async function readsAsPlan(path: string): Promise<boolean> {
  const { cases, close } = await readImport(path, { steps: true, dateOrder: 'dmy' });
  await close();
  return cases.some(({ steps = [] }) => steps.some(({ expected }) => expected !== ''));
}

/** Reads the files of one source one at a time, and combines them into an import plan. */
class SourceReader {
  private readonly reports: { importer: Importer; report: Report; folderDocuments?: JsonObject[] }[] = [];
  private readonly notes: string[] = [];
  private readonly failures = new Map<string, ExhibitError>();
  private readonly unsupportedNotes: string[] = [];
  private readonly ignoredFiles: string[] = [];
  private readonly namesByDigest = new Map<string, string>();

  constructor(
    private readonly name: string,
    private readonly context: ImportContext,
  ) {}

  async addFile(file: SourceFile): Promise<void> {
    const { source, options } = this.context;
    options.signal?.throwIfAborted();
    if (source.isSingleFile) return this.read(file);
    // Skip Allure's attachment files. They can contain anything, even another report.
    if (/-attachment(\.[^/]*)?$/.test(file.name)) return void this.ignoredFiles.push(file.name);
    await this.read(file).catch((error: unknown) => {
      if (!(error instanceof ExhibitError) || isCancellation(error)) throw error;
      if (REPORT_FILE_NAME.test(file.name) || error.code !== 'nothing-to-import')
        this.failures.set(file.name, error);
    });
  }

  async plan(): Promise<Omit<ImportPlan, 'close'>> {
    for (const { importer, report, folderDocuments } of this.reports)
      if (folderDocuments && 'readFolder' in importer) await importer.readFolder(folderDocuments, report);
    const isNotAttachment = (name: string): boolean => !this.context.attached.has(name);
    const unreadable = [...this.failures].flatMap(([name, error]) =>
      isNotAttachment(name) ? messageOf(error) : [],
    );
    if (unreadable[0] !== undefined && !this.context.options.skipUnreadable) {
      const more =
        unreadable.length > 1
          ? t('{count, plural, one {# more file} other {# more files}} cannot be read either.', {
              count: unreadable.length - 1,
            })
          : '';
      throw importError(
        'unreadable-file',
        msg('Nothing was imported from {name}: {cause}', { name: this.name, cause: [unreadable[0], more] }),
      );
    }

    const standalone = this.reports.filter(
      ({ report, folderDocuments }) => folderDocuments ?? isNotAttachment(report.name),
    );
    const hasResults = standalone.some(({ importer }) => importer.kind === 'results');
    const taken = standalone.filter(({ importer }) => !hasResults || importer.kind === 'results');
    const others = [
      ...this.ignoredFiles.filter(isNotAttachment),
      ...standalone.flatMap((each) => (taken.includes(each) ? [] : each.report.name)),
    ];
    const ranked = taken.toSorted((a, b) => rank(a) - rank(b));
    const { duplicates, notes } = findDuplicates(
      ranked.map(({ importer, report }) => ({
        writer: report.writer || importer.format,
        cases: report.cases,
        misnamesClasses: report.misnamesClasses,
      })),
    );
    const cases = taken.flatMap(({ report }) => report.cases).filter((each) => !duplicates.has(each));
    if (!cases.some(({ status }) => status === 'fail'))
      cases.push(...taken.flatMap(({ report }) => report.expectedFailure ?? []));

    const isRequests = taken[0]?.importer.kind === 'requests';
    if (cases.length === 0) {
      const message = [
        isRequests
          ? t('{name} holds no requests to import.', { name: this.name })
          : t('{name} holds no tests to import.', { name: this.name }),
        ...this.unsupportedNotes.slice(0, 1),
      ];
      throw importError(taken.length > 0 ? 'nothing-to-import' : 'unknown-format', message.join(' '));
    }
    const allNotes = [
      ...unreadable.map((message) => t('Skipped: {message}', { message })),
      ...this.unsupportedNotes,
      ...this.context.source.notes,
      ...this.notes,
      ...taken.flatMap(({ report }) => report.allNotes()),
      ...notes,
      ...describeIgnoredFiles(others),
    ];
    return {
      format:
        [
          ...new Set(
            ranked.flatMap(({ importer, report }) =>
              report.cases.every((each) => duplicates.has(each)) ? [] : importer.format,
            ),
          ),
        ].join(', ') ||
        (ranked[0]?.importer.format ?? ''),
      cases,
      isRequests,
      fields: taken[0]?.report.fields,
      table: taken[0]?.report.table,
      notes: [...new Set(allNotes)],
      remarks: taken.flatMap(({ report }) => report.remarks),
    };
  }

  private async read({ name, open }: SourceFile): Promise<void> {
    const { source, options } = this.context;
    const content = await open();
    const probe = await probeFile(name, content, source.parts);
    if (probe.form === 'empty') throw importError('nothing-to-import', msg('{name} is empty.', { name }));
    const refusal = describeUnsupportedFormat(probe);
    if (refusal !== null && source.isSingleFile) throw importError('unknown-format', refusal);
    if (refusal !== null) return void this.unsupportedNotes.push(refusal);

    const isJson =
      probe.form === 'json' && (source.isSingleFile || /(\.json|\.har|\/[^./]*|^[^./]*)$/i.test(name));
    const jsonDocument = isJson ? await Document.read(probe, content, options) : null;
    const importer = IMPORTERS.find(
      ({ kind, recognises }) =>
        (source.isSingleFile || kind !== 'plan') && recognises(probe, jsonDocument?.json ?? JsonPart.NONE),
    );
    if (!importer) return this.handleUnknownFormat(probe);
    const document = jsonDocument ?? (await Document.read(probe, content, options));
    this.notes.push(...document.notes);
    if (!source.isSingleFile && this.isDuplicateFile(document)) return;

    if ('readFolder' in importer)
      return void this.folderGroupFor(importer, name).push(document.json.object());
    const report = new Report(name, this.context);
    await importer.read(document, report);
    this.reports.push({ importer, report });
  }

  private handleUnknownFormat({ name, form, root }: FileProbe): void {
    const formats = IMPORTERS.map(({ format }) => format).join(', ');

    if (this.context.source.isSingleFile)
      throw importError(
        'unknown-format',
        form === 'xml'
          ? msg(
              '{name} is XML that begins with <{root}>, and none of the formats that Exhibit imports: {formats}.',
              { name, root, formats },
            )
          : msg('{name} is JSON, and none of the formats that Exhibit imports: {formats}.', {
              name,
              formats,
            }),
      );
    if (/(^|\/)TEST-[^/]*\.xml$|-result\.json$|\.trx$/.test(name))
      throw importError('unknown-format', msg('{name} is not what its name says.', { name }));
    this.ignoredFiles.push(name);
  }

  private isDuplicateFile({ name, bytes }: Document): boolean {
    const digest = sha256(bytes);
    const first = this.namesByDigest.get(digest);
    if (first === undefined) this.namesByDigest.set(digest, name);
    else this.notes.push(t('{name} is a copy of {first}, and was taken once.', { name, first }));
    return first !== undefined;
  }

  private folderGroupFor(importer: Importer, name: string): JsonObject[] {
    const folder = posix.dirname(name);
    const known = this.reports.findLast(
      (each) => each.importer === importer && posix.dirname(each.report.name) === folder,
    );
    const folderDocuments = known?.folderDocuments ?? [];
    if (!known) this.reports.push({ importer, report: new Report(name, this.context), folderDocuments });
    return folderDocuments;
  }
}

/**
 * Returns a report's sort key. If two reports contain the same test, the test is imported from the one with
 * the lower key. A report with a `writer` is one that a test framework writes in addition to its own format,
 * such as TestNG's JUnit output, so it sorts last.
 */
function rank({ importer, report }: { importer: Importer; report: Report }): number {
  return IMPORTERS.indexOf(importer) + (report.writer === '' ? 0 : IMPORTERS.length);
}

function describeIgnoredFiles(names: string[]): string[] {
  if (names.length === 0) return [];
  const named = joinFirstFew(names, MAX_LISTED_FILES);
  return [
    t(
      '{count, plural, one {# file holds no test results and was} other {# files hold no test results and were}} not imported: {named}.',
      { count: names.length, named },
    ),
  ];
}
