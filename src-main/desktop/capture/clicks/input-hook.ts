import { join } from 'node:path';
import { utilityProcess } from 'electron';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { HELPERS_FOLDER } from '../../../runtime/app-root';
import { DESKTOP, inputHookUnavailableReason } from '../../platform';
import type { InputEvent, InputListener } from './input';

function unavailable(reason: string): ExhibitError {
  return new ExhibitError('usage', 'no-input-hook', msg('Steps cannot be recorded. {reason}', { reason }));
}

export function assertInputHookAvailable(): void {
  const obstacle = inputHookUnavailableReason(DESKTOP);
  if (obstacle !== null) throw unavailable(obstacle);
}

/** Starts a separate process that reports clicks and typing in all applications. Resolves with a function that ends the process. */
export function startInputHook(listener: InputListener): Promise<() => void> {
  return new Promise((resolve, reject) => {
    const hook = utilityProcess.fork(join(HELPERS_FOLDER, 'input-hook.cjs'), [HELPERS_FOLDER], {
      serviceName: 'Exhibit step recorder',
      stdio: 'ignore',
    });
    let onExit: (error: Error) => void = reject;
    const end = (): void => {
      onExit = () => undefined;
      // Kill the process. A normal exit would hang, because the hook's native thread blocks until the next
      // input event.
      if (hook.pid !== undefined) process.kill(hook.pid, 'SIGKILL');
    };
    hook.on('exit', () => onExit(unavailable(t('The part that hears the mouse has ended.'))));
    hook.on('message', (event: InputEvent) =>
      // Without `setImmediate`, promise callbacks started by this handler would be delayed until something
      // else wakes Electron's event loop.
      setImmediate(() => {
        if (event.type === 'press') listener.onPress(event);
        else if (event.type === 'typing') listener.onTyping();
        else if (event.type === 'failed') {
          end();
          reject(
            unavailable(
              t('The part that hears the mouse does not work here: {message}', { message: event.message }),
            ),
          );
        } else {
          onExit = listener.onError;
          resolve(end);
        }
      }),
    );
  });
}
