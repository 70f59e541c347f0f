// The OCR worker thread. It loads Tesseract's engine and English model from the folder of its own bundle.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';
import loadCore, { type Core, type Engine } from 'tesseract.js-core/tesseract-core-simd-lstm';
import { messageOf } from '@shared/errors';
import { inFractions } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import { groupIntoRows, type Rows, type Word } from '@shared/evidence/picture-text';
import { LIMITS } from '@shared/limits';
import { decodeGrey, isJpeg } from './decode';
import { toPgm, type GreyImage, greyOf, inkOf, estimateLetterHeight, withoutLines } from './ink';
import { inkOnSurfaces } from './surfaces';

/** An encoded image file, or raw pixels with four bytes each. */
export type RecognitionJob = { file: Uint8Array } | (Size & { pixels: Uint8Array });
export type RecognitionResult = { rows: Rows } | { failure: string };

const [NEURAL_ENGINE, SPARSE_TEXT] = [1, '11'];
/** The OCR engine is most accurate when a lower-case letter is this many pixels high. */
const IDEAL_LETTER_HEIGHT = 20;
/**
 * A tall picture is read in horizontal bands of about `BAND_PIXELS` pixels. Each band extends `OVERLAP` rows
 * into its neighbours, so that every line of text is whole in some band.
 */
const [BAND_PIXELS, OVERLAP] = [16_000_000, 80];
/** The largest width or height, in pixels, of an image given to Tesseract, which refuses much larger ones. */
const MAX_PAGE_SIDE = LIMITS.recognisedWidth;
const MIN_CONFIDENCE = 15;

async function start(): Promise<{ core: Core; engine: Engine }> {
  const read = (name: string): Buffer => readFileSync(join(workerData as string, name));
  const quiet = (): void => undefined;
  const core = await loadCore({ wasmBinary: read('tesseract.wasm'), print: quiet, printErr: quiet });
  core.FS.writeFile('eng.traineddata', gunzipSync(read('eng.traineddata.gz')));
  const engine = new core.TessBaseAPI();
  if (engine.Init(null, 'eng', NEURAL_ENGINE) !== 0) throw new Error('its language data is damaged');
  engine.SetVariable('tessedit_pageseg_mode', SPARSE_TEXT);
  engine.SetVariable('user_defined_dpi', '200');
  return { core, engine };
}

const started = start();

/** Runs Tesseract on an image file, and returns the words with their areas in pixels. */
async function runEngine(file: Uint8Array): Promise<{ words: Word[]; size: Size }> {
  const { core, engine } = await started;
  core.FS.writeFile('/input', file);
  if (engine.SetImageFile(1, 0) === 1) throw new Error('its format cannot be read');
  if (engine.Recognize(null) !== 0) throw new Error('the recogniser cannot take a picture of its size');
  const [page, ...boxes] = engine
    .GetTSVText(0)
    .split('\n')
    .map((line) => {
      const cells = line.split('\t');
      const [x = 0, y = 0, width = 0, height = 0, confidence = -1] = cells.slice(6, 11).map(Number);
      return { x, y, width, height, confidence, text: cells[11]?.trim() ?? '' };
    });
  // Long words are kept at any confidence, because the engine gives low scores to long numbers that it read
  // correctly.
  const words = boxes.filter(
    ({ text, confidence }) => text !== '' && (confidence >= MIN_CONFIDENCE || text.length > 3),
  );
  return { words, size: page ?? { width: 1, height: 1 } };
}

async function recogniseWords(grey: GreyImage, isPhoto: boolean): Promise<Word[]> {
  const raw = isPhoto ? inkOf(grey) : inkOnSurfaces(grey, inkOf(grey));
  const letterHeight = estimateLetterHeight(raw);
  const ink = withoutLines(raw, letterHeight);
  const maxScale = 2 * ink.width > MAX_PAGE_SIDE ? 1 : 2;
  const scale = Math.max(1, Math.min(maxScale, Math.round(IDEAL_LETTER_HEIGHT / letterHeight)));
  const rows = Math.min(BAND_PIXELS / (ink.width * scale * scale), MAX_PAGE_SIDE / scale - 2 * OVERLAP);
  const step = Math.max(OVERLAP, Math.floor(rows));
  const found: Word[] = [];
  for (let first = 0; first < ink.height; first += step) {
    const top = Math.max(0, first - OVERLAP);
    const { words } = await runEngine(
      toPgm(ink, top, Math.min(ink.height, first + step + OVERLAP) - top, scale),
    );
    const placed = words.map(({ x, y, width, height, ...word }) => ({
      ...word,
      x: x / scale,
      y: top + y / scale,
      width: width / scale,
      height: height / scale,
    }));
    found.push(...placed.filter(({ y }) => y >= first && y < first + step));
  }
  return found;
}

async function recognise(job: RecognitionJob): Promise<Rows> {
  const grey = 'file' in job ? await decodeGrey(Buffer.from(job.file)) : greyOf(job.pixels, job);
  // Formats other than PNG and JPEG go straight to the engine, without preprocessing.
  const { words, size } = grey
    ? { words: await recogniseWords(grey, 'file' in job && isJpeg(job.file)), size: grey }
    : await runEngine('file' in job ? job.file : job.pixels);
  return groupIntoRows(words).map((row) =>
    row.map(({ text, confidence, ...area }) => ({
      text,
      ...inFractions(area, size),
      ...('pixels' in job && { confidence }),
    })),
  );
}

parentPort?.on('message', (job: RecognitionJob) => {
  const answer = (given: RecognitionResult): void => parentPort?.postMessage(given);
  recognise(job).then(
    (rows) => answer({ rows }),
    (error: unknown) => answer({ failure: messageOf(error) }),
  );
});
