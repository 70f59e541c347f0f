// Recognises a column header or field name by a list of known words.

/** Normalises text for comparison by removing case, accents, spaces and punctuation. */
export function keyOf(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ı', 'i')
    .replaceAll('ß', 'ss')
    .replace(/[\s\p{P}\p{M}\p{Cf}]/gu, '');
}

/** Turns a comma-separated list of words into patterns. `*` matches up to 30 characters. */
export function words(list: string): RegExp[] {
  return list.split(',').map((word) => new RegExp(`^${word.split('*').map(keyOf).join('.{0,30}')}$`, 'u'));
}

/** Returns the word that a pattern was made of, without its wildcards. */
export function stemOf({ source }: RegExp): string {
  return source.slice(1, -1).replaceAll('.{0,30}', '');
}

/** Returns the index of the first pattern that matches the header, or -1. A lower index is a better match. */
export function rankIn(names: readonly RegExp[], header: string): number {
  const key = header.length > 80 ? '' : keyOf(header);
  return key === '' ? -1 : names.findIndex((name) => name.test(key));
}
