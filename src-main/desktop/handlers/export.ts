import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { currentLanguage } from '@shared/language/language';
import { t } from '@shared/language/translate';
import { RUN_BY_NAME } from '@shared/package/case-groups';
import { EXPORT_FILE_TYPES } from '@shared/package/exchange';
import { shorten } from '@shared/text/wording';
import { writeChunksAtomically } from '../../archive/disk/atomic-file';
import { exhibitHome } from '../../archive/disk/home';
import { exportPackage } from '../../exchange/export';
import { readLogo } from '../../exchange/report/logo';
import { fieldsOf } from '../../formats/evp/model/fields';
import { changeSettings } from '../../workspace/settings';
import { printPdf } from '../files/print-pdf';
import { chooseTeamFile, saveStarterTemplate, teamFileName, teamFilesFor } from './team-files';
import type { HandlersOf } from './ipc';
import { signerFor } from '../signing/keys';
import { chooseToOpen, chooseToSave } from '../windows/dialogs';
import { languageFor } from '../windows/window-language';

const MAX_NOTE_LENGTH = 400;

/**
 * The path of the logo for reports. The user's logo is copied into Exhibit's home folder, so that the
 * original can be moved or deleted.
 */
const logoPath = (): string => join(exhibitHome(), 'report-logo');
const hasLogo = (): boolean => existsSync(logoPath());

export const exportHandlers: HandlersOf<'export'> = {
  'export:has-logo': hasLogo,

  'export:set-logo': async (window, isWanted) => {
    const [path] = isWanted
      ? await chooseToOpen(window, {
          filters: [{ name: t('Pictures'), extensions: ['png', 'jpg', 'jpeg'] }],
          properties: ['openFile'],
        })
      : [];
    if (path !== undefined) await writeChunksAtomically(logoPath(), [(await readLogo(path)).bytes]);
    else if (!isWanted) await rm(logoPath(), { force: true });
    return hasLogo();
  },

  'export:team-file': (_window, kind) => teamFileName(kind),

  'export:set-team-file': async (window, kind, isWanted) => {
    if (isWanted) await chooseTeamFile(window, kind);
    else await changeSettings(() => ({ [kind]: '' }));
    return teamFileName(kind);
  },

  'export:save-starter': saveStarterTemplate,

  'export:run': async (window, { caseIds, key, choices, ...wanted }) => {
    const session = window.evp;
    const { workspace, title } = session;
    const signer = key && (await signerFor(key));
    const { name, extension } = EXPORT_FILE_TYPES[wanted.format];
    const teamFiles = await teamFilesFor(wanted.format);
    // A copy of a workbook with macros must keep its extension, or Excel refuses it.
    const ending = teamFiles.plan === undefined ? extension : extname(teamFiles.plan).slice(1);
    const [path = null] = wanted.perCase
      ? await chooseToOpen(window, { properties: ['openDirectory', 'createDirectory'] })
      : [await chooseToSave(window, `${title}.${ending}`, { name, extensions: [ending] })];
    if (path === null) return false;
    if (choices) await changeSettings(() => ({ report: choices }));
    // `choices.coverage` names the case field by which the report shows test coverage. Use it only if this
    // package has that field, because the choice may be remembered from another package.
    const coverage = [...fieldsOf(workspace.document).map((field) => field.name), RUN_BY_NAME].find(
      (each) => each === choices?.coverage,
    );
    const layout = choices && { ...choices, coverage, logo: hasLogo() ? logoPath() : undefined };
    const language = choices?.language ? await languageFor(choices.language) : currentLanguage();
    const chosen = caseIds && new Set(caseIds);
    const exporting = window.tasks.run(t('Exporting'), (task) =>
      workspace.read(async (snapshot) => {
        const cases = snapshot.document.cases.filter(({ id }) => chosen?.has(id) ?? true);
        const request = {
          ...task,
          ...wanted,
          ...layout,
          ...teamFiles,
          path,
          printPdf,
          cases,
          signer,
          language,
        };
        return exportPackage(await session.verify(snapshot, task), request);
      }),
    );
    // The export is not awaited, so that the dialog closes and the user can go on working.
    exporting.then(
      ({ problems, notes }) =>
        window.notify({
          // The notes of a filled-in plan list the results that are missing from it.
          tone: problems.length > 0 || (wanted.format === 'plan' && notes.length > 0) ? 'warning' : 'info',
          message: [
            problems.length > 0
              ? t('Saved {name}, marked as altered.', { name: basename(path) })
              : t('Saved {name}.', { name: basename(path) }),
            ...problems.slice(0, 3),
            ...notes.slice(-6).map((note) => shorten(note, MAX_NOTE_LENGTH)),
          ].join(' '),
        }),
      (error: unknown) => window.reportFailure(error),
    );
    return true;
  },
};
