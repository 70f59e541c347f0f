import { ExhibitError } from '@shared/errors';
import { type Message, msg } from '@shared/language/message';
import { type Desktop, DESKTOP } from '../../platform';

const PASTE_INSTEAD = msg(
  'The screen may be locked or protected. Take a system screenshot and paste it instead.',
);
const ADVICE: Record<Exclude<Desktop, 'wayland'>, Message> = {
  macos: msg(
    'Allow Exhibit under System Settings > Privacy & Security > Screen Recording, then start it again.',
  ),
  windows: PASTE_INSTEAD,
  x11: PASTE_INSTEAD,
};

/** Wayland does not tell a cancelled dialog from a desktop that has none. */
const NOT_SHARED = msg(
  'Nothing was captured, because the screen was not shared. The next capture asks again. If no dialog appears, install xdg-desktop-portal.',
);

/** Returns the error for a capture that the system refused, with advice for the given desktop. */
export function captureRefused(desktop = DESKTOP): ExhibitError {
  return new ExhibitError(
    'usage',
    'capture-refused',
    desktop === 'wayland'
      ? NOT_SHARED
      : msg('The system did not allow the capture. {advice}', { advice: ADVICE[desktop] }),
  );
}
