import * as z from 'zod';

const PAPERS = ['a4', 'letter'] as const;
export type Paper = (typeof PAPERS)[number];

/** How a report in Word, PDF or HTML is laid out. The window remembers them. */
export const reportChoicesSchema = z.object({
  organisation: z.string().catch(''),
  failuresOnly: z.boolean().catch(false),
  paper: z.enum(PAPERS).catch('a4'),
  /** The name of a field, so that it carries over to other packages; empty for none. */
  coverage: z.string().catch(''),
  /** Empty for that of the window. */
  language: z.string().catch(''),
});

export type ReportChoices = z.infer<typeof reportChoicesSchema>;
