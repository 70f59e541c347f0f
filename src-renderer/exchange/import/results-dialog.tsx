import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import type { ImportPreview } from '@shared/package/import-preview';
import { formatCount, quote } from '@shared/text/wording';
import { call } from '../../state/bridge';
import { useStore } from '../../state/store';
import { Banner } from '../../ui/banner';
import { Dialog } from '../../ui/dialog';
import { Choice, TextField } from '../../ui/field';
import { StatusIcon } from '../../ui/status-icon';
import { AttachButton } from './attach-button';
import { ImportNotes } from './import-notes';
import type { ImportProps } from './import-props';
import { type RowSelection, useRowSelection } from './use-row-selection';

const MAX_ROWS = 200;

/** The preview of test results or HTTP requests. It also shows why a source cannot be read. */
export function ResultsDialog({ name, mayAttach, request, change, loaded }: ImportProps): ReactElement {
  const { value: preview, error, errorCode } = loaded;
  const caseTitle = useStore((state) => state.shownCase?.title);
  const selection = useRowSelection(preview?.rows);
  const { chosen } = selection;
  const action = {
    label: preview?.isRequests
      ? t('Import {count, plural, one {# request} other {# requests}}', { count: chosen.length })
      : t('Import {count, plural, one {# case} other {# cases}}', { count: chosen.length }),
    disabled: chosen.length === 0,
    run: () => call('import:apply', preview?.id ?? '', chosen),
  };

  return (
    <Dialog title={t('Import {name}', { name })} size="wide" action={action}>
      {!preview && error === undefined && <progress aria-label={t('Reading')} />}
      {error !== undefined && <Banner tone="bad">{error}</Banner>}
      {(errorCode === 'unreadable-file' || request.skipUnreadable) && (
        <Choice
          checked={request.skipUnreadable === true}
          onChange={(isOn) => change({ skipUnreadable: isOn })}
        >
          {t('Go on without the files that cannot be read')}
        </Choice>
      )}
      {preview && (
        <>
          <p>{describe(preview, caseTitle)}</p>
          <ImportNotes tone="caution" notes={[...(preview.repeats ?? []), ...preview.notes]} />
          <ImportNotes tone="neutral" notes={preview.remarks ?? []} />
          {preview.isRequests && (
            <Choice
              checked={!request.keepCredentials}
              onChange={(isOn) => change({ keepCredentials: !isOn })}
            >
              {t('Mask credentials')}
            </Choice>
          )}
          {preview.rows.length > 10 && (
            <TextField label={t('Filter by title')} value={selection.query} onChange={selection.setQuery} />
          )}
          <ResultRows preview={preview} selection={selection} />
        </>
      )}
      {mayAttach && (
        <div>
          <AttachButton />
        </div>
      )}
    </Dialog>
  );
}

function ResultRows({
  preview,
  selection,
}: {
  preview: ImportPreview;
  selection: RowSelection;
}): ReactElement {
  const { matching, chosen, isTicked, tick } = selection;
  const shown = matching.slice(0, MAX_ROWS).flatMap((index) => {
    const row = preview.rows[index];
    return row ? { ...row, index } : [];
  });
  return (
    <div className="import-rows" role="group" aria-label={t('What to import')}>
      <Choice
        data-autofocus
        checked={chosen.length === matching.length}
        onChange={(isOn) => tick(matching, isOn)}
      >
        <strong>{t('All {count}', { count: formatCount(matching.length) })}</strong>
      </Choice>
      {shown.map(({ index, title, status, itemCount, stepCount }) => (
        <Choice key={index} checked={isTicked(index)} onChange={(isOn) => tick([index], isOn)}>
          <span className="row">
            <bdi className="grow clipped">{title}</bdi>
            {stepCount > 0 && (
              <span className="hint">
                {t('{count, plural, one {# step} other {# steps}}', { count: stepCount })}
              </span>
            )}
            {!preview.isRequests && itemCount > 0 && (
              <span className="hint">
                {t('{count, plural, one {# item} other {# items}}', { count: itemCount })}
              </span>
            )}
            {!preview.isRequests && <StatusIcon status={status} named />}
          </span>
        </Choice>
      ))}
      {matching.length > MAX_ROWS && (
        <p className="hint">
          {t('And {count} more, which are imported too.', { count: formatCount(matching.length - MAX_ROWS) })}
        </p>
      )}
    </div>
  );
}

function describe({ format, isRequests, fields }: ImportPreview, caseTitle: string | undefined): string {
  if (isRequests)
    return caseTitle === undefined
      ? t('{format}. The requests go into a new case.', { format })
      : t('{format}. The requests go into {title}.', { format, title: quote(caseTitle) });
  if (fields.length === 0) return t('{format}. Each test becomes a case.', { format });
  return t(
    '{format}. Each test becomes a case, with the {count, plural, one {field} other {fields}} {list}.',
    { format, count: fields.length, list: fields.slice(0, 12).join(', ') },
  );
}
