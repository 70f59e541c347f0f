/** With commas, and without loading the locale data that `toLocaleString` needs. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

const UNITS = ['KiB', 'MiB', 'GiB', 'TiB'];

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return plural(bytes, 'byte');
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), UNITS.length);
  const amount = bytes / 1024 ** power;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${UNITS[power - 1] ?? ''}`;
}

/** Cuts to at most `length` code points, ending in an ellipsis where something was cut. */
export function shorten(text: string, length: number): string {
  const points = Array.from(text.slice(0, 2 * length + 1));
  return points.length <= length ? text : `${points.slice(0, length - 1).join('')}…`;
}

/** Quotes a user's text inside a sentence. */
export function quote(text: string): string {
  return `“${shorten(text, 80)}”`;
}
