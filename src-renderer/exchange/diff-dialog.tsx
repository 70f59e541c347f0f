import type { ReactElement } from 'react';
import type { CaseDifference, PackageDiff } from '@shared/package/exchange';
import { statusLabel } from '@shared/package/package-view';
import { showCase } from '../state/navigation';
import { Dialog, useCloseDialog } from '../ui/dialog';
import { StatusIcon } from '../ui/status-icon';

const HEADINGS: Record<CaseDifference['change'], string> = {
  status: 'Status changed',
  changed: 'Otherwise changed',
  added: 'Added',
  removed: 'Removed',
};
const MAX_ROWS = 500;

export function DiffDialog({ name, diff }: { name: string; diff: PackageDiff }): ReactElement {
  const close = useCloseDialog();
  const go = (caseId: string) => () => (close(), void showCase(caseId));
  return (
    <Dialog title={`Changes since ${name}`} size="wide">
      {diff.identical && <p>No differences.</p>}
      {[...Map.groupBy(diff.cases, ({ change }) => change)].map(([change, cases]) => (
        <section key={change}>
          <h3>
            {HEADINGS[change]} ({cases.length.toLocaleString()})
          </h3>
          <ul className="plain-list">
            {cases.slice(0, MAX_ROWS).map(({ title, newId, oldId, oldStatus, newStatus, details }) => (
              <li key={newId ?? oldId} className="row listed">
                <StatusIcon status={newId === null ? oldStatus : newStatus} />
                <div className="listed-text">
                  {newId === null ? (
                    <bdi>{title}</bdi>
                  ) : (
                    <button type="button" className="link" onClick={go(newId)}>
                      <bdi>{title}</bdi>
                    </button>
                  )}
                  <div className="hint">
                    {details.join(' · ') || statusLabel(newId === null ? oldStatus : newStatus)}
                  </div>
                </div>
              </li>
            ))}
          </ul>
          {cases.length > MAX_ROWS && (
            <p className="hint">
              These are the first {MAX_ROWS}; <code>exhibit diff</code> lists them all.
            </p>
          )}
        </section>
      ))}
      {diff.details.length > 0 && (
        <section>
          <h3>The package</h3>
          <p className="muted">{diff.details.join(' · ')}</p>
        </section>
      )}
    </Dialog>
  );
}
