import { type ReactElement, useState } from 'react';
import { codeOf } from '@shared/errors';
import { t } from '@shared/language/translate';
import type { PlanTable } from '@shared/package/exchange';
import type { ImportPreview } from '@shared/package/import-preview';
import { DEFAULT_CHOICES, type PlanChoices } from '@shared/package/plan-choices';
import { call } from '../../state/bridge';
import { reportError } from '../../state/notices';
import { Banner } from '../../ui/banner';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { AttachButton } from './attach-button';
import { ImportNotes } from './import-notes';
import type { ImportProps } from './import-props';
import { PlanCases } from './plan-cases';
import { ColumnRoles, DateOrderChoice, SheetChoice, StatusWords, StepsChoice } from './plan-options';
import { UpdateOptions } from './update-options';
import { useRowSelection } from './use-row-selection';

interface PlanProps extends ImportProps {
  /** The latest preview that succeeded, which may not be for the current request. */
  preview: ImportPreview;
  table: PlanTable;
}

/** The preview of a test plan: how it is read, beside the cases that result. */
export function PlanDialog(props: PlanProps): ReactElement {
  const { name, mayAttach, request, change, loaded, preview, table } = props;
  const [wantsUpdate, setWantsUpdate] = useState(true);
  const [remembered, setRemembered] = useState<PlanChoices>();
  if (loaded.value && !request.choices && loaded.value.remembered !== remembered)
    setRemembered(loaded.value.remembered);
  const choices = request.choices ?? remembered ?? DEFAULT_CHOICES;
  const choose = (changed: Partial<PlanChoices>): void => change({ choices: { ...choices, ...changed } });
  const forget = (): void =>
    void call('import:forget').then(() => change({ choices: undefined }), reportError);

  const selection = useRowSelection(preview.rows);
  const revision = wantsUpdate ? preview.revision : undefined;
  const rows = selection.chosen.filter(
    (index) => !revision || ['new', 'changed'].includes(revision.cases[index]?.change ?? ''),
  );
  const action = {
    label: revision
      ? t('Update {count, plural, one {# case} other {# cases}}', { count: rows.length })
      : t('Import {count, plural, one {# case} other {# cases}}', { count: rows.length }),
    disabled: rows.length === 0 || !loaded.value || preview.ambiguousDate !== undefined,
    run: () =>
      call(revision ? 'import:update' : 'import:apply', preview.id, rows).catch((error: unknown) => {
        if (codeOf(error) === 'stale-preview') change({});
        throw error;
      }),
  };
  const options = { table, choices, choose };
  const isReading = !loaded.value && loaded.error === undefined;

  return (
    <Dialog
      title={t('Import {name}', { name })}
      size="full"
      action={action}
      tools={
        <>
          {isReading && <progress aria-label={t('Reading')} />}
          {mayAttach && <AttachButton />}
        </>
      }
    >
      <div className="plan-preview">
        <div className="plan-options stack" role="group" aria-label={t('How the plan is read')}>
          {remembered && (
            <div className="plan-remembered">
              <p>{t('Your choices for an earlier plan with these headers were remembered.')}</p>
              <Button onClick={forget}>{t('Forget them')}</Button>
            </div>
          )}
          <SheetChoice
            sheets={table.sheets}
            sheet={request.sheet}
            choose={(sheet) => change({ sheet, choices: undefined })}
          />
          <StepsChoice {...options} />
          <StatusWords {...options} />
          <ColumnRoles {...options} />
        </div>
        <div className="plan-result stack" aria-busy={isReading}>
          {loaded.error !== undefined && <Banner tone="bad">{loaded.error}</Banner>}
          {(preview.ambiguousDate ?? choices.dateOrder) && (
            <DateOrderChoice {...options} question={preview.ambiguousDate} />
          )}
          {preview.rows.length === 0 && (
            <Banner tone="caution">{t('Choose which column holds the titles.')}</Banner>
          )}
          {preview.revision && (
            <UpdateOptions
              revision={preview.revision}
              wantsUpdate={wantsUpdate}
              setWantsUpdate={setWantsUpdate}
              keepResults={request.keepResults === true}
              setKeepResults={(keepResults) => change({ keepResults })}
            />
          )}
          <ImportNotes tone="caution" notes={[...((!revision && preview.repeats) || []), ...preview.notes]} />
          <ImportNotes tone="neutral" notes={preview.remarks ?? []} />
          {preview.rows.length > 0 && (
            <PlanCases rows={preview.rows} revision={revision} selection={selection} />
          )}
        </div>
      </div>
    </Dialog>
  );
}
