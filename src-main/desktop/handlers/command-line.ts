import { isResult } from '@shared/actions/capture';
import { t } from '@shared/language/translate';
import type { CaptureController } from '../capture/controller';
import type { Overlays } from '../capture/overlays/overlays';

/**
 * Listens for the actions that `exhibit capture` sends, and performs each as if its shortcut had been
 * pressed. Resolves with a function that stops listening.
 */
export async function serveCommandLine(capture: CaptureController, overlays: Overlays): Promise<() => void> {
  const { listenForCaptureActions } = await import('../../runtime/capture-server');
  return listenForCaptureActions((action) => {
    // Refuse a test result, such as Pass, while the capture bar is closed, because the user cannot see which
    // step would get the result.
    if (isResult(action) && !capture.state.isBarShown) {
      // Nobody sees the output of a command that is bound to a key, so the refusal is also shown on the screen.
      overlays.confirm(t('No result was recorded, because no run is in progress.'), 'failed');
      return 'no-run';
    }
    void capture.run(action);
    return 'accepted';
  });
}
