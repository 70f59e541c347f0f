import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import type { ExportFormat } from '@shared/exchange';
import type { TaskOptions } from '@shared/task';
import type { Verdict } from '@shared/verdict';
import { resolveLinks } from '../archive/atomic-file';
import type { StoredCase } from '../formats/evp/document';
import type { EvpSnapshot } from '../formats/evp/integrity';
import type { Signer } from '../trust/key-record';
import type { PrintPdf } from './report/pdf';
import type { ExportOutcome } from './report/write-report';

/** What an export may need from its front end; each is asked for only by the formats that use it. */
export interface ExportRequest extends TaskOptions {
  format: ExportFormat;
  cases: readonly StoredCase[];
  path: string;
  stream?: string;
  scope?: string;
  verify: () => Promise<Verdict>;
  signer: () => Promise<Signer>;
  printPdf: PrintPdf;
}

export async function exportPackage(snapshot: EvpSnapshot, request: ExportRequest): Promise<ExportOutcome> {
  const { format, cases, path } = request;
  const zip = snapshot.file?.zip;
  if (zip && (await resolveLinks(path).catch(() => path)) === zip.path) {
    throw new ExhibitError(
      'usage',
      'same-file',
      'An export cannot replace the package that it is made from.',
    );
  }
  if (format === 'epack')
    return {
      problems: [],
      notes: await (await import('./packs/export')).exportPack(snapshot, cases, path, request),
    };
  if (format === 'bundle') {
    await (
      await import('./packs/export')
    ).exportBundle(snapshot, cases, path, await request.signer(), request);
    return { problems: [], notes: [] };
  }
  const isSaved = zip && snapshot.file.document === snapshot.document && format !== 'zip';
  const file = isSaved ? { name: basename(zip.path), sha256: await zip.file.sha256(request.signal) } : null;
  const input = { contents: snapshot, cases, verdict: await request.verify(), file };
  return (await import('./report/write-report')).writeReport(format, input, path, request.printPdf, request);
}
