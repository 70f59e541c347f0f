import { countValues } from '@shared/json';
import { assertBytes, assertCount, LIMITS } from '@shared/limits';
import type { StoredCase } from '../model/document';

/**
 * Returns a function that takes each case of a package, and throws once together they are more than memory
 * can hold. Reading and writing share it, so that nothing is saved that could not be opened.
 */
export function caseBudget(): (stored: StoredCase) => void {
  let [bytes, values, items] = [0, 0, 0];
  return ({ file, json, itemIds }) => {
    assertBytes((bytes += file?.bytes.length ?? 0), LIMITS.allJsonBytes, 'all case files');
    assertCount((values += countValues(json)), LIMITS.jsonValues, 'values in all case files');
    assertCount((items += itemIds.length), LIMITS.entries, 'pieces of evidence');
  };
}
