import * as z from 'zod';
import { areaSchema } from '../package/edits';
import { id, takes, text } from './request';

const itemAddress = [id, id] as const;

export const ITEM_REQUESTS = {
  'item:replace-image': takes(
    ...itemAddress,
    z.object({ png: z.instanceof(Uint8Array), hidesSomething: z.boolean(), crop: areaSchema.optional() }),
  ),
  'item:add-files': takes(),
  'item:add-bytes': takes(
    z.instanceof(Uint8Array),
    z.object({ type: text.optional(), filename: text.optional(), capturedAt: text.optional() }),
  ),
  /** Masks the secrets in an HTTP exchange, and every other copy of those secrets in the package. */
  'item:mask': takes(...itemAddress),
  'item:save-to-disk': takes(...itemAddress),
  /**
   * Copies an evidence item. The main process stores it under the given id, which the renderer puts on the
   * clipboard.
   */
  'item:copy': takes(...itemAddress, id),
  'item:paste': takes(id),
  /**
   * Writes an evidence item to a temporary file for `item:start-drag` to drag, and returns the file's name.
   */
  'item:prepare-drag': takes(...itemAddress).gives<string>(),
  'item:start-drag': takes(),
} as const;
