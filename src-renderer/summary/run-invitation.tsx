import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import { type CaseSummary, hasBegun } from '@shared/package/package-view';
import { runCommand } from '../commands/registry';
import { useCapture } from '../state/capture-state';
import { canEdit, useStore } from '../state/store';
import { Button } from '../ui/button';

/** Offers to start a test run if the package is still only a plan, or to continue a run that was interrupted. */
export function RunInvitation(): ReactElement | null {
  const isEditable = useStore(({ cases }) => cases.length > 0 && cases.every(canEdit));
  const isPlan = useStore(({ cases }) => !cases.some(hasBegun));
  const openCount = useStore(({ cases }) => cases.filter(({ status }) => status === null).length);
  const canContinue = useStore(({ cases, head }) => head.sealCount === 0 && cases.some(hasStepsToRun));
  const isRunning = useCapture((state) => state.isBarShown);
  if (!isEditable || isRunning || !(isPlan || canContinue)) return null;
  return (
    <div className="banner">
      <Button look="primary" icon={Play} onClick={() => runCommand('capture-bar')}>
        {isPlan ? t('Start Run') : t('Continue Run')}
      </Button>
      <p className="banner-text">
        {isPlan
          ? t(
              'This plan has not been run. A bar shows each step while you work in the application under test.',
            )
          : t('{count, plural, one {# case has} other {# cases have}} no result yet.', { count: openCount })}
      </p>
    </div>
  );
}

/** A case without steps does not count, because it may be an automated test that was skipped. */
function hasStepsToRun({ status, stepCount, doneStepCount }: CaseSummary): boolean {
  return status === null && doneStepCount < stepCount;
}
