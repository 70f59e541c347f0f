import { Image } from 'lucide-react';
import type { ReactElement } from 'react';
import { msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import type { PreviewRow, PreviewStep } from '@shared/package/import-preview';
import { statusLabel } from '@shared/package/package-view';
import { CASE_CHANGES, type CaseRevision, type ChangeDetail } from '@shared/package/revision';
import { STEP_TEXTS } from '@shared/package/steps';
import { shorten } from '@shared/text/wording';
import { Choice } from '../../ui/field';
import { StatusIcon } from '../../ui/status-icon';

const MAX_STEPS = 200;
const MAX_FIELDS = 30;
const MAX_VALUE_LENGTH = 300;
const HEADINGS = {
  action: msg('Action'),
  data: msg('Test data'),
  expected: msg('Expected'),
  actual: msg('Actual'),
};

interface CaseProps {
  row: PreviewRow;
  /** Set if the plan updates the package. */
  revision: CaseRevision | undefined;
  isTicked: boolean;
  tick: (isOn: boolean) => void;
}

/** One case of a plan: as it will be added, or what changes in it. */
export function PlanCase({ row, revision, isTicked, tick }: CaseProps): ReactElement {
  const { title, status, stepCount, itemCount, content: { steps = [], values = [] } = {} } = row;
  const change = revision?.change ?? 'new';
  const isLeftAlone = change === 'unchanged' || change === 'locked';
  return (
    <div className="plan-case">
      <Choice checked={isTicked && !isLeftAlone} disabled={isLeftAlone} onChange={tick}>
        <span className="row">
          <bdi className="grow plan-title">{title}</bdi>{' '}
          {change === 'new' && (
            <>
              {stepCount > 0 && (
                <span className="hint">
                  {t('{count, plural, one {# step} other {# steps}}', { count: stepCount })}
                </span>
              )}{' '}
              <Pictures count={itemCount} />
              <span className="row hint">
                <StatusIcon status={status} /> {statusLabel(status)}
              </span>
            </>
          )}{' '}
          {revision && <span className={`plan-change ${change}`}>{say(CASE_CHANGES[change])}</span>}
        </span>
      </Choice>
      {change === 'new' && values.length > 0 && <Values values={values} />}
      {change === 'new' && steps.length > 0 && <StepTable steps={steps} />}
      {revision && revision.details.length > 0 && <Changes details={revision.details} />}
    </div>
  );
}

function Values({ values }: { values: [string, string][] }): ReactElement {
  return (
    <p className="plan-values small">
      {values.slice(0, MAX_FIELDS).map(([name, value], at) => (
        <span key={at}>
          <bdi className="muted">{name}:</bdi> <bdi>{shorten(value, MAX_VALUE_LENGTH)}</bdi>
        </span>
      ))}
    </p>
  );
}

function StepTable({ steps }: { steps: readonly PreviewStep[] }): ReactElement {
  const parts = STEP_TEXTS.filter((part) => part === 'action' || steps.some((step) => step[part] !== ''));
  return (
    <>
      <table className="plan-steps">
        <thead>
          <tr>
            <th scope="col">#</th>
            {parts.map((part) => (
              <th key={part} scope="col">
                {say(HEADINGS[part])}
              </th>
            ))}
            <th scope="col">{t('Result')}</th>
          </tr>
        </thead>
        <tbody>
          {steps.slice(0, MAX_STEPS).map((step, at) => (
            <tr key={at}>
              <td className="muted">{at + 1}</td>
              {parts.map((part) => (
                <td key={part} dir="auto">
                  {step[part]}
                </td>
              ))}
              <td>
                <span className="row">
                  <StatusIcon status={step.status} named />
                  <Pictures count={step.itemCount} />
                </span>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {steps.length > MAX_STEPS && (
        <p className="hint">{t('And {count, number} more.', { count: steps.length - MAX_STEPS })}</p>
      )}
    </>
  );
}

function Pictures({ count }: { count: number }): ReactElement | null {
  if (count === 0) return null;
  const label = t('{count, plural, one {# picture} other {# pictures}}', { count });
  return (
    <span className="row hint plan-pictures" role="img" aria-label={label} title={label}>
      <Image />
      {count}
    </span>
  );
}

function Changes({ details }: { details: readonly ChangeDetail[] }): ReactElement {
  return (
    <ul className="plan-changes plain-list">
      {details.map(({ what, before, after }, at) => (
        <li key={at}>
          <span>{what}</span> {before && <del dir="auto">{before}</del>}{' '}
          {after && <ins dir="auto">{after}</ins>}
        </li>
      ))}
    </ul>
  );
}
