// Lists the texts that are in a package's file but not in the parsed document.
import type { Finding } from '@shared/findings/finding';
import type { MaskingObstacle, TextPart } from '@shared/package/text-parts';
import { bufferSource, type ByteSource } from '../../archive/byte-source';
import { type EvpSnapshot, manifestToVerify } from '../../formats/evp/checks/integrity';
import { MANIFEST, mediaPath, type StoredCase } from '../../formats/evp/model/document';
import { referencedMedia } from '../../formats/evp/model/evidence-value';
import { listedMedia } from '../../formats/evp/model/media-catalog';
import { storageInCase } from './case-texts';
import { jsonTexts, overriddenStrings } from './json-texts';
import { MEDIA_ELEMENT } from './layouts';
import { readOnlyStorage, type PlacedText } from './placed-text';
import { wholeText } from './whole-text';

/**
 * Returns the text of a case file that parsing misses: the whole file if it cannot be parsed, and otherwise
 * the values that were overridden by a duplicate JSON key.
 */
export async function unparsedCaseTexts(stored: StoredCase): Promise<PlacedText[]> {
  const { id, file, json, problem, departures } = stored;
  if (!file || !(problem ?? hasDuplicateKeys(departures))) return [];
  const source = (await wholeText(bufferSource(file.bytes), 'application/json')) ?? '';
  const storage = storageInCase(stored, { in: 'repeated-member' });
  const texts = problem ? [source] : overriddenStrings(source, json);
  return texts.map((text) => ({ caseId: id, item: null, part: 'hidden', text, storage }));
}

/**
 * Lists the texts in unused media, extra ZIP entries and the like. Calls `onUnread` for each file that cannot
 * be read as text.
 */
export async function* unreferencedTexts(
  snapshot: EvpSnapshot,
  onUnread?: () => void,
): AsyncGenerator<PlacedText> {
  const { document, file, media } = snapshot;
  const placed = (part: TextPart, text: string, obstacle: MaskingObstacle): PlacedText => ({
    caseId: null,
    item: null,
    part,
    text,
    storage: readOnlyStorage(obstacle),
  });
  async function* contentOf(
    fileName: string,
    content: ByteSource,
    obstacle: MaskingObstacle,
  ): AsyncGenerator<PlacedText> {
    const text = await wholeText(content);
    if (text === null) onUnread?.();
    else yield { ...placed('file', text, obstacle), fileName };
  }

  const manifest = manifestToVerify(snapshot);
  for (const text of jsonTexts(manifest.media ?? null, MEDIA_ELEMENT, () => readOnlyStorage('structure')))
    yield { ...text, caseId: null, item: null };

  const referenced = referencedMedia(document.cases);
  // A save drops unused media, unless it may be the evidence of an unreadable case.
  const keptBySave = new Set(listedMedia({ media: document.catalog.listing(referenced) }));
  for (const sha256 of listedMedia(manifest)) {
    const content = referenced.has(sha256) ? undefined : media(sha256);
    if (content)
      yield* contentOf(mediaPath(sha256), content, keptBySave.has(sha256) ? 'unreadable' : 'unused');
  }
  if (!file) return;

  const shadowed = file.layout.shadowed.map(({ name, entry }) => [name, entry] as const);
  for (const [name, entry] of [...file.foreignEntries(), ...shadowed]) {
    yield { ...placed('file', name, 'file'), fileName: name };
    if (entry.kind !== 'directory') yield* contentOf(name, entry, 'file');
  }

  // The rest lists texts in the saved file's ZIP comment and manifest. Skip them if the document has been
  // edited, because the next save rewrites both.
  if (file.document !== document) return;
  if (document.cases.length > 0 && file.zip.comment) yield placed('hidden', file.zip.comment, 'unused');
  const entry = hasDuplicateKeys(file.departures) ? file.layout.entries.get(MANIFEST) : undefined;
  const source = (await wholeText(entry ?? null, 'application/json')) ?? '';
  for (const text of source ? overriddenStrings(source, manifest) : [])
    yield placed('hidden', text, 'unused');
}

function hasDuplicateKeys(departures: readonly Finding[]): boolean {
  return departures.some(({ code }) => code === 'duplicate-key');
}
