import * as z from 'zod';
import { type CaptureState, SHORTCUT_ACTIONS } from '../actions/capture';
import { areaSchema } from '../package/edits';
import type { CaseStatus } from '../package/package-view';
import type { Step } from '../package/steps';

export interface CaptureSource {
  id: string;
  name: string;
  thumbnailUrl: string;
}

/** What one of the small windows for capturing shows. */
export type OverlayView =
  | { page: 'confirmation'; message: string; tone: 'done' | 'waiting' | 'failed' }
  | {
      page: 'bar';
      caseTitle: string | null;
      status: CaseStatus;
      position: string;
      step: (Step & { position: string }) | null;
      capture: CaptureState;
    }
  | { page: 'region'; imageUrl: string }
  | { page: 'picker'; title: string; sources: CaptureSource[] }
  | { page: 'note'; heading: string; hint?: string }
  /** Records, and shows that it does. */
  | { page: 'recording'; isStopping: boolean; keys?: string }
  | { page: 'steps'; count: number; isPaused: boolean; keys?: string }
  /** Never shown. Only a page can open a video stream, which tells a window's size. */
  | { page: 'measure' };

/** What such a window tells main. */
export const overlayMessageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready') }),
  z.object({ type: z.literal('cancel') }),
  z.object({
    type: z.literal('action'),
    action: z.enum([...SHORTCUT_ACTIONS, 'back', 'forward', 'next', 'toggle-shooting', 'pause']),
  }),
  z.object({ type: z.literal('move'), x: z.int32(), y: z.int32() }),
  z.object({ type: z.literal('region'), area: areaSchema }),
  z.object({ type: z.literal('source'), id: z.string() }),
  z.object({ type: z.literal('note'), text: z.string() }),
  z.object({ type: z.literal('size'), width: z.int().min(1), height: z.int().min(1) }),
  z.object({ type: z.literal('chunk'), bytes: z.instanceof(Uint8Array) }),
  z.object({ type: z.literal('ended') }),
]);

export type OverlayMessage = z.infer<typeof overlayMessageSchema>;
