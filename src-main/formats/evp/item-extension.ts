import { asNumber, asObject, asString, type Json, type JsonObject, setIn } from '@shared/json';
import { parseTimestamp } from '@shared/time';

const MEMBER = 'x_exhibit';
const VERSION = 1;

/** Exhibit's own data on a piece of evidence. It is in the case file, where an attestation covers it. */
function extensionOf(evidence: Json | undefined): JsonObject {
  const extension = asObject(asObject(evidence)[MEMBER]);
  return (asNumber(extension.version) ?? VERSION) > VERSION ? {} : extension;
}

export function capturedAtOf(evidence: Json | undefined): string | undefined {
  const time = asString(extensionOf(evidence).captured_at);
  return time !== null && parseTimestamp(time) ? time : undefined;
}

export function withCapturedAt(evidence: JsonObject, time: string): JsonObject {
  return setIn(evidence, [MEMBER], { version: VERSION, ...extensionOf(evidence), captured_at: time });
}
