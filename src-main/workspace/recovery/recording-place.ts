// Stores which case and step a running screen recording belongs to. They are written to a file beside the
// recording, so that they survive a crash.
import { writeFileSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import * as z from 'zod';
import { fileError } from '../../archive/disk/file-errors';
import type { EvpDocument, StoredCase } from '../../formats/evp/model/document';
import { stepsOf } from '../../formats/evp/model/steps';

const PLACE_VERSION = 1;

const placeSchema = z.object({
  version: z.literal(PLACE_VERSION),
  caseId: z.string(),
  /** Step ids change whenever a package is opened, so a step is identified by its position and action. */
  step: z.object({ index: z.int(), action: z.string() }).optional(),
});

/**
 * Returns the path of the file that stores a recording's case and step. Its name must not begin like the
 * recording's, because crash recovery treats every file that starts with `RECORDING_PREFIX` as a recording.
 */
function placePath(recording: string): string {
  return join(dirname(recording), `place-${basename(recording, '.webm')}.json`);
}

export function saveRecordingPlace(recording: string, stored: StoredCase, stepId: string | undefined): void {
  const steps = stepsOf(stored);
  const index = steps.findIndex(({ id }) => id === stepId);
  const step = steps[index] && { index, action: steps[index].action };
  const path = placePath(recording);
  try {
    writeFileSync(path, JSON.stringify({ version: PLACE_VERSION, caseId: stored.id, step }), { mode: 0o600 });
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/**
 * Returns the case and step in which a screen recording began. Returns undefined if the case is gone, or if
 * the file that stores them is damaged or missing. Exhibit releases 1 and 2 did not write that file.
 */
export async function readRecordingPlace(
  recording: string,
  { cases }: EvpDocument,
): Promise<{ caseId: string; stepId?: string } | undefined> {
  const place = await readFile(placePath(recording), 'utf8')
    .then((text) => placeSchema.parse(JSON.parse(text)))
    .catch(() => undefined);
  const stored = cases.find(({ id }) => id === place?.caseId);
  if (!stored) return undefined;
  if (!place?.step) return { caseId: stored.id };
  // The step may have been moved or reworded during the recording, so look for its action text first, and
  // fall back to its old position.
  const { index, action } = place.step;
  const steps = stepsOf(stored);
  const step = [steps[index], ...steps].find((each) => each?.action === action) ?? steps[index];
  return { caseId: stored.id, stepId: step?.id };
}

export function removeRecordingPlace(recording: string): Promise<void> {
  return rm(placePath(recording), { force: true });
}
