/** All that is needed to speak one language. */
export interface Language {
  /** Such as `de`. */
  readonly tag: string;
  /** How dates and numbers are written, such as `de-CH`. Without it, dates follow the system. */
  readonly locale?: string;
  /** By their English. */
  readonly messages: Readonly<Record<string, string>>;
}

export const ENGLISH: Language = { tag: 'en', messages: {} };

/** English with accents and brackets, in which any text that is not a message stands out. */
export const PSEUDO_TAG = 'en-XA';

let usual = ENGLISH;
let exception: () => Language | undefined = () => undefined;

export function currentLanguage(): Language {
  return exception() ?? usual;
}

export function setLanguage(language: Language): void {
  usual = language;
}

/** Lets one piece of work, such as a report, have another language than the rest of the process. */
export function setLanguageException(lookUp: () => Language | undefined): void {
  exception = lookUp;
}

/** `chosen` if it is on offer; failing that, the first of the system's locales that is; failing that, English. */
export function negotiate(
  offered: readonly string[],
  systemLocales: readonly string[],
  chosen = '',
): Pick<Language, 'tag' | 'locale'> {
  const tagOf = (locale: string): string | undefined =>
    offered.find((tag) => tag === locale) ?? offered.find((tag) => locale.startsWith(`${tag}-`));
  const tag = chosen === PSEUDO_TAG ? chosen : [chosen, ...systemLocales].map(tagOf).find(Boolean);
  if (tag === undefined) return { tag: ENGLISH.tag };
  return { tag, locale: [chosen, ...systemLocales].find((each) => isRegional(each, tag)) ?? tag };
}

/** A system may name a locale that `Intl` refuses, such as `de-DE@euro`. */
function isRegional(locale: string, tag: string): boolean {
  return locale.startsWith(tag) && /^-[A-Z]{2}$/.test(locale.slice(tag.length));
}

/** In its own words, which is how someone who cannot read the window looks for it. */
export function nameOfLanguage(tag: string): string {
  const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
  return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
}
