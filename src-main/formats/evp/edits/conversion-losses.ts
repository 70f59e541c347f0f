import { convertedTitleLength, type Dialect, DIALECTS } from '@shared/package/dialects';
import type { CaseView, Item } from '@shared/package/package-view';
import { plural } from '@shared/text/wording';
import type { EvpDocument } from '../model/document';
import { caseView, headView } from '../views/view';
import { applyEdits } from './apply';
import { convertingEdits } from './conversion';

/** Text that reads the same in both kinds of Markdown: no `#Title`, and no line that runs on. */
const DEPENDS_ON_FLAVOUR = /^#{1,6}[^#\s]|[^\n]\n[^\n]/m;

/** What a conversion would lose, a sentence each. It converts a copy and compares, so it cannot be out of step. */
export function conversionLosses(document: EvpDocument, dialect: Dialect): string[] {
  const before = inventory(document);
  const after = inventory(applyEdits(document, convertingEdits(document, dialect)));
  const fewer = (count: (of: Inventory) => number): number => count(before) - count(after);
  const total = (count: (view: CaseView) => number): number =>
    fewer(({ cases }) => cases.reduce((sum, view) => sum + count(view), 0));
  const changed = (differs: (old: Item, now: Item) => boolean): number =>
    before.items.filter((item, at) => differs(item, after.items[at] ?? item)).length;
  const shortened = before.titles.filter((title, at) => title !== after.titles[at]).length;
  const looksDifferent = (old: Item, now: Item): boolean =>
    !old.step && old.looseMarkdown !== now.looseMarkdown && DEPENDS_ON_FLAVOUR.test(old.text ?? '#?');

  const losses: [count: number, noun: [one: string, many?: string], fate: string][] = [
    [total((view) => view.attestationCount), ['attestation'], 'will be removed'],
    [fewer(({ head }) => head.sealCount), ['seal'], 'will be removed'],
    [fewer(({ head }) => head.rejectionCount), ['rejection'], 'will be removed'],
    [fewer(({ head }) => head.threads.length), ['comment thread'], 'will be removed'],
    [total((view) => Number(view.status !== null)), ['case status', 'case statuses'], 'will be removed'],
    [fewer(({ head }) => head.fields.length), ['custom field'], 'will be removed'],
    [total((view) => view.values.length), ['custom value'], 'will be removed'],
    [shortened, ['title'], `will be cut to ${convertedTitleLength(dialect)} characters`],
    [changed((old, now) => old.filename !== now.filename), ['file name'], 'will be removed'],
    [changed((old, now) => old.type !== now.type), ['media type'], 'will be replaced by a less exact one'],
    [changed(looksDifferent), ['Markdown item'], 'may show other headings or line breaks; the text is kept'],
    [
      fewer(({ checksums }) => checksums),
      ['case checksum'],
      'will be removed, so changes to a case will not show',
    ],
  ];
  return losses.flatMap(([count, noun, fate]) => (count > 0 ? `${plural(count, ...noun)} ${fate}.` : []));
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
