import { basename } from 'node:path';
import { nativeImage } from 'electron';
import { t } from '@shared/language/translate';
import { addEvidence } from '../files/adding';
import { assetPath } from '../paths';
import type { PackageWindow } from '../windows/package-window';
import { discardCopy, incomingCopy, type ItemCopy, makeCopy } from './item-copy';

/** A browser's form reads a dropped file only when it is sent, which may be much later. */
const KEEP_MS = 60 * 60_000;

interface DraggedCopy extends ItemCopy {
  /** Of the session that it came from. */
  token: string | undefined;
}

const byPath = new Map<string, DraggedCopy>();
/** Ready, but not dragged yet: the user may let go before a large file is written, and try again. */
const prepared = new WeakMap<PackageWindow, DraggedCopy>();

/** Writes the file that `startDrag` will carry, and returns its name. */
export async function prepareDrag(window: PackageWindow, scope: string, itemId: string): Promise<string> {
  const { session } = window;
  const ready = prepared.get(window);
  const isCurrent = JSON.stringify(ready?.item) === JSON.stringify(session?.item(scope, itemId).item);
  if (ready && isCurrent && ready.token === session?.token && byPath.has(ready.path))
    return basename(ready.path);

  const copy = { ...(await makeCopy(window, scope, itemId)), token: session?.token };
  prepared.set(window, copy);
  byPath.set(copy.path, copy);
  setTimeout(() => {
    byPath.delete(copy.path);
    void discardCopy(copy);
  }, KEEP_MS).unref();
  return basename(copy.path);
}

export function startDrag(window: PackageWindow): void {
  const copy = prepared.get(window);
  if (!copy) return;
  // Whoever takes the file may move or change it, so it serves one drag only.
  prepared.delete(window);
  const icon = nativeImage.createFromPath(assetPath('icon.png')).resize({ width: 32 });
  window.browser.webContents.startDrag({ file: copy.path, icon });
}

/** Returns whether the path is that of evidence dragged out of Exhibit, which only another package takes. */
export async function receiveDragged(window: PackageWindow, path: string): Promise<boolean> {
  const copy = byPath.get(path);
  if (copy && copy.token !== window.session?.token)
    await addEvidence(window, t('Add Evidence'), async () => [await incomingCopy(copy)]);
  return copy !== undefined;
}
