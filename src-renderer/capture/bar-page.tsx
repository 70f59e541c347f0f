import { ChevronsRight, GripVertical, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { describeFinishedRun, type RunView } from '@shared/actions/run';
import { t } from '@shared/language/translate';
import { Button, IconButton } from '../ui/button';
import { CaptureButton, CaptureList } from './bar-captures';
import { FinishedControls, LastResultNotice, ResultButtons, ResultKeys } from './bar-controls';
import { BarDesktopKeys } from './bar-desktop-keys';
import { Instructions } from './bar-instructions';
import './bar.css';
import { useBarConfirmation } from './confirmation-page';
import { DragHandle } from './drag-handle';
import { ResizeHandles } from './resize-handles';
import { type PageProps, sendAction, sendToMain } from './send-to-main';
import { useFittedHeight } from './use-fitted-height';

/** The capture bar: what to do and check in the current step, and the buttons that record its result. */
export function BarPage({ run, capture }: PageProps<'bar'>): ReactElement {
  const { current, lastResult, isFinished, isAsking } = run;
  const [isMenuOpen, setMenuOpen] = useState(false);
  const { frame, scroller, content } = useFittedHeight();
  const confirmation = useBarConfirmation();
  return (
    <main ref={frame} className="overlay capture-bar">
      <Header run={run} />
      <div ref={scroller} className="bar-body" tabIndex={0}>
        <div ref={content}>
          {current && !isFinished && (
            <Instructions key={`${current.number}:${current.step?.number}`} current={current} />
          )}
        </div>
      </div>
      {capture.needsDesktopKeys && !isFinished && (isMenuOpen || !lastResult) && <BarDesktopKeys />}
      {isMenuOpen && <CaptureList capture={capture} onChosen={() => setMenuOpen(false)} />}
      <div className="row wrap bar-controls">
        <fieldset className="row wrap" disabled={isAsking}>
          {isFinished ? (
            <FinishedControls counts={run.counts} />
          ) : (
            current && <ResultButtons current={current} />
          )}
        </fieldset>
        <fieldset className="row wrap bar-outcome" disabled={isAsking}>
          <LastResultNotice result={lastResult} />
          {!lastResult && <ResultKeys capture={capture} />}
        </fieldset>
        <CaptureButton capture={capture} isOpen={isMenuOpen} onToggle={() => setMenuOpen(!isMenuOpen)} />
      </div>
      {confirmation}
      <ResizeHandles />
    </main>
  );
}

function Header({ run: { current, counts, isFinished, isAsking } }: { run: RunView }): ReactElement {
  const withResult = counts.pass + counts.fail + counts.blocked;
  const count = withResult + counts.none;
  // One failed step gives the whole case a result, although the tester is still working on the case.
  const step = current?.step;
  const hasStepsLeft = step && (step.status === null || (isAsking && step.number < current.stepCount));
  const isUnderWay = Boolean(current?.status && hasStepsLeft);
  const done = withResult - Number(isUnderWay);
  const progress = t('{done} of {count} done', { done, count });
  return (
    <div className="row bar-head">
      <DragHandle>
        <GripVertical className="neutral" />
        {current && !isFinished && (
          <span className="hint">{t('Case {number} of {count}', { number: current.number, count })}</span>
        )}
        <h1 className="grow breakable" dir="auto">
          {isFinished ? describeFinishedRun(counts) : (current?.title ?? t('No case yet'))}
        </h1>
        {current && <progress aria-label={progress} value={done} max={count} />}
        {current && <span className="hint bar-optional">{progress}</span>}
      </DragHandle>
      {current && !isFinished && (
        <Button
          look="quiet"
          icon={ChevronsRight}
          aria-label={t('Next Case')}
          disabled={isAsking}
          onClick={() => sendAction('next')}
        >
          <span className="bar-optional">{t('Next Case')}</span>
        </Button>
      )}
      <IconButton icon={X} label={t('Close the bar')} onClick={() => void sendToMain({ type: 'cancel' })} />
    </div>
  );
}
