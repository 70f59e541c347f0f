import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import { hasBegun } from '@shared/package/package-view';
import { runCommand } from '../commands/registry';
import { useCapture } from '../state/capture-state';
import { canEdit, useStore } from '../state/store';
import { Button } from '../ui/button';

/**
 * Offers to start a test run if the package is still only a plan, that is, none of its cases has been
 * started.
 */
export function RunInvitation(): ReactElement | null {
  const isPlan = useStore(({ cases }) => cases.length > 0 && cases.every(canEdit) && !cases.some(hasBegun));
  const isRunning = useCapture((state) => state.isBarShown);
  if (!isPlan || isRunning) return null;
  return (
    <div className="banner">
      <Button look="primary" icon={Play} onClick={() => runCommand('capture-bar')}>
        {t('Start Run')}
      </Button>
      <p className="banner-text">
        {t('This plan has not been run. A bar shows each step while you work in the application under test.')}
      </p>
    </div>
  );
}
