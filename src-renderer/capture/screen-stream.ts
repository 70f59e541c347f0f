// The hidden page that holds the video stream of one screen, and gives its frames to the main process.
import type { Area } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import type { StreamFrame, StreamRequest } from '@shared/ipc/screen-stream';
import { displayFrames } from './display-frames';
import type { FrameBytes } from './frame-changes';
import { FrameStore } from './frame-store';
import { sendToMain } from './send-to-main';

const FRAME_RATE = 10;
/** How long to wait for a frame. Some systems send none while the screen is still. */
const STILL_SCREEN_MS = 300;

interface CopiedFrame extends FrameBytes {
  format: VideoPixelFormat;
  colorSpace: VideoColorSpaceInit;
}

const store = new FrameStore<CopiedFrame>();
const frameListeners = new Set<(time: number) => void>();
let reading: Promise<void> | undefined;

/** Performs a request. The last one comes again when the language changes, so a repeat must do no harm. */
export function handleStreamRequest(request: StreamRequest): void {
  perform(request)
    .then((frame) => ('id' in request ? sendToMain({ type: 'stream-answer', id: request.id, frame }) : null))
    .catch(end);
}

/** Tells the main process that the stream is over. It then takes screenshots without the stream. */
function end(): Promise<void> {
  return sendToMain({ type: 'ended' });
}

async function perform(request: StreamRequest): Promise<StreamFrame | undefined> {
  switch (request.type) {
    case 'open':
      reading ??= readFrames(request.size).then(end, end);
      await frameAfter(-Infinity);
      return undefined;
    case 'start-history':
      store.setKeepsHistory(true);
      await frameAfter(Date.now(), STILL_SCREEN_MS);
      return undefined;
    case 'stop-history':
      store.setKeepsHistory(false);
      return undefined;
    case 'frame-before': {
      const frame = store.frameBefore(request.time);
      return frame && toPixels(frame, []);
    }
    case 'hold':
      store.hold(request.shot, request.time, request.uncoveredAt);
      return undefined;
    case 'release': {
      await frameAfter(request.time, STILL_SCREEN_MS);
      const held = store.release(request.shot);
      const isWanted = held && (request.needsFrame || held.changed.length > 0);
      return isWanted ? toPixels(held.frame, held.changed) : undefined;
    }
    default:
      return request satisfies never;
  }
}

/** Resolves when a frame from after `time` has been stored, or when the timeout has passed. */
function frameAfter(time: number, timeoutMs?: number): Promise<void> {
  return new Promise((resolve) => {
    const listener = (frameTime: number): void => {
      if (frameTime < time) return;
      frameListeners.delete(listener);
      resolve();
    };
    frameListeners.add(listener);
    if (timeoutMs !== undefined) setTimeout(listener, timeoutMs, Infinity);
  });
}

/** Passes each frame to the store. Resolves when the stream ends. */
async function readFrames({ width, height }: Size): Promise<void> {
  // Without a size, Chromium scales down the stream of a high-density screen.
  const video = { width, height, frameRate: FRAME_RATE };
  // Time-stamps count from an unknown start, which is estimated from the frame that arrived most quickly.
  let start = Infinity;
  for await (const frame of displayFrames(video)) {
    const elapsed = performance.now() - frame.timestamp / 1000;
    start = Math.min(start, elapsed);
    const time = Date.now() - (elapsed - start);
    // Frames are copied and not kept open, because the stream has only a few buffers and stops without one.
    await store.add(time, () => copyOf(frame)).finally(() => frame.close());
    for (const listener of frameListeners) listener(time);
  }
}

async function copyOf(frame: VideoFrame): Promise<CopiedFrame> {
  const { format, visibleRect, colorSpace } = frame;
  if (!format || !visibleRect) throw new Error('The frame cannot be read.');
  const bytes = new Uint8Array(frame.allocationSize());
  const layout = await frame.copyTo(bytes);
  const { width, height } = visibleRect;
  return { width, height, bytes, layout, format, colorSpace: colorSpace.toJSON() };
}

async function toPixels(copied: CopiedFrame, changed: Area[]): Promise<StreamFrame> {
  const { width, height, bytes, layout, format, colorSpace } = copied;
  const size = { codedWidth: width, codedHeight: height };
  const frame = new VideoFrame(bytes, { ...size, format, layout, colorSpace, timestamp: 0 });
  const pixels = new Uint8Array(4 * width * height);
  await frame.copyTo(pixels, { format: 'BGRX' }).finally(() => frame.close());
  return { width, height, pixels, changed };
}
