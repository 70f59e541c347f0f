// The team's own Word form and workbook. Their paths stay in the main process, and the page gets only their names.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import type { ExportFormat, TeamFile } from '@shared/package/exchange';
import { writeChunksAtomically } from '../../archive/disk/atomic-file';
import type { ExportRequest } from '../../exchange/exporter';
import { changeSettings, readSettings } from '../../workspace/settings';
import { chooseToOpen, chooseToSave, type Filter } from '../windows/dialogs';
import type { PackageWindow } from '../windows/package-window';

const FILTERS: Record<TeamFile, Filter> = {
  wordTemplate: { name: msg('Word document'), extensions: ['docx', 'dotx'] },
  planWorkbook: { name: msg('Excel workbook'), extensions: ['xlsx', 'xlsm'] },
};

async function teamFilePath(kind: TeamFile): Promise<string | undefined> {
  const path = (await readSettings())[kind];
  return path !== '' && existsSync(path) ? path : undefined;
}

export async function teamFileName(kind: TeamFile): Promise<string | null> {
  const path = await teamFilePath(kind);
  return path === undefined ? null : basename(path);
}

export async function chooseTeamFile(window: PackageWindow, kind: TeamFile): Promise<void> {
  const [path] = await chooseToOpen(window, { filters: [FILTERS[kind]], properties: ['openFile'] });
  if (path !== undefined) await changeSettings(() => ({ [kind]: path }));
}

/** Makes an imported workbook the one that the export offers to fill in. */
export async function rememberWorkbook(path: string): Promise<void> {
  if (/\.xls[xm]$/i.test(path)) await changeSettings(() => ({ planWorkbook: path }));
}

export async function saveStarterTemplate(window: PackageWindow): Promise<void> {
  const path = await chooseToSave(window, `${t('Template')}.docx`, {
    ...FILTERS.wordTemplate,
    extensions: ['docx'],
  });
  if (path === null) return;
  const { starterTemplate } = await import('../../exchange/report/template/starter');
  await writeChunksAtomically(path, [await starterTemplate()]);
  await changeSettings(() => ({ wordTemplate: path }));
}

/** Returns the files that an export in this format is filled into. A workbook is read as it was when it was imported. */
export async function teamFilesFor(
  format: ExportFormat,
): Promise<Pick<ExportRequest, 'template' | 'plan' | 'planOptions'>> {
  if (format === 'docx') return { template: await teamFilePath('wordTemplate') };
  const plan = format === 'plan' ? await teamFilePath('planWorkbook') : undefined;
  if (plan === undefined) return {};
  const { readAsRemembered } = await import('../importing/preview-reading');
  const reading = await readAsRemembered(plan, {});
  await reading.plan.close();
  return { plan, planOptions: reading.remembered };
}
