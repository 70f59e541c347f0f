import { type ReactElement, useState } from 'react';
import type { Paper, ReportChoices } from '@shared/package/report-choices';
import { call } from '../bridge';
import { FieldChoice, useGroupings } from '../cases/field-choice';
import { Button } from '../ui/button';
import { Choice, TextField } from '../ui/field';
import { useLoaded } from '../ui/use-loaded';

interface ReportForm {
  fields: ReactElement | null;
  /** Undefined until the remembered ones have come. */
  choices?: ReportChoices;
}

const load = (): Promise<{ choices: ReportChoices; hasLogo: boolean }> => call('export:choices');

/** The part of the export dialog that lays out a report. It starts with what was chosen last. */
export function useReportOptions(isOnPaper: boolean): ReportForm {
  const stored = useLoaded(load).value;
  const [changes, setChanges] = useState<Partial<ReportChoices>>({});
  const [hasNewLogo, setHasLogo] = useState<boolean>();
  const groupings = useGroupings();
  if (!stored) return { fields: null };
  const choices = { ...stored.choices, ...changes };
  const hasLogo = hasNewLogo ?? stored.hasLogo;
  const change = (more: Partial<ReportChoices>): void => setChanges({ ...changes, ...more });
  const fields = (
    <div className="report-options">
      <TextField
        label="Organisation, for the cover"
        value={choices.organisation}
        onChange={(organisation) => change({ organisation })}
      />
      <Button onClick={() => void call('export:set-logo', !hasLogo).then(setHasLogo, reportError)}>
        {hasLogo ? 'Remove the logo' : 'Add a logo…'}
      </Button>
      {groupings.length > 0 && (
        <label className="field">
          <span className="field-label">Coverage</span>
          <FieldChoice
            none="None"
            value={groupings.find(({ name }) => name === choices.coverage)?.id ?? null}
            onChange={(chosen) => change({ coverage: groupings.find(({ id }) => id === chosen)?.name ?? '' })}
          />
        </label>
      )}
      {isOnPaper && (
        <label className="field">
          <span className="field-label">Paper</span>
          <select
            className="input"
            value={choices.paper}
            onChange={({ target }) => change({ paper: target.value as Paper })}
          >
            <option value="a4">A4</option>
            <option value="letter">Letter</option>
          </select>
        </label>
      )}
      <Choice checked={choices.failuresOnly} onChange={(failuresOnly) => change({ failuresOnly })}>
        Details only of what did not pass
      </Choice>
    </div>
  );
  return { fields, choices };
}
