import { type ReactElement, useCallback, useState } from 'react';
import type { ColumnChoice, DateOrder, ImportPreview, PlanTable } from '@shared/package/exchange';
import { plural, quote } from '@shared/text/wording';
import { call, request } from '../bridge';
import { useStore } from '../state/store';
import { Banner } from '../ui/banner';
import { Button } from '../ui/button';
import { Dialog, useCloseDialog } from '../ui/dialog';
import { Choice, TextField } from '../ui/field';
import { StatusIcon } from '../ui/status-icon';
import { useLoaded } from '../ui/use-loaded';
import './exchange.css';
import { PlanTableView } from './plan-table';

const MAX_ROWS = 200;

/** Shows what an import would add, and lets the user choose from it. */
export function ImportDialog({ name, mayAttach }: { name: string; mayAttach: boolean }): ReactElement {
  const close = useCloseDialog();
  const [dateOrder, setDateOrder] = useState<DateOrder>();
  const [keepCredentials, setKeepCredentials] = useState(false);
  const [skipUnreadable, setSkipUnreadable] = useState(false);
  const [steps, setSteps] = useState(true);
  const [sheet, setSheet] = useState<string>();
  const [columns, setColumns] = useState<ColumnChoice[]>([]);
  const [query, setQuery] = useState('');
  const [unticked, setUnticked] = useState<ReadonlySet<number>>(new Set());
  const caseTitle = useStore((state) => state.shownCase?.title);
  const {
    value: preview,
    error,
    errorCode,
  } = useLoaded(
    useCallback(
      () => call('import:preview', { dateOrder, keepCredentials, skipUnreadable, steps, sheet, columns }),
      [dateOrder, keepCredentials, skipUnreadable, steps, sheet, columns],
    ),
  );

  // It stays while the next reading is under way, and after one that failed, so that a role can be taken back.
  const [table, setTable] = useState<PlanTable>();
  if (preview?.table && preview.table !== table) setTable(preview.table);
  const [hasBeenRead, setBeenRead] = useState(false);
  if (preview && !hasBeenRead) setBeenRead(true);
  const reread = (change: () => void): void => (setUnticked(new Set()), change());
  const choose = ([role, header]: ColumnChoice): void =>
    reread(() =>
      setColumns([
        ...columns.filter(([was, other]) => other !== header && (was !== role || role === 'field')),
        [role, header],
      ]),
    );

  const matching = (preview?.rows ?? [])
    .map((row, index) => ({ ...row, index }))
    .filter(({ title }) => title.toLowerCase().includes(query.toLowerCase()));
  const chosen = matching.map(({ index }) => index).filter((index) => !unticked.has(index));
  const tick = (indexes: number[], isOn: boolean): void =>
    setUnticked(
      new Set(isOn ? [...unticked].filter((index) => !indexes.includes(index)) : [...unticked, ...indexes]),
    );
  const action = {
    label: `Import ${plural(chosen.length, preview?.isRequests ? 'request' : 'case')}`,
    disabled: chosen.length === 0,
    run: () => call('import:apply', preview?.id ?? '', chosen),
  };
  const isAmbiguous = errorCode === 'ambiguous-date';

  return (
    <Dialog key={hasBeenRead ? 'ready' : 'reading'} title={`Import ${name}`} size="wide" action={action}>
      {error !== undefined && <Banner tone={isAmbiguous ? 'caution' : 'bad'}>{error}</Banner>}
      {(errorCode === 'unreadable-file' || skipUnreadable) && (
        <Choice checked={skipUnreadable} onChange={setSkipUnreadable}>
          Go on without the files that cannot be read
        </Choice>
      )}
      {(isAmbiguous || dateOrder) && (
        <div role="radiogroup" aria-label="Order of dates">
          <Choice group="order" checked={dateOrder === 'dmy'} onChange={() => setDateOrder('dmy')}>
            Day first: 03/04 is 3 April
          </Choice>
          <Choice group="order" checked={dateOrder === 'mdy'} onChange={() => setDateOrder('mdy')}>
            Month first: 03/04 is 4 March
          </Choice>
        </div>
      )}
      {preview?.rows.length === 0 && <Banner tone="caution">Choose which column holds the titles.</Banner>}
      {table && <PlanTableView table={table} choose={choose} />}
      {table && (table.sheets.length > 1 || table.columns.some(({ role }) => role === 'action')) && (
        <div className="row wrap">
          <span className="grow">
            <Choice checked={steps} onChange={setSteps}>
              Make steps of numbered cells
            </Choice>
          </span>
          {table.sheets.length > 1 && (
            <select
              className="input fitted"
              aria-label="Sheet"
              value={sheet ?? ''}
              onChange={({ target }) => reread(() => (setColumns([]), setSheet(target.value || undefined)))}
            >
              <option value="">All sheets with a plan</option>
              {table.sheets.map((each) => (
                <option key={each} value={each}>
                  {each}
                </option>
              ))}
            </select>
          )}
        </div>
      )}
      {preview && preview.rows.length > 0 && (
        <>
          {!table && <p>{describe(preview, caseTitle)}</p>}
          {preview.notes.length > 0 && (
            <Banner tone="caution">
              <div className="import-notes" tabIndex={0} role="group" aria-label="Notes">
                {preview.notes.slice(0, MAX_ROWS).map((note, at) => (
                  <p key={at}>{note.replace(' or give --encoding', '')}</p>
                ))}
              </div>
            </Banner>
          )}
          {preview.isRequests && (
            <Choice checked={!keepCredentials} onChange={(isOn) => setKeepCredentials(!isOn)}>
              Mask credentials
            </Choice>
          )}
          {preview.rows.length > 10 && !table && (
            <TextField label="Only those whose title holds" value={query} onChange={setQuery} />
          )}
          <div className="import-rows" role="group" aria-label="What to import">
            <Choice
              data-autofocus
              checked={chosen.length === matching.length}
              onChange={(isOn) =>
                tick(
                  matching.map(({ index }) => index),
                  isOn,
                )
              }
            >
              <strong>All {matching.length.toLocaleString()}</strong>
            </Choice>
            {matching.slice(0, MAX_ROWS).map(({ index, title, status, itemCount, stepCount }) => (
              <Choice key={index} checked={!unticked.has(index)} onChange={(isOn) => tick([index], isOn)}>
                <span className="row">
                  <bdi className="grow clipped">{title}</bdi>
                  {stepCount > 0 && <span className="hint">{plural(stepCount, 'step')}</span>}
                  {!preview.isRequests && itemCount > 0 && (
                    <span className="hint">{plural(itemCount, 'item')}</span>
                  )}
                  {!preview.isRequests && <StatusIcon status={status} named />}
                </span>
              </Choice>
            ))}
            {matching.length > MAX_ROWS && (
              <p className="hint">
                And {(matching.length - MAX_ROWS).toLocaleString()} more, which are imported too.
              </p>
            )}
          </div>
        </>
      )}
      {mayAttach && (
        <div>
          <Button onClick={() => (request('import:attach'), close())}>
            Attach the file as evidence instead
          </Button>
        </div>
      )}
    </Dialog>
  );
}

function describe({ format, isRequests, fields }: ImportPreview, caseTitle: string | undefined): string {
  if (isRequests)
    return `${format}. The requests go into ${caseTitle === undefined ? 'a new case' : quote(caseTitle)}.`;
  return `${format}. Each test becomes a case${fields.length > 0 ? `, with the ${fields.length === 1 ? 'field' : 'fields'} ${fields.slice(0, 12).join(', ')}` : ''}.`;
}
