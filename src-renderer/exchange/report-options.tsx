import { type ReactElement, useState } from 'react';
import { t } from '@shared/language/translate';
import { RUN_BY, RUN_BY_NAME } from '@shared/package/case-groups';
import type { Paper, ReportChoices } from '@shared/package/report-choices';
import { FieldChoice, useGroupings } from '../fields/field-choice';
import { LanguageSelect } from '../fields/language-select';
import { call } from '../state/bridge';
import { reportError } from '../state/notices';
import { useSetting } from '../state/settings';
import { Button } from '../ui/button';
import { Choice, TextField } from '../ui/field';
import { useLoaded } from '../ui/use-loaded';

interface ReportForm {
  fields: ReactElement | null;
  /**
   * The report options that the user has chosen. Undefined until the options of the last export have loaded.
   */
  choices?: ReportChoices;
}

const loadHasLogo = (): Promise<boolean> => call('export:has-logo');

/** Provides the export dialog's report options, initially set to the last choices used. */
export function useReportOptions(layout: 'screen' | 'paper' | 'template' | undefined): ReportForm {
  const stored = useSetting('report');
  const hadLogo = useLoaded(loadHasLogo).value;
  const [changes, setChanges] = useState<Partial<ReportChoices>>({});
  const [hasNewLogo, setHasLogo] = useState<boolean>();
  const groupings = useGroupings().map(({ id, name }) => ({ id, name: id === RUN_BY ? RUN_BY_NAME : name }));
  if (!stored || hadLogo === undefined) return { fields: null };
  const choices = { ...stored, ...changes };
  const hasLogo = hasNewLogo ?? hadLogo;
  const change = (more: Partial<ReportChoices>): void => setChanges({ ...changes, ...more });
  const language = (
    <LanguageSelect
      none={t('As the window')}
      value={choices.language}
      onChange={(tag) => change({ language: tag })}
    />
  );
  const organisation = (
    <TextField
      label={t('Organisation, for the cover')}
      value={choices.organisation}
      onChange={(name) => change({ organisation: name })}
    />
  );
  if (!layout || layout === 'template')
    return {
      fields: (
        <div className="report-options">
          {layout && organisation}
          {language}
        </div>
      ),
      choices,
    };
  const fields = (
    <div className="report-options">
      {organisation}
      <Button onClick={() => void call('export:set-logo', !hasLogo).then(setHasLogo, reportError)}>
        {hasLogo ? t('Remove the logo') : t('Add a logo…')}
      </Button>
      {groupings.length > 0 && (
        <label className="field">
          <span className="field-label">{t('Coverage')}</span>
          <FieldChoice
            none={t('None')}
            value={groupings.find(({ name }) => name === choices.coverage)?.id ?? null}
            onChange={(chosen) => change({ coverage: groupings.find(({ id }) => id === chosen)?.name ?? '' })}
          />
        </label>
      )}
      {language}
      {layout === 'paper' && (
        <label className="field">
          <span className="field-label">{t('Paper')}</span>
          <select
            className="input"
            value={choices.paper}
            onChange={({ target }) => change({ paper: target.value as Paper })}
          >
            <option value="a4">A4</option>
            <option value="letter">{t('Letter')}</option>
          </select>
        </label>
      )}
      <Choice checked={choices.failuresOnly} onChange={(failuresOnly) => change({ failuresOnly })}>
        {t('Details only of what did not pass')}
      </Choice>
    </div>
  );
  return { fields, choices };
}
