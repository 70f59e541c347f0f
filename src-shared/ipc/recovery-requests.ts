import { id, takes } from './request';
import type { UnsavedWork } from './window-state';

export const RECOVERY_REQUESTS = {
  'recovery:list': takes().gives<UnsavedWork[]>(),
  'recovery:recover': takes(id),
  'recovery:discard': takes(id),
} as const;
