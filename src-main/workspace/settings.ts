import { changeSchema, parseSettings, type SettingName, type Settings } from '@shared/settings';
import { StateFile } from '../archive/disk/state-file';

const file = new StateFile('settings.json', 1);
const listeners = new Set<(changed: Partial<Settings>) => unknown>();

/**
 * Reads the user's settings. Returns the defaults if the settings file is damaged, so that the app still
 * starts. The damage is reported when a setting is next changed.
 */
export async function readSettings(): Promise<Settings> {
  return parseSettings(await file.read().catch(() => ({})));
}

/** Stores the values that `change` returns, then waits for their listeners. Unknown settings stay in the file. */
export async function changeSettings(change: (settings: Settings) => Partial<Settings>): Promise<void> {
  let changed: Partial<Settings> = {};
  await file.update((stored) => {
    changed = changeSchema.parse(change(parseSettings(stored)));
    return { ...stored, ...changed };
  });
  await Promise.all([...listeners].map((listener) => listener(changed)));
}

/** Calls `listener` each time this process stores a value for the setting. */
export function onSettingChange<Name extends SettingName>(
  name: Name,
  listener: (value: Settings[Name]) => unknown,
): void {
  listeners.add((changed) => name in changed && listener(changed[name] as Settings[Name]));
}

/** Calls `listener` with the setting's current value, and again after each change. */
export async function followSetting<Name extends SettingName>(
  name: Name,
  listener: (value: Settings[Name]) => unknown,
): Promise<void> {
  let latest: { value: Settings[Name] } | undefined;
  onSettingChange(name, (value) => {
    latest = { value };
    return listener(value);
  });
  const settings = await readSettings();
  // If the setting changed while `readSettings` ran, the listener already has a newer value than this one.
  if (!latest) await listener(settings[name]);
}
