// The formats of test plans. Each but Gherkin has a reader that turns a file into sheets.
import type { Document } from '../document';
import type { Importer } from '../importer';
import { readCsv } from '../plans/csv-rows';
import { planInDocument } from '../plans/documents/document-plan';
import { isGherkin, isMarkdown } from '../plans/readers/text-formats';
import { ZipParts } from '../plans/readers/zip-parts';
import type { Sheet } from '../plans/sheet';
import type { Report } from '../report';
import { readSheets, readTables } from './plans';

/** Reads a plan's sheets. It adds a note to `report` for anything that it leaves out. */
type PlanReader = (document: Document, report: Report) => Sheet[] | Promise<Sheet[]>;

/** The first format that recognises a file reads it, so CSV, which accepts any text, comes last. */
export const PLAN_IMPORTERS: readonly Importer[] = [
  planFormat(
    'Test plan (Excel)',
    ({ form }) => form === 'xlsx' || form === 'zip',
    async (_, report) => (await import('../plans/readers/xlsx')).readXlsx(partsOf(report), report),
  ),
  planFormat(
    'Test plan (Excel 97-2003)',
    ({ form }) => form === 'old office',
    async (document, { notes }) => (await import('../plans/readers/xls')).readXls(document, notes),
  ),
  planFormat(
    'Test plan (OpenDocument)',
    ({ form }) => form === 'ods',
    async (_, report) => (await import('../plans/readers/ods')).readOds(partsOf(report), report),
  ),
  documentFormat(
    'Test plan (Word)',
    ({ form }) => form === 'docx',
    async (_, report) => (await import('../plans/readers/docx')).readDocx(partsOf(report), report.notes),
  ),
  {
    format: 'Test plan (Gherkin)',
    kind: 'plan',
    recognises: isGherkin,
    read: async (document, report) =>
      (await import('../plans/readers/gherkin')).readGherkin(document, report),
  },
  documentFormat('Test plan (Markdown)', isMarkdown, async (document, report) =>
    (await import('../plans/readers/markdown')).readMarkdown(document, report),
  ),
  planFormat(
    'Test plan (CSV)',
    ({ form }) => form === 'text',
    ({ bytes, name }) => [readCsv(bytes.toString(), name)],
  ),
];

function planFormat(format: string, recognises: Importer['recognises'], reader: PlanReader): Importer {
  return {
    format,
    kind: 'plan',
    recognises,
    read: async (document, report) => readSheets(await reader(document, report), report),
  };
}

/** The reader of a text document returns one sheet, with its paragraphs and tables in order. */
function documentFormat(
  format: string,
  recognises: Importer['recognises'],
  reader: (document: Document, report: Report) => Promise<Sheet>,
): Importer {
  return {
    format,
    kind: 'plan',
    recognises,
    read: async (document, report) =>
      readTables([planInDocument(await reader(document, report), report)], report),
  };
}

function partsOf({ name, parts }: Report): ZipParts {
  return new ZipParts(name, parts);
}
