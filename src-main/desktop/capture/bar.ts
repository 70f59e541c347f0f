import { messageOf } from '@shared/errors';
import type { OverlayMessage } from '@shared/ipc/overlay';
import { statusLabel } from '@shared/package-view';
import { caseSummary } from '../../formats/evp/view';
import { PackageWindow } from '../package-window';
import { capture } from './actions';
import { confirm } from './confirmation';
import { targetWindow } from './destination';
import { Overlay } from './overlay';
import { placed } from './placing';
import { captureState, setCaptureState } from './state';

let bar: Overlay | undefined;

/** Shows or hides the bar that stays on top of the application under test. */
export function toggleBar(): void {
  if (bar) return bar.close();
  const overlay = (bar = new Overlay('inactive', placed(620, 44, 0.5, 0.01)));
  const update = (): void => show(overlay);
  overlay.onMessage = act;
  PackageWindow.events.on('change', update);
  setCaptureState({ isBarShown: true });
  void overlay.closed.then(() => {
    bar = undefined;
    PackageWindow.events.off('change', update);
    setCaptureState({ isBarShown: false });
  });
}

function show(overlay: Overlay): void {
  const session = targetWindow()?.evp;
  if (!session) return overlay.close();
  const { cases, dialect } = session.workspace.document;
  const target = session.targetCase();
  const summary = target && caseSummary(target, dialect);
  overlay.display({
    page: 'bar',
    caseTitle: summary?.title ?? null,
    status: summary?.status ?? null,
    position: target ? `${cases.indexOf(target) + 1}/${cases.length}` : '',
    isRecording: captureState().isRecording,
  });
}

function act(message: OverlayMessage): void {
  if (message.type !== 'action') return;
  const { action } = message;
  if (action !== 'pass' && action !== 'fail' && action !== 'next') return void capture(action);

  const window = targetWindow();
  const target = window?.evp.targetCase();
  if (!window || !target) return;
  const { workspace } = window.evp;
  const next = workspace.document.cases[workspace.document.cases.indexOf(target) + 1];
  try {
    if (action !== 'next')
      window.evp.apply(
        [{ type: 'set-case', caseId: target.id, status: action }],
        `Mark as ${statusLabel(action)}`,
      );
    else if (next) window.evp.goTo(next.id);
    else confirm('This is the last case.');
  } catch (error) {
    confirm(messageOf(error), 'failed');
  }
}
