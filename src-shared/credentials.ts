export const MASK = '[masked]';

const SECRET_NAME =
  /token|secret|passw(or)?d|passphrase|api[-_]?key|access[-_]?key|private[-_]?key|signature|credential|session[-_]?(id|key)|sessid|assertion|samlresponse|^(key|sig|code|pwd|pass|auth|jwt|otp|sid|session|code_verifier)$/i;
/** Common words that mean a secret in a query, but rarely in a JSON body. */
const HARMLESS_IN_JSON = /^(key|code|pass|sig|signature|session)$|token_?type|assertion/i;

interface Rule {
  /** Captures the text before the value, and the value. */
  pattern: RegExp;
  /** What to call the finding, or null if this match is no credential. */
  name: (before: string) => string | null;
  mask?: (value: string, before: string) => string;
}

const wordIn = (before: string): string => /[\w.-]+/.exec(before)?.[0] ?? '';

// A pair's separator may stand where a line ends, so no value runs past one.
/* eslint-disable no-control-regex */
const RULES: Rule[] = [
  {
    pattern: /^((?:proxy-)?authorization:[ \t]*)([^\r\n\x1e]+)/gim,
    name: (before) => `${wordIn(before)} header`,
    mask: (value) => (/^(basic|bearer|digest|negotiate|ntlm|token) /i.exec(value)?.[0] ?? '') + MASK,
  },
  {
    pattern: /^((?:set-)?cookie:[ \t]*)([^\r\n\x1e]+)/gim,
    name: (before) => `${wordIn(before)} header`,
    mask: (value, before) =>
      value
        .split(';')
        .map((part, at) =>
          at > 0 && /^set/i.test(before) ? part : part.replace(/^([^=]*=)?.+/, `$1${MASK}`),
        )
        .join(';'),
  },
  {
    pattern: /^([\w-]{1,80}:[ \t]*)([^\r\n\x1e]+)/gm,
    name: (before) =>
      SECRET_NAME.test(wordIn(before)) || /-auth:/i.test(before) ? `${wordIn(before)} header` : null,
  },
  { pattern: /(:\/\/[^\s/:@?#]{0,200}:)([^\s/@]{1,500})(?=@)/g, name: () => 'password in a URL' },
  {
    pattern: /((?:^|(?<=[?&#;]))[\w.%[\]-]{1,80}=)([^&#;\s"'<>\x1e]+)/gm,
    name: (before) => (SECRET_NAME.test(before.slice(0, -1)) ? `${before.slice(0, -1)} parameter` : null),
  },
  {
    pattern: /("[\w.-]{1,80}"\s{0,9}:\s{0,9}")((?:[^"\\\r\n]|\\.){1,9999})(?=")/g,
    name: (before) => {
      const key = wordIn(before);
      return SECRET_NAME.test(key) && !HARMLESS_IN_JSON.test(key) ? `${key} in the body` : null;
    },
  },
  { pattern: /(?<![\w-])()(eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*)/g, name: () => 'web token' },
];
/* eslint-enable no-control-regex */

/** Replaces the credentials in HTTP text with a mask, and names each kind that it found. */
export function maskCredentials(text: string): { masked: string; found: string[] } {
  const found = new Set<string>();
  const masked = RULES.reduce(
    (current, { pattern, name, mask }) =>
      current.replace(pattern, (whole, before: string, value: string) => {
        const kind = name(before);
        const hidden = kind === null ? value : (mask?.(value, before) ?? MASK);
        if (kind === null || hidden === value) return whole;
        found.add(kind);
        return before + hidden;
      }),
    text,
  );
  return { masked, found: [...found] };
}
