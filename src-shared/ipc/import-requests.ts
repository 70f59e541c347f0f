import * as z from 'zod';
import type { ImportPreview } from '../package/import-preview';
import { planChoicesSchema } from '../package/plan-choices';
import { id, takes, text } from './request';

const previewRequest = z.object({
  keepCredentials: z.boolean().optional(),
  skipUnreadable: z.boolean().optional(),
  sheet: text.optional(),
  /** Without them, a plan is read with the choices that are remembered for its headers. */
  choices: planChoicesSchema.optional(),
  /** Whether a step keeps its result when an update changes its wording. */
  keepResults: z.boolean().optional(),
});
export type PreviewRequest = z.infer<typeof previewRequest>;

export const IMPORT_REQUESTS = {
  'import:choose': takes(z.enum(['file', 'folder'])),
  /** Offers to import a pasted table. Takes tab-separated text, and the number of pictures that it lacks. */
  'import:paste': takes(z.string(), z.int().min(0)),
  'import:preview': takes(previewRequest).gives<ImportPreview>(),
  /** Imports the rows that the user chose. Takes the preview's id and the indexes of those rows. */
  'import:apply': takes(id, z.array(z.int())),
  /** Like `import:apply`, but updates the cases that the package already has. */
  'import:update': takes(id, z.array(z.int())),
  /** Forgets the choices that are remembered for plans with the headers of this one. */
  'import:forget': takes(),
  'import:attach': takes(),
};
