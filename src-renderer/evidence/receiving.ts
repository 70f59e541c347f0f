import { call, unwrap } from '../bridge';

/** Hands dropped or pasted files to main: by their paths, or by their bytes if they have none. */
export async function receiveFiles(files: File[], nameFor = (name: string): string => name): Promise<void> {
  const byPath = window.exhibit.drop(files);
  if (byPath) {
    unwrap(await byPath);
    return;
  }
  for (const file of files) {
    await call('item:add-bytes', new Uint8Array(await file.arrayBuffer()), { filename: nameFor(file.name) });
  }
}
