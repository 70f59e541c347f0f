import { nativeTheme, type WebPreferences } from 'electron';
import { PRELOAD } from '../paths';
import { checksSpelling } from './spelling';

export const WEB_PREFERENCES: WebPreferences = {
  preload: PRELOAD,
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  spellcheck: checksSpelling(process.platform),
  v8CacheOptions: 'bypassHeatCheck',
};

/** The page's own, so that a new window does not flash. */
export function backgroundColour(): string {
  return nativeTheme.shouldUseDarkColors ? '#1b1d22' : '#ffffff';
}
