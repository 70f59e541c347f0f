import { asObject, asString, type JsonObject, setIn } from '@shared/json';
import { hasStandInTime, withExecutionTime } from './case-extension';
import { schemaMember } from './schema-urls';

/**
 * A case as the `evp` library has it in memory, which is what that library hashes: a JWS over any other
 * spelling of the same case would not hold there.
 */
export function asLibraryWritesIt(json: JsonObject): JsonObject {
  const stored = asObject(json.metadata);
  const time = asString(stored.execution_datetime);
  const metadata =
    time === null ? stored : withExecutionTime(stored, libraryTime(time), hasStandInTime(stored));
  const schema = schemaMember('draft-jws', 'case');
  return { ...schema, ...json, ...schema, metadata: setIn(metadata, ['passed'], metadata.passed ?? null) };
}

/** UTC is `Z`, and a fraction of a second has the fewest of 0, 3, 6 or 9 digits that hold it. */
function libraryTime(time: string): string {
  return time.replace(/[+-]00:00$/, 'Z').replace(/\.(\d+)/, (_whole, digits: string) => {
    const needed = digits.slice(0, 9).replace(/0+$/, '');
    return needed === '' ? '' : `.${needed.padEnd(3 * Math.ceil(needed.length / 3), '0')}`;
  });
}
