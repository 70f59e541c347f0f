import type { ReactElement } from 'react';
import type { CaseView } from '@shared/package/package-view';
import { plural } from '@shared/text/wording';
import { withoutAddress } from '@shared/trust/keys';
import { STATUS_LABELS } from '@shared/trust/signature-status';
import { useStore } from '../state/store';
import { AttestationMark } from './attestation-mark';
import { useReview } from './review-state';

/** A row of the case's details that says who attests it and whether comments are open. */
export function CaseVouchers({ view }: { view: CaseView }): ReactElement | null {
  const results = useStore((state) => state.marks.get(view.id));
  const threads = useStore((state) => state.head.threads).filter(({ caseId }) => caseId === view.id);
  const open = threads.filter(({ resolved }) => !resolved).length;
  const openPanel = (): void => useReview.setState({ isPanelOpen: true });
  if (view.attestationCount + threads.length === 0) return null;
  return (
    <>
      <dt>Review</dt>
      <dd>
        <div className="row wrap vouchers">
          {view.attestationCount > 0 && !results && (
            <span className="row">
              <AttestationMark status={null} /> Checking…
            </span>
          )}
          {results?.map(({ status, signer }, index) => (
            <button key={index} type="button" className="link row" onClick={openPanel}>
              <AttestationMark status={status} />
              <span>
                {signer !== null && (
                  <>
                    Attested by <bdi>{withoutAddress(signer)}</bdi>
                  </>
                )}
                {status !== 'trusted' && `${signer === null ? '' : ': '}${STATUS_LABELS[status]}`}
              </span>
            </button>
          ))}
          {threads.length > 0 && (
            <button type="button" className="link" onClick={openPanel}>
              {open > 0 ? plural(open, 'open comment') : plural(threads.length, 'resolved comment')}
            </button>
          )}
        </div>
      </dd>
    </>
  );
}
