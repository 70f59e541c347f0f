import { DIALECTS } from '@shared/dialects';
import { asObject, asText, entriesOf, getIn, isArray, isObject, type Json } from '@shared/json';
import { essenceOf } from '@shared/media-types';
import { parseTimestamp } from '@shared/time';
import { errorFinding, type Finding, type Place, warningFinding } from '@shared/verdict';
import { quote } from '@shared/wording';
import {
  evidenceOf,
  type EvpContents,
  type EvpDocument,
  fieldDefinitionsOf,
  isAltered,
  recordedChecksum,
  type StoredCase,
  titleOf,
} from '../document';
import { isLegacyKind, kindOf } from '../evidence-kind';
import { valueOf } from '../evidence-value';
import { placeOfCase } from '../stored-case';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** Makes findings about one subject; `text` continues the sentence that its name begins. */
function reporter(
  subject: string,
  place: Place,
): Record<'error' | 'warning', (code: string, text: string) => Finding> {
  return {
    error: (code, text) => errorFinding(code, `${subject} ${text}.`, place),
    warning: (code, text) => warningFinding(code, `${subject} ${text}.`, place),
  };
}

type Report = ReturnType<typeof reporter>;

/** Everything about one case that can be told without reading media. */
export function* checkCase(stored: StoredCase, contents: EvpContents): Generator<Finding> {
  const { dialect } = contents.document;
  const place = placeOfCase(dialect, stored.id);
  const title = quote(titleOf(stored));
  const report = reporter(title, place);

  if (isAltered(stored))
    yield report.error('case-checksum-mismatch', 'was altered: it does not match its checksum');
  if (stored.problem) {
    yield stored.problem;
    return;
  }
  yield* stored.departures;
  if (DIALECTS[dialect].hasCaseChecksums && recordedChecksum(stored) === undefined) {
    yield report.warning('missing-checksum', 'has no checksum, so a change to it would not show');
  }
  const { attestations } = asObject(stored.entry);
  if (attestations !== undefined && attestations !== null && !isArray(attestations)) {
    yield report.error('malformed-manifest', 'has attestations that are not a list');
  }
  if (!UUID.test(stored.id)) yield report.warning('bad-id', 'has an id that is not a UUID');
  yield* checkMetadata(stored, contents.document, report);
  for (const [index, evidence] of evidenceOf(stored).entries()) {
    const itemPlace = { ...place, itemId: stored.itemIds[index] };
    yield* checkEvidence(evidence, contents, reporter(`Item ${index + 1} of ${title}`, itemPlace));
  }
}

function* checkMetadata({ json }: StoredCase, document: EvpDocument, report: Report): Generator<Finding> {
  const { title, execution_datetime, passed = null, custom } = asObject(json.metadata);
  const { hasStatus, fieldsPath, hasLegacyKinds } = DIALECTS[document.dialect];
  if (typeof title !== 'string') yield report.error('malformed-case', 'has no title');
  if (!parseTimestamp(asText(execution_datetime))) {
    yield report.warning('bad-time', 'has no execution time with a date, a time and an offset');
  }
  if (hasStatus && passed !== null && passed !== 'pass' && passed !== 'fail') {
    yield report.error(
      'bad-status',
      'has a status that is neither "pass" nor "fail", and is shown as not run',
    );
  }
  if (!fieldsPath) return;
  if (!hasLegacyKinds && !isObject(custom)) yield report.warning('missing-member', 'has no "custom"');
  for (const [id, value] of entriesOf(asObject(custom))) {
    if (getIn(fieldDefinitionsOf(document), [id]) === undefined) {
      yield report.error(
        'undeclared-field',
        `has a value for ${quote(id)}, a field the package does not define`,
      );
    } else if (typeof value !== 'string') {
      yield report.warning('bad-value', `has a value for ${quote(id)} that is not text`);
    }
  }
}

function* checkEvidence(
  evidence: Json,
  { document, media }: EvpContents,
  report: Report,
): Generator<Finding> {
  const kind = kindOf(evidence);
  const value = valueOf(evidence);
  if (!isLegacyKind(kind) && !essenceOf(kind))
    yield report.warning('unknown-kind', `is of unknown kind ${quote(kind)}`);
  if (value.form === 'malformed')
    yield report.error('malformed-evidence', 'has a value that cannot be decoded');
  if (value.form === 'base64' && value.data.endsWith('='))
    yield report.warning('padded-base64', 'has padded base64');
  if (value.form !== 'media' || document.catalog.has(value.sha256)) return;
  yield media(value.sha256)
    ? report.error('unlisted-media', 'refers to a media file that the manifest does not list')
    : report.error('dangling-reference', 'refers to a media file that is neither listed nor in the package');
}
