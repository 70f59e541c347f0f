import { Camera, CircleStop } from 'lucide-react';
import type { ReactElement } from 'react';
import { CAPTURE_ACTIONS, CAPTURES, type CaptureState, workingKeys } from '@shared/actions/capture';
import { say, t } from '@shared/language/translate';
import { Button } from '../ui/button';
import { Choice } from '../ui/field';
import { CAPTURE_ICONS } from './icons';
import { sendAction } from './send-to-main';

interface CaptureButtonProps {
  capture: CaptureState;
  isOpen: boolean;
  onToggle: () => void;
}

/**
 * A button that opens and closes the capture bar's menu of capture actions, such as taking a screenshot.
 * While a recording runs, a second button stops it.
 */
export function CaptureButton({ capture, isOpen, onToggle }: CaptureButtonProps): ReactElement {
  return (
    <div className="row bar-capture">
      {(capture.isRecording || capture.isRecordingSteps) && (
        <Button
          icon={CircleStop}
          className="bad"
          onClick={() => sendAction(capture.isRecording ? 'record' : 'steps')}
        >
          {t('Stop Recording')}
        </Button>
      )}
      <Button icon={Camera} aria-expanded={isOpen} onClick={onToggle}>
        {t('Capture')}
      </Button>
    </div>
  );
}

/**
 * The capture bar's menu of capture actions, such as taking a screenshot. It is laid out inside the bar,
 * because a pop-up menu would be cut off at the edge of the bar's small window.
 */
export function CaptureList({
  capture,
  onChosen,
}: {
  capture: CaptureState;
  onChosen: () => void;
}): ReactElement {
  return (
    <div className="bar-menu" role="group" aria-label={t('Capture')}>
      {CAPTURE_ACTIONS.map((action) => (
        <Button
          key={action}
          look="quiet"
          icon={CAPTURE_ICONS[action]}
          aria-label={say(CAPTURES[action].label)}
          onClick={() => {
            onChosen();
            sendAction(action);
          }}
        >
          <span className="grow">{say(CAPTURES[action].label)}</span>
          <span className="hint">{workingKeys(capture, action)}</span>
        </Button>
      ))}
      <Choice checked={capture.shootsWithResult} onChange={() => sendAction('toggle-shooting')}>
        {t('Take a screenshot with each result')}
      </Choice>
    </div>
  );
}
