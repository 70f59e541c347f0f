/** Chromium has this class in windows, but TypeScript knows it only in workers. */
declare const MediaStreamTrackProcessor: new (init: { track: MediaStreamTrack }) => {
  readable: ReadableStream<VideoFrame>;
};

/** Yields the frames of the screen or window that this page may stream. The caller must close each frame. */
export async function* displayFrames(video: MediaTrackConstraints): AsyncGenerator<VideoFrame> {
  const [track] = (await navigator.mediaDevices.getDisplayMedia({ video, audio: false })).getVideoTracks();
  if (!track) return;
  const reader = new MediaStreamTrackProcessor({ track }).readable.getReader();
  for (;;) {
    const { value: frame } = await reader.read();
    if (!frame) return;
    yield frame;
  }
}
