import * as z from 'zod';
import { reportChoicesSchema } from '@shared/package/report-choices';
import { StateFile } from '../archive/disk/state-file';

const file = new StateFile('settings.json', 1);

/** A value that is missing or malformed falls back to its default; unknown ones stay in the file. */
const schema = z.object({
  recentFiles: z.array(z.string()).catch([]),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean() })
    .nullable()
    .catch(null),
  /** On the user's comments, and on the cases that they run. */
  authorName: z.string().catch(''),
  /** Empty for that of the system. */
  language: z.string().catch(''),
  packLimits: z.record(z.string(), z.number()).catch({}),
  shootsWithResult: z.boolean().catch(true),
  report: reportChoicesSchema.catch(() => reportChoicesSchema.parse({})),
  timestampAuthority: z.string().catch(''),
  shortcuts: z.record(z.string(), z.string()).catch({}),
});

export type Settings = z.infer<typeof schema>;

/** Damaged settings must not keep the app from starting; `changeSettings` reports them. */
export async function readSettings(): Promise<Settings> {
  return schema.parse(await file.read().catch(() => ({})));
}

export function changeSettings(change: (settings: Settings) => Partial<Settings>): Promise<void> {
  return file.update((stored) => ({ ...stored, ...change(schema.parse(stored)) }));
}
