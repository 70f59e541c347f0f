import { type ReactElement, useEffect, useState } from 'react';
import { t } from '@shared/language/translate';
import type { ExportFormat, TeamFile } from '@shared/package/exchange';
import { call } from '../state/bridge';
import { reportError } from '../state/notices';
import { Button } from '../ui/button';
import { Choice } from '../ui/field';

const KINDS: Partial<Record<ExportFormat, TeamFile>> = { docx: 'wordTemplate', plan: 'planWorkbook' };

interface TeamFileForm {
  fields: ReactElement | null;
  hasFile: boolean;
  isReady: boolean;
  options: { perCase?: boolean; withPictures?: boolean };
}

/** Provides the export dialog's choice of the team's own Word form or workbook. */
export function useTeamFile(format: ExportFormat): TeamFileForm {
  const kind = KINDS[format];
  const [names, setNames] = useState<Partial<Record<TeamFile, string | null>>>({});
  const [perCase, setPerCase] = useState(false);
  const [withPictures, setWithPictures] = useState(false);
  useEffect(() => {
    if (kind)
      call('export:team-file', kind).then(
        (name) => setNames((old) => ({ ...old, [kind]: name })),
        reportError,
      );
  }, [kind]);
  if (!kind) return { fields: null, hasFile: false, isReady: true, options: {} };

  const name = names[kind];
  const hasFile = typeof name === 'string';
  const update = (asked: Promise<string | null>): void =>
    void asked.then((chosen) => setNames((old) => ({ ...old, [kind]: chosen })), reportError);
  const choose = (): void => update(call('export:set-team-file', kind, true));
  const chosenFile = hasFile && <strong className="breakable">{name}</strong>;

  if (kind === 'planWorkbook') {
    const fields = (
      <div className="report-options">
        {chosenFile}
        <Button onClick={choose}>{hasFile ? t('Choose another…') : t('Choose the workbook…')}</Button>
        <Choice checked={withPictures} onChange={setWithPictures}>
          {t('Add a sheet with each case’s pictures')}
        </Choice>
      </div>
    );
    return { fields, hasFile, isReady: hasFile, options: { withPictures } };
  }
  const fields = (
    <div className="report-options">
      {chosenFile}
      <Button onClick={choose}>{hasFile ? t('Choose another…') : t('Use your own template…')}</Button>
      {hasFile ? (
        <Button onClick={() => update(call('export:set-team-file', kind, false))}>
          {t('Use no template')}
        </Button>
      ) : (
        <Button
          onClick={() => update(call('export:save-starter').then(() => call('export:team-file', kind)))}
        >
          {t('Save a starter template…')}
        </Button>
      )}
      <Choice checked={perCase} onChange={setPerCase}>
        {t('One file for each case')}
      </Choice>
    </div>
  );
  return { fields, hasFile, isReady: name !== undefined, options: { perCase } };
}
