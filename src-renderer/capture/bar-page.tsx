import {
  ChevronRight,
  CircleCheck,
  CircleStop,
  CircleX,
  GripVertical,
  type LucideIcon,
  X,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { CAPTURE_ACTIONS, CAPTURES } from '@shared/capture';
import type { OverlayMessage } from '@shared/ipc/overlay';
import { IconButton } from '../ui/button';
import { DragHandle } from './drag-handle';
import { CAPTURE_ICONS } from './icons';
import { type PageProps, tell } from './tell';

type Action = Extract<OverlayMessage, { type: 'action' }>['action'];

export function BarPage({ caseTitle, status, position, isRecording }: PageProps<'bar'>): ReactElement {
  const button = (action: Action, icon: LucideIcon, label: string, isOn?: boolean): ReactElement => (
    <IconButton
      key={action}
      icon={icon}
      label={label}
      data-action={action}
      aria-pressed={isOn}
      onClick={() => void tell({ type: 'action', action })}
    />
  );
  return (
    <main className="overlay row capture-bar">
      <DragHandle>
        <GripVertical className="neutral" />
        <span className="muted small">{position}</span>
        <h1 className="clipped" dir="auto">
          {caseTitle ?? 'No case yet'}
        </h1>
      </DragHandle>
      {CAPTURE_ACTIONS.filter((action) => action !== 'record-window').map((action) =>
        action === 'record' && isRecording
          ? button(action, CircleStop, 'Stop Recording', true)
          : button(action, CAPTURE_ICONS[action], CAPTURES[action].label),
      )}
      <span className="divider" />
      {button('pass', CircleCheck, 'Passed', status === 'pass')}
      {button('fail', CircleX, 'Failed', status === 'fail')}
      {button('next', ChevronRight, 'Next Case')}
      <span className="divider" />
      <IconButton icon={X} label="Close the bar" onClick={() => void tell({ type: 'cancel' })} />
    </main>
  );
}
