import * as z from 'zod';
import { CAPTURE_ACTIONS, type CaptureState } from '../capture';
import { overlayMessageSchema } from './overlay';
import { takes, text } from './request';

export const CAPTURE_REQUESTS = {
  'capture:state': takes().gives<CaptureState>(),
  'capture:run': takes(z.enum(CAPTURE_ACTIONS)),
  'capture:toggle-bar': takes(),
  'capture:set-shortcut': takes(z.enum(CAPTURE_ACTIONS), text),
  /** While the user presses new keys for one, the present ones must not fire. */
  'capture:suspend-shortcuts': takes(z.boolean()),

  /** Sent by the small capture windows alone, which can send nothing else. */
  'overlay:listening': takes(),
  'overlay:message': takes(overlayMessageSchema),
} as const;
