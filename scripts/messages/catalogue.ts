import { existsSync, writeFileSync } from 'node:fs';
import PO from 'pofile';
import { cataloguePath, readCatalogue, translatedLanguages } from '../../src-main/language/catalogues';
import type { Language } from '../../src-shared/language/language';
import { extract, sourceFiles } from './extract';
import { valuesOf } from './values';

/**
 * Updates the translation catalogues with the messages in the source code, and creates a catalogue for each
 * language in `added`. New messages get an empty translation.
 */
export async function updateCatalogues(added: string[]): Promise<void> {
  const { ids } = extract(sourceFiles());
  for (const tag of new Set([...translatedLanguages(), ...added])) {
    const known = existsSync(cataloguePath(tag)) ? await readCatalogue(tag) : {};
    const catalogue = new PO();
    catalogue.comments = ['Machine-made and unreviewed. The texts are in ICU message format.'];
    catalogue.headers = { Language: tag, 'Content-Type': 'text/plain; charset=utf-8' };
    catalogue.items = [...ids].map((msgid) =>
      Object.assign(new PO.Item(), { msgid, msgstr: [known[msgid] ?? ''] }),
    );
    writeFileSync(cataloguePath(tag), catalogue.toString());
    console.log(`${tag}: ${[...ids].filter((id) => !known[id]).length} of ${ids.size} messages are missing.`);
  }
}

export function faultsOfCatalogue(ids: ReadonlySet<string>, messages: Language['messages']): string[] {
  const stale = Object.keys(messages).filter((id) => !ids.has(id));
  return [
    ...stale.map((id) => `Stale: ${id}`),
    ...[...ids].flatMap((id) => {
      const text = messages[id];
      if (text === undefined) return `Missing: ${id}`;
      return hasValuesOf(id, text) ? [] : `Has other values, or is malformed: ${id}`;
    }),
  ];
}

/**
 * Whether the translation `text` is well-formed and uses the same placeholders as the message `id`. Plural
 * forms are not compared.
 */
function hasValuesOf(id: string, text: string): boolean {
  try {
    return valuesOf(text).join() === valuesOf(id).join();
  } catch {
    return false;
  }
}
