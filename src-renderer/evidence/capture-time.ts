import { captureFileName } from '@shared/actions/capture';
import type { Item } from '@shared/package/package-view';

/** Whether Exhibit made the file's name from the time of capture, so that showing both would say it twice. */
export function isNamedAfterItsTime({ filename, capturedAt }: Item): boolean {
  const [, kind, extension] = /^(\S+) .*\.(\w+)$/.exec(filename ?? '') ?? [];
  if (!capturedAt || !kind || !extension) return false;
  return filename === captureFileName(kind, capturedAt, extension);
}
