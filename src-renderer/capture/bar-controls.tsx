import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { type CaptureState, workingKeys } from '@shared/actions/capture';
import type { LastResult, RunCase } from '@shared/actions/run';
import { msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { RESULTS, type StatusCounts } from '@shared/package/package-view';
import { Button, IconButton } from '../ui/button';
import { StatusIcon } from '../ui/status-icon';
import { sendAction } from './send-to-main';

const RESULT_BUTTONS = { pass: msg('Pass'), fail: msg('Fail'), blocked: msg('Blocked') };

export function ResultButtons({ current }: { current: RunCase }): ReactElement {
  const { status } = current.step ?? current;
  return (
    <>
      <IconButton icon={ChevronLeft} label={t('Previous Step')} onClick={() => sendAction('back')} />
      {RESULTS.map((result) => (
        <Button
          key={result}
          data-result={result}
          aria-pressed={status === result}
          onClick={() => sendAction(result)}
        >
          <StatusIcon status={result} />
          {say(RESULT_BUTTONS[result])}
        </Button>
      ))}
      <IconButton icon={ChevronRight} label={t('Next Step')} onClick={() => sendAction('forward')} />
    </>
  );
}

/**
 * Replaces the capture bar's result buttons (Pass, Fail and so on) once the run has finished. It is as wide
 * as those buttons, so that the Undo button beside them does not move under the pointer, where an extra click
 * would hit it.
 */
export function FinishedControls({ counts }: { counts: StatusCounts }): ReactElement {
  return (
    <div className="row bar-finished">
      <IconButton icon={ChevronLeft} label={t('Previous Step')} onClick={() => sendAction('back')} />
      {counts.none > 0 ? (
        <Button onClick={() => sendAction('resume')}>{t('Run the Remaining Cases')}</Button>
      ) : (
        <Button onClick={() => sendAction('show-summary')}>{t('Show Summary')}</Button>
      )}
    </div>
  );
}

/** Shows the test result that was recorded last, with buttons for follow-up actions such as Undo. */
export function LastResultNotice({ result }: { result: LastResult | null }): ReactElement {
  return (
    <>
      <p className="row" role="status">
        {result && <StatusIcon status={result.status} />}
        <span className="breakable">{result?.message}</span>
      </p>
      {result && <Button onClick={() => sendAction('undo-result')}>{t('Undo')}</Button>}
      {result?.canMarkUp && <Button onClick={() => sendAction('mark-up')}>{t('Mark Up')}</Button>}
      {result?.canSkipCase && (
        <Button onClick={() => sendAction('skip-case')}>{t('Skip Rest of Case')}</Button>
      )}
    </>
  );
}

/**
 * Lists the shortcuts that record a test result, such as Pass. Shared modifiers are shown only once, as in
 * `Ctrl+Alt+P, F, B`.
 */
export function ResultKeys({ capture }: { capture: CaptureState }): ReactElement {
  const [first = '', ...others] = RESULTS.flatMap((result) => workingKeys(capture, result) ?? []);
  const modifiers = first.slice(0, first.lastIndexOf('+') + 1);
  return (
    <span className="hint">{[first, ...others.map((keys) => keys.replace(modifiers, ''))].join(', ')}</span>
  );
}
