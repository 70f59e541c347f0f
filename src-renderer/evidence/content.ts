import { contentUrl } from '@shared/ipc/content-url';
import type { Item } from '@shared/package/package-view';
import { useStore } from '../state/store';

/** An item and the case that it is in. */
export interface ItemProps {
  scope: string;
  item: Item;
}

export function urlOf(scope: string, { id, digest }: Item): string {
  return contentUrl({ token: useStore.getState().token, scope, itemId: id }, digest);
}

/** Fetches content, or the bytes from `start` up to `end`; throws the reason if main cannot read it. */
export async function fetchContent(
  url: string,
  signal?: AbortSignal,
  range?: { start: number; end: number },
): Promise<Response> {
  const headers =
    range && range.end > range.start ? { range: `bytes=${range.start}-${range.end - 1}` } : undefined;
  const response = await fetch(url, { signal, headers });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function fetchBytes(...request: Parameters<typeof fetchContent>): Promise<Uint8Array> {
  const response = await fetchContent(...request);
  try {
    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    throw new Error('Its file is damaged.', { cause });
  }
}
