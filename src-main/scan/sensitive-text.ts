import { type Form, secretsIn } from '@shared/masking/masker';
import { MASK } from '@shared/masking/secret';
import type { SensitiveKind } from '@shared/package/scan';
import { findCards, findIbans, type Span } from './numbers';

export interface Sensitive extends Span {
  kind: SensitiveKind;
  /** What takes its place, where the bare mask would break the syntax around it. */
  replacement?: string;
}

/** A picture for a dense screen, such as logo@2x.png, is none. */
const EMAIL = /(?<![\w.%+-])[\w.+-]{1,64}(?:@|%40)(?!\dx\.)(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2,24}(?![\w-])/gi;

/** In the order of the text. Of two that overlap, the first takes in the other. */
export function findSensitive(text: string, form: Form | 'recognised'): Sensitive[] {
  const isRecognised = form === 'recognised';
  const credentials = secretsIn(text, isRecognised ? 'other' : form).filter(
    ({ start, end }) => !/^[\s•*·.●]*$/.test(text.slice(start, end)),
  );
  const all: Sensitive[] = [
    ...findIbans(text, isRecognised).map((span) => ({ ...span, kind: 'iban' as const })),
    ...findCards(text, isRecognised).map((span) => ({
      ...span,
      kind: 'card' as const,
      replacement: isJsonNumber(text, span) ? `"${MASK}"` : undefined,
    })),
    ...credentials.map(({ start, end, replacement }) => ({
      start,
      end,
      replacement,
      kind: 'credential' as const,
    })),
    ...[...text.matchAll(EMAIL)].map(({ 0: address, index }) => ({
      start: index,
      end: index + address.length,
      kind: 'email' as const,
    })),
  ];
  const kept: Sensitive[] = [];
  for (const each of all.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = kept.at(-1);
    if (last && each.start < last.end) last.end = Math.max(last.end, each.end);
    else kept.push(each);
  }
  return kept;
}

function isJsonNumber(text: string, { start, end }: Span): boolean {
  return (
    /":\s*$/.test(text.slice(Math.max(0, start - 8), start)) && /^\s*[,}]/.test(text.slice(end, end + 8))
  );
}
