import * as z from 'zod';
import { COLUMN_ROLES, DATE_ORDERS } from './exchange';
import { RESULTS } from './package-view';

/** What the user decides about how a test plan is read. */
export const planChoicesSchema = z.object({
  columns: z.array(z.tuple([z.enum(COLUMN_ROLES), z.string()])),
  statusWords: z.array(z.tuple([z.string(), z.enum(RESULTS).nullable()])),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  steps: z.boolean(),
});
export type PlanChoices = z.infer<typeof planChoicesSchema>;

export const DEFAULT_CHOICES: PlanChoices = { columns: [], statusWords: [], steps: true };

/** The choices made for earlier plans, latest first. `headers` is a digest of a plan's column names. */
export const rememberedPlansSchema = z.object({
  version: z.literal(1),
  plans: z.array(z.object({ headers: z.string(), choices: planChoicesSchema })),
});

/** Also accepts what a later Exhibit stored, so that it can be recognised and left untouched. */
export const storedPlanChoicesSchema = z.union([
  rememberedPlansSchema,
  z.object({ version: z.int().min(2) }),
]);
