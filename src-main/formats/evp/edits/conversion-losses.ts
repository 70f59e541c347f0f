import { fill, type Message, msg } from '@shared/language/message';
import { say } from '@shared/language/translate';
import { convertedTitleLength, type Dialect, DIALECTS } from '@shared/package/dialects';
import type { CaseView, Item } from '@shared/package/package-view';
import type { EvpDocument } from '../model/document';
import { caseView, headView } from '../views/view';
import { applyEdits } from './apply';
import { convertingEdits } from './conversion';

/**
 * Matches Markdown that renders differently after conversion to another dialect (variant of the file format):
 * a heading without a space (`#Title`), or a single line break.
 */
const DEPENDS_ON_FLAVOUR = /^#{1,6}[^#\s]|[^\n]\n[^\n]/m;

/**
 * Returns one sentence for each kind of data that would be lost by converting to `dialect`, another variant
 * of the file format. It converts a copy and compares, so the list always matches the real conversion.
 */
export function conversionLosses(document: EvpDocument, dialect: Dialect): string[] {
  const before = inventory(document);
  const after = inventory(applyEdits(document, convertingEdits(document, dialect)));
  const countLost = (count: (of: Inventory) => number): number => count(before) - count(after);
  const sumLost = (count: (view: CaseView) => number): number =>
    countLost(({ cases }) => cases.reduce((sum, view) => sum + count(view), 0));
  const countChanged = (differs: (old: Item, now: Item) => boolean): number =>
    before.items.filter((item, at) => differs(item, after.items[at] ?? item)).length;
  const shortened = before.titles.filter((title, at) => title !== after.titles[at]).length;
  const looksDifferent = (old: Item, now: Item): boolean =>
    !old.step && old.looseMarkdown !== now.looseMarkdown && DEPENDS_ON_FLAVOUR.test(old.text ?? '#?');

  const losses: [count: number, message: Message][] = [
    [
      sumLost((view) => view.attestationCount),
      msg('{count, plural, one {# attestation} other {# attestations}} will be removed.'),
    ],
    [
      countLost(({ head }) => head.sealCount),
      msg('{count, plural, one {# seal} other {# seals}} will be removed.'),
    ],
    [
      countLost(({ head }) => head.rejectionCount),
      msg('{count, plural, one {# rejection} other {# rejections}} will be removed.'),
    ],
    [
      countLost(({ head }) => head.threads.length),
      msg('{count, plural, one {# comment thread} other {# comment threads}} will be removed.'),
    ],
    [
      sumLost((view) => Number(view.status !== null)),
      msg('{count, plural, one {# case status} other {# case statuses}} will be removed.'),
    ],
    [
      countLost(({ head }) => head.fields.length),
      msg('{count, plural, one {# custom field} other {# custom fields}} will be removed.'),
    ],
    [
      sumLost((view) => view.values.length),
      msg('{count, plural, one {# custom value} other {# custom values}} will be removed.'),
    ],
    [
      shortened,
      msg('{count, plural, one {# title} other {# titles}} will be cut to {most} characters.', {
        most: convertedTitleLength(dialect),
      }),
    ],
    [
      countChanged((old, now) => old.filename !== now.filename),
      msg('{count, plural, one {# file name} other {# file names}} will be removed.'),
    ],
    [
      countChanged((old, now) => old.type !== now.type),
      msg('{count, plural, one {# media type} other {# media types}} will be replaced by a less exact one.'),
    ],
    [
      countChanged(looksDifferent),
      msg(
        '{count, plural, one {# Markdown item} other {# Markdown items}} may show other headings or line breaks; the text is kept.',
      ),
    ],
    [
      countLost(({ checksums }) => checksums),
      msg(
        '{count, plural, one {# case checksum} other {# case checksums}} will be removed, so changes to a case will not show.',
      ),
    ],
  ];
  return losses.flatMap(([count, message]) => (count > 0 ? say(fill(message, { count })) : []));
}

interface Inventory {
  head: ReturnType<typeof headView>;
  cases: CaseView[];
  items: Item[];
  titles: string[];
  checksums: number;
}

function inventory(document: EvpDocument): Inventory {
  const head = headView(document);
  const cases = document.cases.map((stored) => caseView(stored, { document, media: () => undefined }));
  return {
    head,
    cases,
    items: cases.flatMap(({ items }) => items),
    titles: [head, ...cases].map(({ title }) => title),
    checksums: DIALECTS[document.dialect].hasCaseChecksums ? cases.length : 0,
  };
}
