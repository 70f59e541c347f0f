import { Fragment, type ReactElement } from 'react';
import { type CaseView, describeExecution, statusLabel, valueOf } from '@shared/package-view';
import { CaseVouchers } from '../review/case-vouchers';
import { edit } from '../state/editing';
import { useStore } from '../state/store';
import { LiveText } from '../ui/live-text';
import { StatusIcon } from '../ui/status-icon';
import { ExecutionTime } from './execution-time';
import { useStatusCaveat } from './status-caveat';
import { StatusPicker } from './status-picker';

export function CaseDetails({ view, editable }: { view: CaseView; editable: boolean }): ReactElement {
  const fields = useStore((state) => state.head.fields);
  const caseId = view.id;
  const caveat = useStatusCaveat(caseId);
  const executed = describeExecution(view);
  const undeclared = view.values
    .filter(([id]) => !fields.some((field) => field.id === id))
    .map(([id]) => ({ id, name: `${id} (not defined)`, description: '' }));
  const shown = [...fields, ...undeclared].filter(({ id }) => editable || valueOf(view, id) !== '');

  return (
    <dl className="facts case-details">
      <dt>Status</dt>
      <dd className="row wrap">
        {editable ? (
          <StatusPicker
            value={view.status}
            onChange={(status) =>
              void edit(`Mark as ${statusLabel(status)}`, { type: 'set-case', caseId, status })
            }
          />
        ) : (
          <span className="row">
            {!view.altered && caveat === null && <StatusIcon status={view.status} />}
            {view.altered ? `Says “${statusLabel(view.status)}”` : statusLabel(view.status)}
          </span>
        )}
        {caveat !== null && !view.altered && <strong className="caution">{caveat}</strong>}
      </dd>
      {executed !== null && (
        <>
          <dt>Executed</dt>
          <dd>{editable ? <ExecutionTime view={view} /> : executed}</dd>
        </>
      )}
      {shown.map(({ id, name, description }) => (
        <Fragment key={id}>
          <dt title={description}>
            <bdi>{name}</bdi>
          </dt>
          <dd>
            {editable ? (
              <LiveText
                label={name}
                multiline
                placeholder={description || 'Empty'}
                value={valueOf(view, id)}
                commit={(text, group) =>
                  edit(`Change ${name}`, { type: 'set-case', caseId, values: [[id, text]] }, group)
                }
              />
            ) : (
              <div className="plain-text">{valueOf(view, id)}</div>
            )}
          </dd>
        </Fragment>
      ))}
      <CaseVouchers view={view} />
    </dl>
  );
}
