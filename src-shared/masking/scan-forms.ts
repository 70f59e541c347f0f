// Secrets in URLs and forms.
import { t } from '../language/translate';
import { decoded, scanDecoded, URL_ENCODING } from './encodings';
import { isSecretValue, secretAt, tellingForms } from './names';
import { MASK, type Scan, type Secret, shifted } from './secret';

/** `a=1&b=2`. A value runs to the next `&`, whatever else is in it. */
export function scanPairs(text: string, scan: Scan): Secret[] {
  // An OAuth code can look like anything, and comes with one of these.
  const isOAuth = /(^|&)(state|grant_type|session_state)=/.test(text);
  return [...text.matchAll(/(?<=^|&)(?:amp;)?([^=&]{1,200})=([^&]+)/dg)].flatMap((match) => {
    const [, spelledName = '', spelled = ''] = match;
    const [start = 0, end = 0] = match.indices?.[2] ?? [];
    const [name, value] = [decoded(spelledName, URL_ENCODING), decoded(spelled, URL_ENCODING)];
    if (!isSecretValue(name, value) && !(isOAuth && name === 'code' && value.length > 4 && value !== MASK))
      return shifted(scanDecoded(spelled, URL_ENCODING, scan), start);
    // Whether a plus is a space depends on the writer.
    const withPlus = decoded(spelled.replaceAll('+', '%2B'), URL_ENCODING);
    return {
      start,
      end,
      what: t('{name} parameter', { name }),
      values: [...new Set([value, withPlus])].flatMap(tellingForms),
    };
  });
}

/** A whole address, or the part of one from its path on. */
export function scanUrl(url: string, scan: Scan): Secret[] {
  const secrets: Secret[] = [];
  const [start = 0, end = 0] = /^[a-z][\w+.-]*:\/\/[^/:?#]*:([^/?#]+)@/di.exec(url)?.indices?.[1] ?? [];
  const password = url.slice(start, end);
  if (password !== '' && password !== MASK)
    secrets.push(secretAt(start, end, t('password in a URL'), decoded(password, URL_ENCODING)));

  const pathEnd = url.search(/[?#]|$/);
  for (const { 1: pair = '', index } of url.slice(0, pathEnd).matchAll(/;([^;/]+)/g))
    secrets.push(...shifted(scanPairs(pair, scan), index + 1));
  for (const { 0: part, index } of url.slice(pathEnd).matchAll(/[^#]+/g)) {
    // A fragment may be a route with a query of its own.
    const from = /^[^=&?]*\?/.exec(part)?.[0].length ?? 0;
    secrets.push(...shifted(scanPairs(part.slice(from), scan), pathEnd + index + from));
  }
  return secrets;
}

/** Null unless the text begins with the boundary of a multipart body. */
export function scanMultipart(text: string, scan: Scan): Secret[] | null {
  const [boundary] = /^--[^\r\n]{1,200}(?=\r?\n[\w-]+:)/.exec(text) ?? [];
  if (boundary === undefined) return null;
  let offset = 0;
  return text.split(boundary).flatMap((part) => {
    const partStart = offset;
    offset += part.length + boundary.length;
    const blank = /\r?\n\r?\n/.exec(part);
    if (!blank) return [];
    const [, quoted, bare] = /[;\s]name=(?:"([^"]*)"|([^\s;]+))/i.exec(part.slice(0, blank.index)) ?? [];
    const name = quoted ?? bare ?? '';
    const from = blank.index + blank[0].length;
    const value = part.slice(from).replace(/\r?\n$/, '');
    const start = partStart + from;
    return isSecretValue(name, value)
      ? secretAt(start, start + value.length, t('{name} field', { name }), value)
      : shifted(scan(value), start);
  });
}
