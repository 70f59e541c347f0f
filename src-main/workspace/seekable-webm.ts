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
 * A recorder writes WebM as a live stream, with no duration and no index, and players cannot seek in that.
 * This copies the frames, without decoding them, into a file that has both.
 */
export async function makeSeekable(recording: string, target: string): Promise<void> {
  const input = new Input({ source: new FilePathSource(recording), formats: [WEBM, MATROSKA] });
  try {
    const output = new Output({ format: new WebMOutputFormat(), target: new FilePathTarget(target) });
    await (await Conversion.init({ input, output, showWarnings: false })).execute();
  } finally {
    input.dispose();
  }
}
