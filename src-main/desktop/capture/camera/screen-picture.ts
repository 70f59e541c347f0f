import type { DesktopCapturerSource, Display } from 'electron';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { sideBySide } from './bitmap';
import type { Screenshot } from './camera';
import { possibleSources, sourceOfDisplay } from './display-source';
import { captureRefused } from './refusal';
import { bitmapOf } from './sources';

export type ScreenPicture = Pick<Screenshot, 'bitmap' | 'isScreenUnknown' | 'takenAt'>;

/**
 * Returns the picture of a display. If it is not certain which source shows that display, returns all that may
 * show it side by side, so that the moment is not lost.
 */
export function pictureOfDisplay(
  display: Display,
  displays: Display[],
  sources: DesktopCapturerSource[],
): ScreenPicture {
  if (sources.length === 0) throw captureRefused();
  const source = sourceOfDisplay(display, displays, sources);
  if (source) return { bitmap: bitmapOf(source) };
  const possible = possibleSources(display, displays, sources);
  if (possible.length > 0) return { bitmap: sideBySide(possible.map(bitmapOf)), isScreenUnknown: true };
  throw new ExhibitError(
    'usage',
    'capture-refused',
    msg('The system offers no picture of this screen. Capture a window instead, or use another screen.'),
  );
}

/** Returns what the user must be told about a picture whose screen is unknown. */
export function screenWarning({ isScreenUnknown }: ScreenPicture): string | undefined {
  return isScreenUnknown ? t('The system did not say which screen this shows.') : undefined;
}
