import type { TaskOptions } from '@shared/task';
import { writeChunksAtomically } from '../../archive/atomic-file';
import { writeFreshZip } from '../../archive/fresh-zip';
import { passGate } from '../../formats/evp/gate';
import { type Outcome, problemsOf } from '../outcome';
import { plainFiles } from '../plain-files';
import type { PrintPdf } from './pdf';
import { buildReport, type ReportInput } from './report';

export type ReportFormat = 'html' | 'pdf' | 'xlsx' | 'zip';

/** Writes a report atomically: a failed or cancelled one leaves no file. */
export async function writeReport(
  format: ReportFormat,
  input: ReportInput,
  path: string,
  print: PrintPdf,
  task: TaskOptions,
): Promise<Outcome> {
  const errors = passGate(input.source, { making: 'report' });
  if (format === 'zip') {
    const { files, folders } = await plainFiles(input.source, input.cases);
    await writeFreshZip(path, { files, folders: folders.map(({ name }) => name) }, task);
    return { problems: problemsOf(errors, folders), notes: [] };
  }
  const report = await buildReport(input);
  let notes: string[] = [];
  if (format === 'html') await writeChunksAtomically(path, (await import('./html')).htmlReport(report, task));
  else if (format === 'pdf') await (await import('./pdf')).writePdf(report, path, print, task);
  else notes = await (await import('./xlsx')).writeXlsx(report, path, task);
  return { problems: problemsOf(errors, report.folders), notes };
}
