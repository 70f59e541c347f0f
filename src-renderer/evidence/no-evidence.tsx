import type { ReactElement } from 'react';
import { workingKeys } from '@shared/actions/capture';
import { useCapture } from '../capture/capture-state';
import { describeKeys } from '../commands/keyboard';

export function NoEvidence({ editable }: { editable: boolean }): ReactElement {
  const captureKeys = useCapture((state) => workingKeys(state, 'screen'));
  return (
    <div className="empty-state stack">
      <p>No evidence yet.</p>
      {editable && captureKeys && (
        <p>
          Press <kbd>{describeKeys(captureKeys)}</kbd> in any application to capture the screen.
        </p>
      )}
      {editable && (
        <p>
          Paste with <kbd>{describeKeys('CmdOrCtrl+V')}</kbd>, drop files here, or add some below.
        </p>
      )}
    </div>
  );
}
