import { join } from 'node:path';
import { systemPreferences, utilityProcess } from 'electron';
import { ExhibitError } from '@shared/errors';
import type { Point } from '@shared/evidence/geometry';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { HELPERS_FOLDER } from '../../../runtime/app-root';
import { DESKTOP, inputHookObstacle } from '../../platform';

export interface Press extends Point {
  /** 1 is the left one, and 2 the right. */
  button: number;
  /** By this computer's clock, and in milliseconds by one that only tells presses apart. */
  time: number;
  tick: number;
}

export type InputEvent =
  ({ type: 'press' } & Press) | { type: 'typing' } | { type: 'ready' } | { type: 'failed'; message: string };

export interface InputListener {
  pressed: (press: Press) => void;
  typed: () => void;
  /** The hook has ended without being asked to. */
  lost: (error: Error) => void;
}

function unavailable(reason: string): ExhibitError {
  return new ExhibitError('usage', 'no-input-hook', msg('Steps cannot be recorded. {reason}', { reason }));
}

/** Hears clicks in any application, from a process of its own, which the returned function ends. */
export function hookInput(listener: InputListener): Promise<() => void> {
  const obstacle = inputHookObstacle(DESKTOP, () => systemPreferences.isTrustedAccessibilityClient(true));
  if (obstacle !== null) return Promise.reject(unavailable(obstacle));
  return new Promise((resolve, reject) => {
    const hook = utilityProcess.fork(join(HELPERS_FOLDER, 'input-hook.cjs'), [HELPERS_FOLDER], {
      serviceName: 'Exhibit step recorder',
      stdio: 'ignore',
    });
    let onExit: (error: Error) => void = reject;
    const end = (): void => {
      onExit = () => undefined;
      // It would wait for its own thread, which waits for the next event.
      if (hook.pid !== undefined) process.kill(hook.pid, 'SIGKILL');
    };
    hook.on('exit', () => onExit(unavailable(t('The part that hears the mouse has ended.'))));
    hook.on('message', (event: InputEvent) =>
      // Electron runs no promise callbacks after this call, until something else wakes it. An immediate does.
      setImmediate(() => {
        if (event.type === 'press') listener.pressed(event);
        else if (event.type === 'typing') listener.typed();
        else if (event.type === 'failed') {
          end();
          reject(
            unavailable(
              t('The part that hears the mouse does not work here: {message}', { message: event.message }),
            ),
          );
        } else {
          onExit = listener.lost;
          resolve(end);
        }
      }),
    );
  });
}
