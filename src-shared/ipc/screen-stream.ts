import * as z from 'zod';
import type { Size } from '../evidence/image-size';

/**
 * A request to the hidden page that holds the video stream of a screen. Times are milliseconds since the epoch.
 * The page answers each request that has an `id` with one `StreamAnswer`.
 */
export type StreamRequest =
  /** Opens the stream, and answers when its first frame has arrived. */
  | { type: 'open'; id: number; size: Size }
  /** Starts to keep the latest frames, and answers when there is one or the screen is still. */
  | { type: 'start-history'; id: number }
  | { type: 'stop-history' }
  /** Answers with the last kept frame that is not later than `time`. */
  | { type: 'frame-before'; id: number; time: number }
  /**
   * Holds the first frame from after `time` whose capture began after `uncoveredAt`, and notes where later
   * frames differ from it.
   */
  | { type: 'hold'; shot: number; time: number; uncoveredAt: number }
  /**
   * Follows the screen until `time`, and answers with the held frame and the areas that have changed since.
   * Answers without a frame if none was held, or if nothing changed and `needsFrame` is false.
   */
  | { type: 'release'; id: number; shot: number; time: number; needsFrame: boolean };

const length = z.int().min(1);
const offset = z.int().min(0);

/** A picture that a page sends. It has four bytes for each pixel: blue, green, red and one that is unused. */
export const pictureSchema = z
  .object({ width: length, height: length, pixels: z.instanceof(Uint8Array) })
  .refine(({ width, height, pixels }) => pixels.length === 4 * width * height);

const frameSchema = pictureSchema.safeExtend({
  changed: z.array(z.object({ x: offset, y: offset, width: length, height: length })),
});

export const streamAnswerSchema = z.object({
  type: z.literal('stream-answer'),
  id: z.int(),
  frame: frameSchema.optional(),
});

export type StreamFrame = z.infer<typeof frameSchema>;
