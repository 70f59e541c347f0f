import { compileMessageOrThrow } from '@lingui/message-utils/compileMessage';

/** The names of a message's values, sorted. It throws on a malformed one. */
export function valuesOf(message: string): string[] {
  return [...new Set(namesIn(compileMessageOrThrow(message)))].sort();
}

function namesIn(tokens: unknown): string[] {
  return (Array.isArray(tokens) ? tokens : []).flatMap((token: unknown) => {
    if (!Array.isArray(token)) return [];
    const [name, , forms] = token as [string, string?, object?];
    return [name, ...Object.values(forms ?? {}).flatMap(namesIn)];
  });
}
