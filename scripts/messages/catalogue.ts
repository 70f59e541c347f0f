import { existsSync, writeFileSync } from 'node:fs';
import { compileMessageOrThrow } from '@lingui/message-utils/compileMessage';
import PO from 'pofile';
import { cataloguePath, readCatalogue, translatedLanguages } from '../../src-main/language/catalogues';
import type { Language } from '../../src-shared/language/language';
import { extract, sourceFiles } from './extract';

/** Brings the catalogues in line with the source, and starts one for each of `added`. What is new is left empty. */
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
      return valuesOf(text) === valuesOf(id) ? [] : `Has other values, or is malformed: ${id}`;
    }),
  ];
}

/** The names of a message's values. A language without plurals may leave those forms out, but no value. */
function valuesOf(message: string): string | symbol {
  const names = (tokens: unknown): string[] =>
    (Array.isArray(tokens) ? tokens : []).flatMap((token: unknown) => {
      if (!Array.isArray(token)) return [];
      const [name, , forms] = token as [string, string?, object?];
      return [name, ...Object.values(forms ?? {}).flatMap(names)];
    });
  try {
    return [...new Set(names(compileMessageOrThrow(message)))].sort().join();
  } catch {
    return Symbol('malformed');
  }
}
