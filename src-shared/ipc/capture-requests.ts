import * as z from 'zod';
import { CAPTURE_ACTIONS, type CaptureState, SHORTCUT_ACTIONS } from '../actions/capture';
import { overlayMessageSchema } from './overlay';
import { id, takes, text } from './request';

export const CAPTURE_REQUESTS = {
  'capture:state': takes().gives<CaptureState>(),
  'capture:run': takes(z.enum(CAPTURE_ACTIONS)),
  'capture:toggle-bar': takes(),
  'capture:set-shortcut': takes(z.enum(SHORTCUT_ACTIONS), text),
  'capture:set-shoots-with-result': takes(z.boolean()),
  /** The cases as the window lists them, which is the order of a run; null for all, in the package's order. */
  'capture:set-order': takes(z.array(id).nullable()),
  /** While the user presses new keys for one, the present ones must not fire. */
  'capture:suspend-shortcuts': takes(z.boolean()),

  /** Sent by the small capture windows alone, which can send nothing else. */
  'overlay:listening': takes(),
  'overlay:message': takes(overlayMessageSchema),
} as const;
