import {
  Conversion,
  FilePathSource,
  FilePathTarget,
  Input,
  MATROSKA,
  Output,
  WEBM,
  WebMOutputFormat,
} from 'mediabunny';

/**
 * Copies a WebM recording, without decoding its frames, into a file with a duration and an index. The screen
 * recorder writes a live stream that has neither, so players cannot seek in it.
 */
export async function makeSeekable(recording: string, target: string): Promise<void> {
  const input = new Input({ source: new FilePathSource(recording), formats: [WEBM, MATROSKA] });
  try {
    // `FilePathTarget` opens the target file as soon as it is constructed, so first check that the recording
    // can be read.
    await input.getTracks();
    const output = new Output({ format: new WebMOutputFormat(), target: new FilePathTarget(target) });
    await (await Conversion.init({ input, output, showWarnings: false })).execute();
  } finally {
    input.dispose();
  }
}
