import { app } from 'electron';
import { DESKTOP, windowSystemOf } from '../../platform';

/** The system that shows Exhibit's own windows. Under XWayland it is X11, although the desktop is Wayland. */
export const WINDOW_SYSTEM = windowSystemOf(
  DESKTOP,
  app.commandLine.getSwitchValue('ozone-platform'),
  process.versions.electron,
);
