import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { protocol } from 'electron';
import { messageOf } from '@shared/errors';
import { presentationOf, UNKNOWN_TYPE } from '@shared/evidence/media-types';
import { type ContentAddress, parseContentUrl, SCHEME } from '@shared/ipc/content-url';
import { bufferSource, type ByteSource } from '../../archive/byte-source';
import { requestedRange } from '../../reading/byte-ranges';
import { Overlay } from '../capture/overlay';
import { RENDERER_FOLDER } from '../paths';
import { PackageWindow } from '../windows/package-window';
import { CONTENT_SECURITY_POLICY } from './security';

const APP_FILE = /^\/([\w-]+\.html|assets\/[\w.-]+)$/;
const APP_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Must run before the app is ready. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, stream: true, supportFetchAPI: true, codeCache: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** Serves the app's own files, and streams evidence straight from the open packages. */
export function serveProtocol(): void {
  protocol.handle(SCHEME, async (request) => {
    try {
      const url = new URL(request.url);
      const address = parseContentUrl(url);
      return address
        ? await contentResponse(address, request.headers.get('range'))
        : await appResponse(url.pathname);
    } catch (error) {
      return new Response(messageOf(error), {
        status: 404,
        headers: { 'content-type': 'text/plain; charset=utf-8' },
      });
    }
  });
}

async function appResponse(path: string): Promise<Response> {
  if (!APP_FILE.test(path)) throw new Error('No such file.');
  const headers = {
    'content-type': APP_TYPES[extname(path)] ?? UNKNOWN_TYPE,
    'content-security-policy': CONTENT_SECURITY_POLICY,
  };
  return new Response(await readFile(join(RENDERER_FOLDER, path)), { headers });
}

function contentAt({ token, scope, itemId }: ContentAddress): { type: string; content: ByteSource } {
  const still = [...Overlay.all].find((overlay) => overlay.token === token)?.images.get(itemId);
  if (still) return { type: 'image/png', content: bufferSource(still) };
  const session = PackageWindow.all.find((window) => window.session?.token === token)?.session;
  const { item, content } = session?.item(scope, itemId) ?? {};
  if (!item || !content) throw new Error(item?.problem ?? 'The package is closed.');
  return { type: item.type, content };
}

async function contentResponse(address: ContentAddress, rangeHeader: string | null): Promise<Response> {
  const { type, content } = contentAt(address);
  const range = requestedRange(rangeHeader, content.size);
  const { start, end } = range ?? { start: 0, end: content.size };
  if (range && start === end) {
    return new Response(null, { status: 416, headers: { 'content-range': `bytes */${content.size}` } });
  }
  const isMedia = ['image', 'audio', 'video'].includes(presentationOf(type));
  const headers = {
    // Whatever else a package calls its content, Chromium must never run it or lay it out.
    'content-type': isMedia ? type : UNKNOWN_TYPE,
    'x-content-type-options': 'nosniff',
    'content-security-policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:",
    'cache-control': 'no-store',
    'accept-ranges': 'bytes',
    'content-length': String(end - start),
    ...(range && { 'content-range': `bytes ${start}-${end - 1}/${content.size}` }),
  };
  return new Response(await webStream(content.chunks({ start, end })), {
    status: range ? 206 : 200,
    headers,
  });
}

/** Reads the first chunk at once, so that content which cannot be read at all is answered with the reason. */
async function webStream(source: AsyncIterable<Buffer>): Promise<ReadableStream<Uint8Array>> {
  const chunks = source[Symbol.asyncIterator]();
  const pass = (
    next: IteratorResult<Buffer>,
    controller: ReadableStreamDefaultController<Uint8Array>,
  ): void => (next.done ? controller.close() : controller.enqueue(next.value));
  const first = await chunks.next();
  return new ReadableStream({
    start: (controller) => pass(first, controller),
    pull: async (controller) => pass(await chunks.next(), controller),
    cancel: async () => {
      await chunks.return?.();
    },
  });
}
