import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import type { ExportFormat } from '@shared/exchange';
import type { TaskOptions } from '@shared/task';
import { resolveLinks } from '../archive/atomic-file';
import type { StoredCase } from '../formats/evp/document';
import { type Acceptance, passGate, type Verified } from '../formats/evp/gate';
import type { Signer } from '../trust/key-record';
import { cautionsOf, describeAll, type Outcome } from './outcome';
import type { PrintPdf } from './report/pdf';

/** What an export may need from its front end; each is used only by some formats. */
export interface ExportRequest extends TaskOptions, Acceptance {
  format: ExportFormat;
  cases: readonly StoredCase[];
  path: string;
  stream?: string;
  scope?: string;
  signer?: Signer;
  printPdf: PrintPdf;
}

export async function exportPackage(source: Verified, request: ExportRequest): Promise<Outcome> {
  const { format, cases, path, acceptAltered } = request;
  const zip = source.file?.zip;
  if (zip && (await resolveLinks(path).catch(() => path)) === zip.path) {
    throw new ExhibitError(
      'usage',
      'same-file',
      'An export cannot replace the package that it is made from.',
    );
  }
  const cautions = cautionsOf(source.verdict);
  if (format === 'epack' || format === 'bundle') {
    const accepted = passGate(source, { making: 'export', acceptAltered });
    const { exportPack, exportBundle } = await import('./packs/export');
    const notes = await (format === 'epack' ? exportPack : exportBundle)(source, cases, path, request);
    return { problems: [], notes: [...describeAll(accepted), ...cautions, ...notes] };
  }
  const isSaved = zip && source.file.document === source.document && format !== 'zip';
  const file = isSaved ? { name: basename(zip.path), sha256: await zip.file.sha256(request.signal) } : null;
  const { writeReport } = await import('./report/write-report');
  const { problems, notes } = await writeReport(
    format,
    { source, cases, file },
    path,
    request.printPdf,
    request,
  );
  return { problems, notes: [...cautions, ...notes] };
}
