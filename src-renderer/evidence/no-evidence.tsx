import type { ReactElement } from 'react';
import { workingKeys } from '@shared/actions/capture';
import { rich } from '@shared/language/rich';
import { t } from '@shared/language/translate';
import { useCapture } from '../state/capture-state';
import { describeKeys } from '../ui/keys';

export function NoEvidence({ editable }: { editable: boolean }): ReactElement {
  const captureKeys = useCapture((state) => workingKeys(state, 'screen'));
  return (
    <div className="empty-state stack">
      <p>{t('No evidence yet.')}</p>
      {editable && captureKeys && (
        <p>
          {rich('Press {keys} in any application to capture the screen.', {
            keys: <kbd>{describeKeys(captureKeys)}</kbd>,
          })}
        </p>
      )}
      {editable && (
        <p>
          {rich('Paste with {keys}, drop files here, or add some below.', {
            keys: <kbd>{describeKeys('CmdOrCtrl+V')}</kbd>,
          })}
        </p>
      )}
    </div>
  );
}
