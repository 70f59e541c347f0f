import { app } from 'electron';
import { type Language, setLanguage } from '@shared/language/language';
import { loadLanguage } from '../../language/catalogues';
import { readSettings } from '../../workspace/settings';

/** Without a choice, it is the system's. */
export function languageFor(chosen: string): Promise<Language> {
  return loadLanguage(app.getPreferredSystemLanguages(), chosen);
}

/** Before Electron is ready, this also reaches Chromium's own few words, such as those of a video's controls. */
export async function adoptStoredLanguage(): Promise<void> {
  const { language: chosen } = await readSettings();
  const language = await languageFor(chosen);
  setLanguage(language);
  if (chosen !== '' && !app.isReady()) app.commandLine.appendSwitch('lang', language.locale ?? language.tag);
}
