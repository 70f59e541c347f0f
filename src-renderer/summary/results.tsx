import { FileUp, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { countStatuses, STATUSES, statusLabel } from '@shared/package/package-view';
import { plural } from '@shared/text/wording';
import { stands } from '@shared/trust/sign-off';
import { overallStatus } from '@shared/trust/signature-status';
import { listOnly } from '../cases/case-filter';
import { runCommand } from '../commands/registry';
import { canEdit, isWritable, useStore } from '../state/store';
import { Button } from '../ui/button';
import { StatusIcon } from '../ui/status-icon';

/** How many cases passed, failed and were not run. A case that cannot be relied on counts as none of them. */
export function Results(): ReactElement {
  const cases = useStore((state) => state.cases);
  const marks = useStore((state) => state.marks);
  const rejections = useStore((state) => state.rejections);
  const writable = useStore(isWritable);
  if (cases.length === 0) {
    return (
      <div className="empty-state stack">
        <p>This package has no test cases yet.</p>
        {writable && (
          <div className="row wrap centred">
            <Button look="primary" icon={Plus} onClick={() => runCommand('add-case')}>
              Add the first case
            </Button>
            <Button icon={FileUp} onClick={() => runCommand('import')}>
              Import a plan or results…
            </Button>
          </div>
        )}
      </div>
    );
  }

  const sound = cases.filter(canEdit);
  const counts = countStatuses(sound);
  const changed = sound.filter(({ id }) => overallStatus(marks.get(id) ?? []) === 'outdated');
  const rejected = sound.filter(({ id }) => rejections.get(id)?.some(stands));
  const changedPasses = countStatuses(new Set([...changed, ...rejected])).pass;
  return (
    <section className="stack" aria-labelledby="results-heading">
      <h2 id="results-heading">Results of {plural(cases.length, 'case')}</h2>
      <div className="result-bar" aria-hidden>
        {Object.entries({
          ...counts,
          pass: counts.pass - changedPasses,
          changed: changedPasses,
          unsound: cases.length - sound.length,
        }).map(
          ([status, count]) =>
            count > 0 && <span key={status} className={status} style={{ flexGrow: count }} />,
        )}
      </div>
      <div className="result-counts">
        {STATUSES.filter((status) => status !== 'blocked' || counts.blocked > 0).map((status) => (
          <button
            key={status}
            type="button"
            disabled={counts[status ?? 'none'] === 0}
            onClick={() => listOnly({ filter: status ?? 'none' })}
          >
            <StatusIcon status={status} />
            <strong>{counts[status ?? 'none'].toLocaleString()}</strong> {statusLabel(status).toLowerCase()}
          </button>
        ))}
      </div>
      {changed.length > 0 && (
        <p>
          <button type="button" className="link caution" onClick={() => listOnly({ filter: 'outdated' })}>
            {plural(
              changed.length,
              'of these was changed since it was',
              'of these were changed since they were',
            )}{' '}
            attested.
          </button>
        </p>
      )}
      {rejected.length > 0 && (
        <p>
          <button type="button" className="link caution" onClick={() => listOnly({ filter: 'rejected' })}>
            {plural(rejected.length, 'of these is', 'of these are')} rejected.
          </button>
        </p>
      )}
      {sound.length < cases.length && (
        <p className="bad">
          {plural(cases.length - sound.length, 'case is', 'cases are')} altered or unreadable, and not
          counted.
        </p>
      )}
    </section>
  );
}
