import { type ReactElement, useCallback, useState } from 'react';
import type { DateOrder, ImportPreview } from '@shared/exchange';
import { plural, quote } from '@shared/wording';
import { call, request } from '../bridge';
import { useStore } from '../state/store';
import { Banner } from '../ui/banner';
import { Button } from '../ui/button';
import { Dialog, useCloseDialog } from '../ui/dialog';
import { Choice, TextField } from '../ui/field';
import { StatusIcon } from '../ui/status-icon';
import { useLoaded } from '../ui/use-loaded';
import './exchange.css';

const MAX_ROWS = 200;

/** Shows what an import would add, and lets the user choose from it. */
export function ImportDialog({ name, mayAttach }: { name: string; mayAttach: boolean }): ReactElement {
  const close = useCloseDialog();
  const [dateOrder, setDateOrder] = useState<DateOrder>();
  const [keepCredentials, setKeepCredentials] = useState(false);
  const [skipUnreadable, setSkipUnreadable] = useState(false);
  const [query, setQuery] = useState('');
  const [unticked, setUnticked] = useState<ReadonlySet<number>>(new Set());
  const caseTitle = useStore((state) => state.shownCase?.title);
  const {
    value: preview,
    error,
    errorCode,
  } = useLoaded(
    useCallback(
      () => call('import:preview', { dateOrder, keepCredentials, skipUnreadable }),
      [dateOrder, keepCredentials, skipUnreadable],
    ),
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
    <Dialog key={preview ? 'ready' : 'reading'} title={`Import ${name}`} size="wide" action={action}>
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
      {preview && (
        <>
          <p>{describe(preview, caseTitle)}</p>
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
          {preview.rows.length > 10 && (
            <TextField label="Only those whose title holds" value={query} onChange={setQuery} />
          )}
          <div className="import-rows" role="group" aria-label="What to import">
            <Choice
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
            {matching.slice(0, MAX_ROWS).map(({ index, title, status, itemCount }) => (
              <Choice key={index} checked={!unticked.has(index)} onChange={(isOn) => tick([index], isOn)}>
                <span className="row">
                  <bdi className="grow clipped">{title}</bdi>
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
  return `${format}. Each row becomes a case${fields.length > 0 ? `, with the ${fields.length === 1 ? 'field' : 'fields'} ${fields.slice(0, 12).join(', ')}` : ''}.`;
}
