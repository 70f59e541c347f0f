import { formatCount } from '@shared/text/wording';

/** For the CLI's own output, which is English. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}
