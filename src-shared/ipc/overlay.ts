import * as z from 'zod';
import { type CaptureState, SHORTCUT_ACTIONS } from '../actions/capture';
import { RUN_ACTIONS, type RunView } from '../actions/run';
import { areaSchema } from '../package/edits';
import { pictureSchema, streamAnswerSchema, type StreamRequest } from './screen-stream';

export interface CaptureSource {
  id: string;
  name: string;
  thumbnailUrl: string;
}

export interface Confirmation {
  message: string;
  tone: 'done' | 'neutral' | 'waiting' | 'failed';
}

/** The content of an overlay, which is one of the small windows used for capturing. */
export type OverlayView =
  | ({ page: 'confirmation' } & Confirmation)
  | { page: 'bar'; run: RunView; capture: CaptureState }
  | { page: 'region'; imageUrl: string; isForWindow?: boolean }
  | { page: 'picker'; title: string; sources: CaptureSource[] }
  | { page: 'note'; heading: string; hint?: string; canCancel: boolean }
  /** Records the screen, and shows the recording indicator. */
  | { page: 'recording'; isStopping: boolean; keys?: string }
  | { page: 'steps'; count: number; isPaused: boolean; keys?: string }
  /**
   * A hidden overlay that measures another application's window by opening a video stream of it, which only a
   * renderer can do.
   */
  | { page: 'measure' }
  /** A hidden overlay that holds the screen or window that the user shares on Wayland. */
  | { page: 'share'; wantsFrame: boolean }
  /** A hidden overlay that keeps a video stream of a screen open for screenshots. */
  | { page: 'stream'; request: StreamRequest };

/** The messages that an overlay sends to the main process. */
export const overlayMessageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready') }),
  z.object({ type: z.literal('cancel') }),
  z.object({
    type: z.literal('action'),
    action: z.enum([...SHORTCUT_ACTIONS, ...RUN_ACTIONS, 'toggle-shooting', 'show-summary', 'pause']),
  }),
  z.object({ type: z.literal('move'), x: z.int32(), y: z.int32() }),
  z.object({
    type: z.literal('resize'),
    bounds: z.object({ x: z.int32(), y: z.int32(), width: z.int32(), height: z.int32() }),
    /** False if only the left or right edge was dragged. */
    setsHeight: z.boolean(),
  }),
  /** Reports the height, in CSS pixels, that the capture bar needs to show all of its content. */
  z.object({ type: z.literal('fit'), height: z.int32().min(0) }),
  z.object({ type: z.literal('copy'), text: z.string() }),
  z.object({ type: z.literal('region'), area: areaSchema }),
  z.object({ type: z.literal('source'), id: z.string() }),
  /** A prompt sends `typing` with its whole text after each change, and `note` with the final text. */
  z.object({ type: z.literal('typing'), text: z.string() }),
  z.object({ type: z.literal('note'), text: z.string() }),
  z.object({ type: z.literal('size'), width: z.int().min(1), height: z.int().min(1) }),
  z.object({ type: z.literal('chunk'), bytes: z.instanceof(Uint8Array) }),
  z.object({ type: z.literal('ended') }),
  z.object({ type: z.literal('share-changed') }),
  pictureSchema.safeExtend({ type: z.literal('share-frame') }),
  streamAnswerSchema,
]);

export type OverlayMessage = z.infer<typeof overlayMessageSchema>;
export type LayoutMessage = Extract<OverlayMessage, { type: 'move' | 'resize' | 'fit' }>;
