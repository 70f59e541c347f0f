import { isAlreadyCompressed } from '@shared/media-types';
import type { TaskOptions } from '@shared/task';
import { writeChunksAtomically } from '../../archive/atomic-file';
import { writeFreshZip } from '../../archive/fresh-zip';
import { mapPaced } from '../../archive/pacing';
import type { PrintPdf } from './pdf';
import { buildReport, type ReportInput } from './report';

export type ReportFormat = 'html' | 'pdf' | 'xlsx' | 'zip';

export interface ExportOutcome {
  /** Evidence that is altered or missing. */
  problems: string[];
  notes: string[];
}

/** Writes a report atomically: a failed or cancelled one leaves no file. */
export async function writeReport(
  format: ReportFormat,
  input: ReportInput,
  path: string,
  print: PrintPdf,
  task: TaskOptions,
): Promise<ExportOutcome> {
  const report = await buildReport(input);
  let notes: string[] = [];
  if (format === 'html') await writeChunksAtomically(path, (await import('./html')).htmlReport(report, task));
  else if (format === 'pdf') await (await import('./pdf')).writePdf(report, path, print, task);
  else if (format === 'xlsx') notes = await (await import('./xlsx')).writeXlsx(report, path, task);
  else {
    const byCase = await mapPaced(report.cases, ({ folder, items }) =>
      items.flatMap(({ name, item, content }) =>
        content ? { path: `${folder}/${name}`, content, compress: !isAlreadyCompressed(item.type) } : [],
      ),
    );
    await writeFreshZip(
      path,
      { files: byCase.flat(), folders: report.cases.map(({ folder }) => folder) },
      task,
    );
  }
  return { problems: report.problems, notes };
}
