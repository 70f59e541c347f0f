import { draftsSchema } from '../package/drafts';
import { id, takes } from './request';
import type { UnsavedWork } from './window-state';

export const RECOVERY_REQUESTS = {
  'recovery:list': takes().gives<UnsavedWork[]>(),
  'recovery:recover': takes(id),
  'recovery:discard': takes(id),
  /** Takes the package's token, and all of the window's drafts. */
  'recovery:keep-drafts': takes(id, draftsSchema),
} as const;
