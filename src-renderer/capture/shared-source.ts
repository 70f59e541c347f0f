// The hidden page that holds what the user shares on Wayland, and gives its picture to the main process.
import { displayFrames } from './display-frames';
import { sendToMain } from './send-to-main';

/** Larger than any screen. Without a size, Chromium scales down the stream of a high-density screen. */
const MAX_SIDE = 16_000;

let reading: Promise<void> | undefined;
let latest: VideoFrame | undefined;

const end = (): Promise<void> => sendToMain({ type: 'ended' });

/** Opens the desktop's share dialog at the first call. */
export function handleShareRequest({ wantsFrame }: { wantsFrame: boolean }): void {
  reading ??= readFrames().then(end, end);
  if (wantsFrame && latest) sendFrame(latest.clone()).catch(end);
}

/** Keeps the latest frame. Resolves when the user cancels the dialog or stops the sharing. */
async function readFrames(): Promise<void> {
  // The frame rate is not limited, because a dropped frame might be the last one before the screen is still.
  for await (const frame of displayFrames({ width: MAX_SIDE, height: MAX_SIDE })) {
    latest?.close();
    latest = frame;
    void sendToMain({ type: 'share-changed' });
  }
}

async function sendFrame(frame: VideoFrame): Promise<void> {
  const { width, height } = frame.visibleRect ?? { width: 0, height: 0 };
  const pixels = new Uint8Array(4 * width * height);
  await frame.copyTo(pixels, { format: 'BGRX' }).finally(() => frame.close());
  await sendToMain({ type: 'share-frame', width, height, pixels });
}
