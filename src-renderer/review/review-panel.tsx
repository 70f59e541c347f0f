import { ListChecks, ShieldCheck, ThumbsDown, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import type { CaseView } from '@shared/package/package-view';
import { overallStatus } from '@shared/trust/signature-status';
import { withShortcut } from '../commands/keyboard';
import { runCommand } from '../commands/registry';
import { editWithUndo } from '../state/editing';
import { useReview } from '../state/review-state';
import { isWritable, useStore } from '../state/store';
import { Button, IconButton } from '../ui/button';
import { isViewer } from '../ui/platform';
import { NewComment } from './comment-box';
import { type SignerLine, SignerRow } from './signer-row';
import { ThreadView } from './thread-view';
import { OtherCaseDrafts } from './other-case-drafts';

/**
 * Shows the signatures and comments of the case on screen. While the package summary is on screen, shows all
 * unresolved comments instead.
 */
export function ReviewPanel(): ReactElement {
  const view = useStore((state) => state.shownCase);
  const allThreads = useStore((state) => state.head.threads);
  const writable = useStore(isWritable);
  const isReviewMode = useReview((state) => state.isReviewMode);
  const isSealed = useStore(
    ({ verification }) =>
      verification.state === 'done' && overallStatus(verification.verdict.seals) === 'trusted',
  );
  const threads = allThreads.filter(({ caseId, resolved }) => (view ? caseId === view.id : !resolved));

  return (
    <aside className="review-panel" aria-label={t('Review')} tabIndex={0}>
      <div className="row">
        <h2 className="grow">{t('Review')}</h2>
        {!isReviewMode && !isViewer && (
          <Button
            look="quiet"
            icon={ListChecks}
            title={withShortcut(t('Step through the cases'), 'review-mode')}
            onClick={() => runCommand('review-mode')}
          >
            {t('Step through')}
          </Button>
        )}
        <IconButton icon={X} label={t('Close the review panel')} onClick={() => runCommand('review-panel')} />
      </div>
      {view && <Attestations view={view} writable={writable} />}
      <section className="stack">
        <h3>{view ? t('Comments') : t('Open comments')}</h3>
        {threads.length === 0 && !(view && writable) && (
          <p className="muted">
            {view || !writable ? t('None.') : t('None. Select a case to comment on it or attest it.')}
          </p>
        )}
        {threads.map((thread, index) => (
          <ThreadView key={`${thread.id} ${index}`} thread={thread} view={view} writable={writable} />
        ))}
        {threads.length > 0 && (
          <p className="hint">
            {isSealed
              ? t('A seal that you trust covers these comments and their authors’ names.')
              : t('An author’s name is only a claim, unless a seal that you trust covers it.')}
          </p>
        )}
        {view && writable && <NewComment key={view.id} view={view} />}
      </section>
      <OtherCaseDrafts />
    </aside>
  );
}

function Attestations({ view, writable }: { view: CaseView; writable: boolean }): ReactElement {
  const results = useStore((state) => state.attestations.get(view.id));
  const rejections = useStore((state) => state.rejections.get(view.id));
  const removal = (index: number): SignerLine['remove'] => ({
    label: t('Remove the rejection'),
    run: () =>
      editWithUndo(
        t('Remove Rejection'),
        { type: 'remove-rejection', caseId: view.id, index },
        t('Removed the rejection.'),
      ),
  });
  const remove = (index: number) => () =>
    editWithUndo(
      t('Remove Attestation'),
      { type: 'remove-attestation', caseId: view.id, index },
      t('Removed the attestation.'),
    );
  return (
    <section className="stack">
      <h3>{t('Attestations')}</h3>
      {!results && (
        <p className="muted">
          {view.attestationCount > 0 ? t('Checking…') : t('Nobody has attested this case.')}
        </p>
      )}
      {results && (
        <ul className="plain-list">
          {results.map((result, index) => (
            <SignerRow
              key={index}
              signatureActions={[
                {
                  action: result.meaning ?? 'attested',
                  result,
                  remove: writable ? { label: t('Remove the attestation'), run: remove(index) } : undefined,
                },
              ]}
            />
          ))}
        </ul>
      )}
      {rejections && (
        <ul className="plain-list">
          {rejections.map((result, index) => (
            <SignerRow
              key={index}
              signatureActions={[
                {
                  action: 'rejected',
                  result,
                  objection: result.objection,
                  remove: writable ? removal(index) : undefined,
                },
              ]}
            />
          ))}
        </ul>
      )}
      {writable && (
        <div className="row wrap">
          <Button
            icon={ShieldCheck}
            title={withShortcut(t('Attest'), 'attest')}
            onClick={() => runCommand('attest')}
          >
            {t('Attest…')}
          </Button>
          <Button icon={ThumbsDown} onClick={() => runCommand('reject')}>
            {t('Reject…')}
          </Button>
        </div>
      )}
    </section>
  );
}
