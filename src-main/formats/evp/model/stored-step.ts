// Converts a step to and from the fields in which it is stored. Exhibit release 2 recognises a step only if
// its Markdown is made from exactly the action, expected result, actual result and status. Test data is
// therefore stored as the last lines of the action, and `data_lines` counts those lines. The test data is not
// also stored in a field of its own: release 2 would not update that field, so a password that a user deleted
// or masked there would remain in the package.
import { BLANK_STEP, type Step } from '@shared/package/steps';

/** Do not change this label: it is stored in packages. */
const DATA_LABEL = 'Test data: ';

export type StoredStep = Omit<Step, 'data'> & { data_lines?: number };

export function toStoredStep({ action, data, expected, actual, status }: Step): StoredStep {
  if (!data) return { action, expected, actual, status };
  const withData = `${action && `${action}\n`}${DATA_LABEL}${data}`;
  return { action: withData, expected, actual, status, data_lines: data.split('\n').length };
}

/**
 * Separates the test data from the stored action. If another tool has changed the number of lines, the data
 * begins at the last line that has the label.
 */
export function fromStoredStep({ data_lines: count = 0, ...fields }: StoredStep): Step {
  const step = { ...BLANK_STEP, ...fields };
  if (count <= 0) return step;
  const lines = step.action.split('\n');
  const hasLabel = (line = ''): boolean => line.startsWith(DATA_LABEL);
  const start = hasLabel(lines[lines.length - count]) ? lines.length - count : lines.findLastIndex(hasLabel);
  if (start < 0) return step;
  const data = lines.slice(start).join('\n').slice(DATA_LABEL.length);
  return { ...step, action: lines.slice(0, start).join('\n'), data };
}
