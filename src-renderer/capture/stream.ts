import { sendToMain } from './send-to-main';

const CHUNK_MS = 1000;

let recorder: MediaRecorder | undefined;

const end = (): Promise<void> => sendToMain({ type: 'ended' });

/**
 * Opens a video stream of the screen or window to capture. The main process has already chosen which one, so
 * no picker is shown.
 */
function openStream(): Promise<MediaStream> {
  return navigator.mediaDevices.getDisplayMedia({ video: { frameRate: 15 }, audio: false });
}

async function measure(): Promise<void> {
  const video = Object.assign(document.createElement('video'), {
    muted: true,
    srcObject: await openStream(),
  });
  await video.play();
  await sendToMain({ type: 'size', width: video.videoWidth, height: video.videoHeight });
}

async function record(): Promise<void> {
  // Players can seek only to key frames, so request one every two seconds.
  const options = {
    mimeType: 'video/webm;codecs=vp8',
    videoBitsPerSecond: 4e6,
    videoKeyFrameIntervalDuration: 2000,
  };
  recorder = new MediaRecorder(await openStream(), options);
  let sending = Promise.resolve();
  recorder.ondataavailable = ({ data }) => {
    sending = sending.then(async () =>
      sendToMain({ type: 'chunk', bytes: new Uint8Array(await data.arrayBuffer()) }),
    );
  };
  // This event also fires when the recorded window closes.
  recorder.onstop = () => void sending.then(end);
  const started = new Promise((resolve) => recorder?.addEventListener('start', resolve));
  recorder.start(CHUNK_MS);
  // On Wayland, the first frame comes only once the user has answered the desktop's share dialog.
  await started;
}

export function measureSource(): void {
  measure().catch(end);
}

export function startRecording(): Promise<void> {
  return record().catch(end);
}

export function stopRecording(): void {
  if (recorder) recorder.stop();
  else void end();
}
