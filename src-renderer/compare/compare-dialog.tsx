import { ShieldCheck, ThumbsDown } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useCallback, useEffect, useState } from 'react';
import { type Message, msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import type { CaseDifference, PackageDiff } from '@shared/package/exchange';
import { withoutAddress } from '@shared/trust/keys';
import { isCurrentRejection } from '@shared/trust/sign-off';
import { overallStatus } from '@shared/trust/signature-status';
import { AttestationMark, RejectionMark } from '../review/attestation-mark';
import { openAttestDialog, openRejectDialog } from '../review/review-commands';
import { call } from '../state/bridge';
import { showCase } from '../state/navigation';
import { isWritable, useStore } from '../state/store';
import { Banner } from '../ui/banner';
import { Button } from '../ui/button';
import { Dialog, useCloseDialog, useOpenDialogCount } from '../ui/dialog';
import { acceleratorOf } from '../ui/keys';
import { useLoaded } from '../ui/use-loaded';
import { CaseComparison } from './case-comparison';
import './compare.css';

const CHANGE_LABELS: Record<CaseDifference['change'], Message> = {
  status: msg('Status changed'),
  changed: msg('Changed'),
  added: msg('Added'),
  removed: msg('Removed'),
};
const MAX_ROWS = 500;

/** Lists the cases that changed since an earlier package, and lets the user sign or reject each. */
export function CompareDialog({ name, diff }: { name: string; diff: PackageDiff }): ReactElement {
  const close = useCloseDialog();
  const writable = useStore(isWritable);
  const changed = diff.cases.filter(({ onlySignatures }) => !onlySignatures);
  const listed = changed.slice(0, MAX_ROWS);
  const [index, setIndex] = useState(0);
  const current = listed[index];
  const caseId = current?.newId ?? null;
  const move = (step: number): void => setIndex(Math.max(0, Math.min(listed.length - 1, index + step)));
  const dialogCount = useOpenDialogCount();
  useEffect(() => {
    const row = document.querySelector<HTMLElement>('.changed-cases [aria-current=true]');
    row?.scrollIntoView({ block: 'nearest' });
    row?.focus();
  }, [index, dialogCount]);

  const maySign = writable && caseId !== null;
  const attest = (): unknown => maySign && openAttestDialog([caseId], () => move(1));
  const reject = (): unknown => maySign && openRejectDialog(caseId, () => move(1));
  const handleKey = (event: KeyboardEvent): void => {
    const actions: Record<string, (() => unknown) | undefined> = {
      J: () => move(1),
      K: () => move(-1),
      A: attest,
      R: reject,
    };
    const action = actions[acceleratorOf(event.nativeEvent)];
    if (action) event.preventDefault();
    action?.();
  };
  const packageNotes = [
    ...(changed.length > MAX_ROWS
      ? [
          t('These are the first {most} changed cases; the diff command lists them all.', {
            most: MAX_ROWS,
          }),
        ]
      : []),
    ...(diff.cases.length > changed.length
      ? [
          t('{count, plural, one {# case differs} other {# cases differ}} only in attestations.', {
            count: diff.cases.length - changed.length,
          }),
        ]
      : []),
    ...diff.details,
  ];

  const notes = packageNotes.map((note) => (
    <p key={note} className="hint">
      {note}
    </p>
  ));
  if (!current)
    return (
      <Dialog title={t('Changes since {name}', { name })}>
        <p>{diff.identical ? t('No differences.') : t('No case has changed.')}</p>
        {notes}
      </Dialog>
    );
  return (
    <Dialog title={t('Changes since {name}', { name })} size="full" onKeyDown={handleKey}>
      <div className="compare">
        <nav className="changed-cases stack" aria-label={t('Changed cases')}>
          <ul className="plain-list">
            {listed.map((difference, at) => (
              <ChangedCase
                key={at}
                difference={difference}
                isCurrent={at === index}
                choose={() => setIndex(at)}
              />
            ))}
          </ul>
          {notes}
        </nav>
        <div className="compared-case">
          <div className="row wrap">
            <h3 className="grow clipped">
              <bdi>{current.title}</bdi>
            </h3>
            {caseId !== null && (
              <Button look="quiet" onClick={() => (close(), void showCase(caseId))}>
                {t('Go to the case')}
              </Button>
            )}
            {maySign && (
              <Button icon={ThumbsDown} aria-keyshortcuts="R" title="R" onClick={reject}>
                {t('Reject…')}
              </Button>
            )}
            {maySign && (
              <Button icon={ShieldCheck} look="primary" aria-keyshortcuts="A" title="A" onClick={attest}>
                {t('Attest…')}
              </Button>
            )}
          </div>
          <Versions key={index} name={name} difference={current} />
        </div>
      </div>
    </Dialog>
  );
}

interface ChangedCaseProps {
  difference: CaseDifference;
  isCurrent: boolean;
  choose: () => void;
}

function ChangedCase({
  difference: { title, change, newId },
  isCurrent,
  choose,
}: ChangedCaseProps): ReactElement {
  const attestationStatus = useStore((state) => overallStatus(state.attestations.get(newId ?? '') ?? []));
  const isRejected = useStore(
    (state) => state.rejections.get(newId ?? '')?.some(isCurrentRejection) ?? false,
  );
  return (
    <li>
      <button
        type="button"
        className="row"
        aria-current={isCurrent}
        data-autofocus={isCurrent || undefined}
        onClick={choose}
      >
        <span className="grow">
          <bdi>{title}</bdi>
          <span className="hint">{say(CHANGE_LABELS[change])}</span>
        </span>
        {isRejected ? <RejectionMark /> : attestationStatus && <AttestationMark status={attestationStatus} />}
      </button>
    </li>
  );
}

function Versions({
  name,
  difference: { oldId, newId, details },
}: {
  name: string;
  difference: CaseDifference;
}): ReactElement {
  const fields = useStore((state) => state.head.fields);
  const objections = useStore((state) => state.rejections.get(newId ?? ''));
  const { value, error } = useLoaded(useCallback(() => call('compare:case', oldId, newId), [oldId, newId]));
  return (
    <div className="versions stack" role="group" aria-label={t('Both versions')} tabIndex={0}>
      {objections?.map(({ signer, objection }, at) => (
        <Banner key={at} tone="neutral" icon={ThumbsDown}>
          <bdi>{withoutAddress(signer ?? t('Unknown signer'))}</bdi>: <bdi>{objection}</bdi>
        </Banner>
      ))}
      {details.length > 0 && <p className="hint">{details.join(' · ')}</p>}
      {error !== undefined && <Banner tone="bad">{error}</Banner>}
      {value && (
        <CaseComparison
          left={{ name, view: value.old, scope: value.old?.scope ?? '' }}
          right={{ name: t('Now'), view: value.now, scope: newId ?? '' }}
          fields={fields}
        />
      )}
    </div>
  );
}
