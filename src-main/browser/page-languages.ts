import { ENGLISH, type Language, negotiate } from '@shared/language/language';

/** The page carries each catalogue as text, and only the one in use is parsed. */
function catalogues(): Map<string, string> {
  const blocks = document.querySelectorAll<HTMLScriptElement>('script[data-catalogue]');
  return new Map([...blocks].map(({ dataset, text }) => [dataset.catalogue ?? '', text]));
}

export function offeredLanguages(): string[] {
  return [ENGLISH.tag, ...catalogues().keys()];
}

/** Without a choice, it is the browser's. */
export function languageFor(chosen: string): Language {
  const { tag, locale } = negotiate(offeredLanguages(), navigator.languages, chosen);
  return { tag, locale, messages: JSON.parse(catalogues().get(tag) ?? '{}') as Language['messages'] };
}
