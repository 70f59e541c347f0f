// Finds secrets in an HTTP exchange, by passing each part to the scanner for its format.
import { SEPARATOR } from '../evidence/http-pair';
import { t } from '../language/translate';
import { decoded, scanDecoded, URL_ENCODING } from './encodings';
import { isSecretName, isSecretValue, looksRandom, secretAt, distinctiveValues } from './names';
import { scanMultipart, scanPairs, scanUrl } from './scan-forms';
import { scanJson } from './scan-json';
import { scanMarkup } from './scan-markup';
import { scanProse, scanScript, scanTokenPatterns } from './scan-text';
import { MASK, type Scan, type Secret, shifted } from './secret';

/**
 * The most levels of nested data, such as JSON inside a URL parameter, that are scanned for secrets. Real
 * data is not nested any deeper.
 */
const MAX_DEPTH = 8;

const SCHEME = /^(basic|bearer|digest|negotiate|ntlm|token|apikey|oauth|dpop|aws4-hmac-sha256) +/i;
const HEADER = /(:?[\w!#$%&'*+.^`|~-]+):[ \t]*([^\r\n]*)(?:\r?\n|$)/dy;
/**
 * Matches the start of JSON, which may follow an anti-hijacking prefix, a Socket.IO packet number or an event
 * stream's `data:`.
 */
const JSON_START = /^\s*(\)\]\}',?\s*|\d{1,9}|data: ?)?(\{\s*"|\[\s*["[{])/;

export function scanAnything(text: string, type = '', depth = 0): Secret[] {
  if (depth > MAX_DEPTH || text.length < 4) return [];
  const scan: Scan = (value) => scanAnything(value, '', depth + 1);
  return [...scanByForm(text, type, scan, depth === 0), ...scanTokenPatterns(text)];
}

function scanByForm(text: string, type: string, scan: Scan, isBody: boolean): Secret[] {
  if (!/[=:<]|^--/.test(text)) return /%3[ad]/i.test(text) ? scanDecoded(text, URL_ENCODING, scan) : [];
  if (JSON_START.test(text)) return scanJson(text, scan);
  if (/^\s*<[!?A-Za-z]/.test(text)) return scanMarkup(text, scan);
  if (/script|css/.test(type)) return scanScript(text, scan);
  if (/^([a-z][\w+.-]*:\/\/|[./?#])\S*$/i.test(text)) return scanUrl(text, scan);
  // A form body may contain spaces, because some recording tools decode its values.
  const isForm = /^[\w%.$[\]:-]+=/.test(text) && !(isBody ? /\n./ : /[\s;]/).test(text);
  if (isForm || type.includes('urlencoded')) return scanPairs(text.trimEnd(), scan);
  return scanMultipart(text, scan) ?? scanProse(text, scan);
}

export function scanExchange(text: string): Secret[] {
  let offset = 0;
  return text.split(SEPARATOR).flatMap((message) => {
    const secrets = shifted(scanMessage(message), offset);
    offset += message.length + SEPARATOR.length;
    return secrets;
  });
}

function scanMessage(message: string): Secret[] {
  const firstLine = /^\s*(?:HTTP\/\d[^\n]*|[A-Z]+ (\S[^\r\n]*?)(?: HTTP\/[\d.]+)?\r?)(?:\n|$)/d.exec(message);
  const secrets = shifted(scanTarget(firstLine?.[1] ?? ''), firstLine?.indices?.[1]?.[0] ?? 0);
  const header = new RegExp(HEADER);
  let bodyStart = (header.lastIndex = firstLine?.[0].length ?? 0);
  let type = '';
  for (let match = header.exec(message); match?.[0]; match = header.exec(message)) {
    const [, name = '', value = ''] = match;
    if (name.toLowerCase() === 'content-type') type = value.toLowerCase();
    secrets.push(...shifted(scanHeader(name, value.trimEnd()), match.indices?.[2]?.[0] ?? 0));
    bodyStart = header.lastIndex;
  }
  bodyStart += /^\r?\n/.exec(message.slice(bodyStart, bodyStart + 2))?.[0].length ?? 0;
  return [...secrets, ...shifted(scanAnything(message.slice(bodyStart), type), bodyStart)];
}

export function scanTarget(url: string): Secret[] {
  return [...scanUrl(url, (value) => scanAnything(value, '', 1)), ...scanTokenPatterns(url)];
}

function scanHeader(name: string, value: string): Secret[] {
  const label = t('{name} header', { name });
  if (/^(set-)?cookie2?$/i.test(name)) return scanCookies(value, label, /^set/i.test(name));
  const scheme = SCHEME.exec(value)?.[0] ?? '';
  const rest = value.slice(scheme.length);
  if (!isSecretValue(name, rest) && !(/-auth$/i.test(name) && isSecretValue('token', rest)))
    return scanAnything(value, '', 1);
  const secret = secretAt(scheme.length, value.length, label, rest);
  return [
    /^basic/i.test(scheme)
      ? { ...secret, values: [...secret.values, ...distinctiveValues(basicPassword(rest))] }
      : secret,
  ];
}

function basicPassword(base64: string): string {
  try {
    const pair = new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
    return pair.slice(pair.indexOf(':') + 1);
  } catch {
    return '';
  }
}

/**
 * Reports every cookie value in a header as a secret. Only the values that look secret are also put in the
 * result's `values` list, whose entries are masked in all other text too. Otherwise the cookie `theme=dark`
 * would mask the word "dark" everywhere.
 */
function scanCookies(header: string, label: string, hasAttributes: boolean): Secret[] {
  const cookies = [...header.matchAll(/(?<=^|;) *(?:([^=;]*)=)?([^;]*)/dg)];
  return (hasAttributes ? cookies.slice(0, 1) : cookies).flatMap((match) => {
    const [, name = '', rawValue = ''] = match;
    if (rawValue === '' || rawValue === MASK) return [];
    const [start = 0, end = 0] = match.indices?.[2] ?? [];
    const value = rawValue.replace(/^"(.*)"$/, '$1');
    const isDistinctive = looksRandom(value) || isSecretName(name) || /sess|sid|auth/i.test(name);
    return {
      start,
      end,
      label,
      values: isDistinctive ? [value, decoded(value, URL_ENCODING)].flatMap(distinctiveValues) : [],
    };
  });
}
