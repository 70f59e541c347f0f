// Reads and writes the `x_exhibit` JSON property, in which Exhibit adds its own data to a case's metadata and
// evidence. It is stored in the case file, so attestations cover it.
import { asNumber, asObject, asString, entriesOf, type Json, type JsonObject, setIn } from '@shared/json';
import { type CaseStatus, storedStatus } from '@shared/package/package-view';
import { parseTimestamp } from '@shared/text/time';

const MEMBER = 'x_exhibit';
const VERSION = 1;

function isNewer(holder: Json | undefined): boolean {
  return (asNumber(asObject(asObject(holder)[MEMBER]).version) ?? VERSION) > VERSION;
}

export function extensionOf(holder: Json | undefined): JsonObject {
  return isNewer(holder) ? {} : asObject(asObject(holder)[MEMBER]);
}

/**
 * Sets `key` inside `holder.x_exhibit`, the JSON property for Exhibit's own data. Removes `x_exhibit` if only
 * its version remains. An `x_exhibit` that a newer Exhibit wrote is left unchanged.
 */
export function withMember(holder: JsonObject, key: string, value: Json | undefined): JsonObject {
  if (isNewer(holder) || extensionOf(holder)[key] === value) return holder;
  const extension = setIn({ version: VERSION, ...extensionOf(holder) }, [key], value);
  return setIn(holder, [MEMBER], entriesOf(extension).length > 1 ? extension : undefined);
}

export function capturedAtOf(evidence: Json | undefined): string | undefined {
  const time = asString(extensionOf(evidence).captured_at);
  return time !== null && parseTimestamp(time) ? time : undefined;
}

export function withCapturedAt(evidence: JsonObject, time: string): JsonObject {
  return withMember(evidence, 'captured_at', time);
}

/**
 * Returns a case's status. The file format has only pass and fail, so Exhibit stores "blocked" in its own
 * extension data. A pass or fail takes precedence, because another tool may have set it without clearing
 * "blocked".
 */
export function statusOf(metadata: Json | undefined): CaseStatus {
  const { passed } = asObject(metadata);
  if (passed === 'pass' || passed === 'fail') return passed;
  return extensionOf(metadata).blocked === true ? 'blocked' : null;
}

export function withStatus(metadata: JsonObject, given: CaseStatus): JsonObject {
  const { status, blocked } = storedStatus(given);
  return withMember(setIn(metadata, ['passed'], status), 'blocked', blocked || undefined);
}

export function executedByOf(metadata: Json | undefined): string | null {
  return asString(extensionOf(metadata).executed_by);
}

export function withExecutedBy(metadata: JsonObject, name: string): JsonObject {
  return withMember(metadata, 'executed_by', name || undefined);
}

/**
 * Whether a case's execution time is only a placeholder, written because the file format requires a time.
 * Exhibit stores a copy of the placeholder as `stand_in_time`. If the execution time no longer equals that
 * copy, another tool has set a real time.
 */
export function hasStandInTime(metadata: Json | undefined): boolean {
  const noted = extensionOf(metadata).stand_in_time;
  return noted !== undefined && noted === asObject(metadata).execution_datetime;
}

export function withExecutionTime(metadata: JsonObject, time: string, isStandIn: boolean): JsonObject {
  return withMember(
    setIn(metadata, ['execution_datetime'], time),
    'stand_in_time',
    isStandIn ? time : undefined,
  );
}
