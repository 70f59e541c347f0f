import * as z from 'zod';
import { CAPTURE_ACTIONS, type CaptureState } from '../actions/capture';
import { overlayMessageSchema } from './overlay';
import { id, takes } from './request';

export const CAPTURE_REQUESTS = {
  'capture:state': takes().gives<CaptureState>(),
  'capture:run': takes(z.enum(CAPTURE_ACTIONS)),
  'capture:toggle-bar': takes(),
  /** Hides the capture bar (true) or shows it again (false), without ending the test run. */
  'capture:conceal-bar': takes(z.boolean()),
  /**
   * Sets the order in which the capture bar steps through the cases. Takes the case ids as the window lists
   * them, or null for all cases in the package's order.
   */
  'capture:set-order': takes(z.array(id).nullable()),
  /**
   * Suspends the system-wide capture shortcuts while the user is pressing a new key combination for one of
   * them.
   */
  'capture:suspend-shortcuts': takes(z.boolean()),

  /** Only capture overlay windows may send the `overlay:` requests, and they may send no others. */
  'overlay:listening': takes(),
  'overlay:message': takes(overlayMessageSchema),
} as const;
