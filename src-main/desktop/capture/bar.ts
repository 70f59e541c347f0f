import { isResult } from '@shared/actions/capture';
import type { OverlayMessage } from '@shared/ipc/overlay';
import { t } from '@shared/language/translate';
import { caseSummary } from '../../formats/evp/views/view';
import { changeSettings } from '../../workspace/settings';
import { PackageWindow } from '../windows/package-window';
import { capture, reportingOnTop } from './actions';
import { confirm } from './confirmation';
import { targetWindow } from './destination';
import { Overlay } from './overlay';
import { placed } from './placing';
import { goToStart, judge, moveBy } from './runner';
import { registerShortcuts } from './shortcuts';
import { captureState, setCaptureState } from './state';

const WIDTH = 720;
const HEIGHTS = { case: 44, step: 128 };

let bar: Overlay | undefined;

/** Shows or hides the bar that stays on top of the application under test. */
export function toggleBar(): void {
  if (bar) return bar.close();
  goToStart();
  const overlay = (bar = new Overlay('inactive', placed(WIDTH, HEIGHTS.case, 0.5, 0.01)));
  const update = (): void => show(overlay);
  overlay.onMessage = (message) => reportingOnTop(() => act(message));
  PackageWindow.events.on('change', update);
  setCaptureState({ isBarShown: true });
  void registerShortcuts();
  void overlay.closed.then(() => {
    bar = undefined;
    PackageWindow.events.off('change', update);
    setCaptureState({ isBarShown: false });
    return registerShortcuts();
  });
}

export function setShootsWithResult(shootsWithResult: boolean): Promise<void> {
  setCaptureState({ shootsWithResult });
  return changeSettings(() => ({ shootsWithResult }));
}

function show(overlay: Overlay): void {
  const session = targetWindow()?.evp;
  if (!session || overlay.browser.isDestroyed()) return overlay.close();
  const { cases, dialect } = session.workspace.document;
  const target = session.targetCase();
  const summary = target && caseSummary(target, dialect);
  const current = target && session.targetStep(target);
  const { height } = placed(WIDTH, current ? HEIGHTS.step : HEIGHTS.case);
  if (overlay.browser.getBounds().height !== height) overlay.browser.setBounds({ height });
  overlay.display({
    page: 'bar',
    caseTitle: summary?.title ?? null,
    status: summary?.status ?? null,
    position: target ? `${cases.indexOf(target) + 1}/${cases.length}` : '',
    step:
      current && summary
        ? {
            ...current.step,
            position: t('Step {number} of {count}', {
              number: current.number ?? '',
              count: summary.stepCount,
            }),
          }
        : null,
    capture: captureState(),
  });
}

async function act(message: OverlayMessage): Promise<void> {
  if (message.type !== 'action' || message.action === 'pause') return;
  const { action } = message;
  if (isResult(action)) await judge(action);
  else if (action === 'toggle-shooting') await setShootsWithResult(!captureState().shootsWithResult);
  else if (action !== 'back' && action !== 'forward' && action !== 'next') await capture(action);
  else if (!moveBy(action === 'back' ? -1 : 1, { skipsSteps: action === 'next' }))
    confirm(action === 'back' ? t('This is the beginning.') : t('This is the last case.'));
}
