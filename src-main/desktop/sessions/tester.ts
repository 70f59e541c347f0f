import { userInfo } from 'node:os';
import { changeSettings, readSettings } from '../../workspace/settings';

let chosen = '';

/** Who is recorded as having run a case: the name in the settings, or else that of the account. */
export function testerName(): string {
  try {
    return chosen || userInfo().username;
  } catch {
    return '';
  }
}

export async function loadAuthorName(): Promise<string> {
  return (chosen = (await readSettings()).authorName);
}

export function setAuthorName(authorName: string): Promise<void> {
  chosen = authorName;
  return changeSettings(() => ({ authorName }));
}
