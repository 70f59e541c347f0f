import { quote } from '../text/wording';
import { error, type OfCase, type OfFile, type OfItem, warning } from './definition';

type OfValue = OfCase & { field: string };

const item = ({ number, title }: OfItem): string => `${number} of ${quote(title)}`;
const unlisted = ({ name }: OfFile): string =>
  `${name} is in the package, but the manifest does not list it.`;

/** About the content of an Evidence Package. */
export const EVP_FINDINGS = {
  'malformed-manifest:title': error('form', () => 'The manifest gives the package no title.'),
  'malformed-manifest:authors': error('form', () => 'The manifest has no list of authors.'),
  'malformed-manifest:author': error('form', () => 'The manifest lists an author without a name.'),
  'malformed-manifest:media': error('form', () => 'The manifest has no list of media.'),
  'malformed-manifest:media-checksum': error(
    'form',
    ({ number }: { number: number }) => `The manifest gives media file ${number} no checksum.`,
  ),
  'malformed-manifest:case-id': error(
    'form',
    ({ number }: { number: number }) => `Case ${number} in the manifest has no id.`,
  ),
  'malformed-manifest:attestations': error(
    'form',
    ({ title }: OfCase) => `${quote(title)} has attestations that are not a list.`,
  ),
  'missing-member:fields': warning('form', () => 'The manifest has no "custom_metadata".'),
  'several-primary-fields': error(
    'form',
    ({ names }: { names: string[] }) =>
      `Only one field may be primary, but these are: ${names.map(quote).join(', ')}.`,
  ),
  'newer-version': warning(
    'unchecked',
    () =>
      'The package holds review data, such as seals and comments, that this version of Exhibit cannot check.',
  ),
  'duplicate-media': warning('form', ({ name }: OfFile) => `The manifest lists ${name} twice.`),
  'duplicate-case': error('ambiguity', ({ id }: { id: string }) => `The manifest lists case ${id} twice.`),

  'wrong-folder': warning('form', ({ name }: OfFile) => `Case files are outside ${name}.`),
  'missing-directory': warning('form', ({ name }: OfFile) => `The ZIP has no entry for the folder ${name}.`),
  'unlisted-case': error('addition', unlisted),
  'unlisted-media': error('addition', unlisted),
  'unknown-entry': warning(
    'addition',
    ({ name }: OfFile) => `${name} is no part of the format. It is kept, but nothing vouches for it.`,
  ),
  'unused-media': warning('form', ({ name }: OfFile) => `No readable evidence refers to ${name}.`),

  'missing-case': error('alteration', ({ name }: OfFile) => `${name} is missing.`),
  'malformed-case': error(
    'unreadable',
    ({ name }: OfFile) => `${name} is not a test case: it lacks "metadata" or "evidence".`,
  ),
  'malformed-case:title': error('unreadable', ({ title }: OfCase) => `${quote(title)} has no title.`),
  'case-checksum-mismatch': error(
    'alteration',
    ({ title }: OfCase) => `${quote(title)} was altered: it does not match its checksum.`,
  ),
  'missing-checksum': warning(
    'form',
    ({ title }: OfCase) => `${quote(title)} has no checksum, so a change to it would not show.`,
  ),
  'bad-id': warning('form', ({ title }: OfCase) => `${quote(title)} has an id that is not a UUID.`),
  'bad-time': warning(
    'form',
    ({ title }: OfCase) => `${quote(title)} has no execution time with a date, a time and an offset.`,
  ),
  'bad-status': error(
    'form',
    ({ title }: OfCase) =>
      `${quote(title)} has a status that is neither "pass" nor "fail", and is shown as not run.`,
  ),
  'missing-member:values': warning('form', ({ title }: OfCase) => `${quote(title)} has no "custom".`),
  'undeclared-field': error(
    'form',
    ({ title, field }: OfValue) =>
      `${quote(title)} has a value for ${quote(field)}, a field the package does not define.`,
  ),
  'bad-value': warning(
    'form',
    ({ title, field }: OfValue) => `${quote(title)} has a value for ${quote(field)} that is not text.`,
  ),

  'unknown-kind': warning(
    'form',
    (of: OfItem & { kind: string }) => `Item ${item(of)} is of unknown kind ${quote(of.kind)}.`,
  ),
  'malformed-evidence': error(
    'unreadable',
    (of: OfItem) => `Item ${item(of)} has a value that cannot be decoded.`,
  ),
  'padded-base64': warning('form', (of: OfItem) => `Item ${item(of)} has padded base64.`),
  'unlisted-media:item': error(
    'addition',
    (of: OfItem) => `Item ${item(of)} refers to a media file that the manifest does not list.`,
  ),
  'dangling-reference': error(
    'alteration',
    (of: OfItem) => `Item ${item(of)} refers to a media file that is neither listed nor in the package.`,
  ),
  'missing-media': error('alteration', ({ name }: OfFile) => `${name} is missing from the package.`),
  'missing-media:item': error(
    'alteration',
    (of: OfItem) => `The file of item ${item(of)} is missing from the package.`,
  ),
  'media-checksum-mismatch': error(
    'alteration',
    ({ name }: OfFile) => `${name} was altered: it does not match its checksum.`,
  ),
  'media-checksum-mismatch:item': error(
    'alteration',
    (of: OfItem) => `The file of item ${item(of)} was altered: it does not match its checksum.`,
  ),
};
