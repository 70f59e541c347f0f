// Decides whether a value is a secret, from the words in its name and from the value itself.
import { MASK, type Secret } from './secret';

const list = (words: string): Set<string> => new Set(words.split(/\s+/));

const SECRET =
  list(`password passwords passwd passwort pwd pw pswd psw passphrase passcode pass secret secrets token tokens apikey
  credential credentials authorization otp totp jwt bearer csrf xsrf cookie sessid sessionid jsessionid phpsessid samlresponse
  samlrequest cvv cvc pin`);
/**
 * Matches field names that end in a word for a secret with no separator before it, such as `newpassword` or
 * `csrfmiddlewaretoken`.
 */
const SECRET_ENDING = /(password|passwd|secret|token|apikey|accesskey|privatekey|sessionid|sessid)$/;
/**
 * Words in a field name that indicate a secret only after one of the listed words. For example, `api key` is
 * a secret, but `key` alone is not.
 */
const SECRET_AFTER = new Map(
  Object.entries({
    key: list(
      'api access secret private subscription session auth client app account license signing encryption master functions',
    ),
    code: list('auth authorization verification security access recovery mfa otp sms device'),
    id: list('session sess'),
    verifier: list('code oauth'),
    response: list('saml'),
    request: list('saml'),
  }),
);
const AMBIGUOUS = list('auth session sid sig signature assertion ticket');
const AMBIGUOUS_ALONE = list('key code');
/**
 * Words that can follow a word such as `password` in a field name, where the field still holds the secret, as
 * in `password confirmation`.
 */
const NEUTRAL =
  list(`confirm confirmation again repeat retype verify check new old current value hash plain text field input raw base
  b encrypted string data header v`);
/**
 * Words that can follow a word such as `password` in a field name, and show that the field only describes the
 * secret, as in `password length`.
 */
const DESCRIPTIVE =
  list(`error errors message type count length policy url uri endpoint expires expiry expiration lifetime ttl name
  label hint placeholder required enabled method methods algorithm version strength rule rules format mode scope user username
  email domain path id at time date status page link title description question limit rate usage used changed in`);
/**
 * Words that can precede a word such as `token` in a field name, and suggest that the field holds no secret,
 * as in `max tokens` or `boarding pass`.
 */
const DESCRIPTIVE_BEFORE = list('max min num has is use show allow with total first second boarding');
/** Matches the names of values that are published on purpose: a public key, or the hash that pins one. */
const PUBLIC_NAME = /^pin sha$|public key( pins)?$/;
/** Matches a word for a signature that is run together with another, as in `urlsig`. */
const SIGNATURE_ENDING = /(sig|signature|hmac)$/;
/**
 * Words that stand in place of a secret, as in the cookie `session=deleted` or a test with the password
 * `wrong`. They are masked there, but are ordinary words in other text.
 */
const STAND_IN =
  list(`deleted delete expired invalid incorrect wrong removed revoked cleared logout loggedout required missing empty
  blank unknown hidden redacted error failed valid correct test example anonymous guest default`);
const NON_SECRET_VALUE =
  /^(|true|false|null|none|undefined|include|omit|same-origin|\[masked\]|%5Bmasked%5D)$/i;

function wordsOf(name: string): string[] {
  const spaced = name.replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4');
  return spaced.toLowerCase().match(/[a-z]+/g) ?? [];
}

type NameClass = 'secret' | 'if-random' | 'harmless';

function classifyName(name: string): NameClass {
  const words = wordsOf(name.slice(-200));
  if (PUBLIC_NAME.test(words.join(' '))) return 'harmless';
  while (words.length > 1 && NEUTRAL.has(words.at(-1) ?? '')) words.pop();
  const isSecretAt = (word: string, at: number): boolean =>
    SECRET.has(word) ||
    SECRET_ENDING.test(word) ||
    (SECRET_AFTER.get(word)?.has(words[at - 1] ?? '') ?? false);
  const at = words.findLastIndex(isSecretAt);
  const last = words.at(-1) ?? '';
  if (at < 0)
    return AMBIGUOUS.has(last) ||
      SIGNATURE_ENDING.test(last) ||
      /[cx]srf/.test(last) ||
      (words.length === 1 && AMBIGUOUS_ALONE.has(last))
      ? 'if-random'
      : 'harmless';
  if (words.slice(at + 1).some((word) => DESCRIPTIVE.has(word))) return 'harmless';
  return at === words.length - 1 && !DESCRIPTIVE_BEFORE.has(words[at - 1] ?? '') ? 'secret' : 'if-random';
}

export function isSecretName(name: string): boolean {
  return classifyName(name) === 'secret';
}

/** Whether a value looks randomly generated. Words, numbers, URLs and paths do not. */
export function looksRandom(value: string): boolean {
  if (value.length < 8 || /\s|^(\w+:\/)?\//.test(value)) return false;
  const pieces = value.split(/[^A-Za-z0-9]+/);
  const isWords = pieces.every(
    (piece) => /^([A-Z]?[a-z]+){1,4}$|^\d*$/.test(piece.slice(0, 40)) && piece.length < 20,
  );
  return !isWords && !/^[A-Z_]{1,19}(_[A-Z\d]+)*$/.test(value);
}

/** Distinguishes a PIN or one-time code from a count, such as a number of tokens. */
function isSecretNumber(name: string, value: string): boolean {
  return value.length >= (/cv[vc]/i.test(name) ? 3 : 4) && !/(tokens|secrets|passwords)$/i.test(name);
}

export function isSecretValue(name: string, value: string): boolean {
  if (NON_SECRET_VALUE.test(value.trim())) return false;
  const nameClass = classifyName(name);
  if (nameClass === 'secret')
    return /^[\d.]+$/.test(value) ? isSecretNumber(name, value) || /passw|pwd/i.test(name) : true;
  return nameClass === 'if-random' && looksRandom(value);
}

/**
 * Returns `[value]` if the value is distinctive enough to mask wherever it occurs, and otherwise `[]`. A
 * label such as "Password", or a few digits, would match in many harmless places.
 */
export function distinctiveValues(value: string): string[] {
  const isLabel = /^[A-Za-z ]+$/.test(value) && wordsOf(value).some((word) => SECRET.has(word));
  const isCommon = isLabel || STAND_IN.has(value.toLowerCase());
  return value.length < 4 || /^\d{1,5}$/.test(value) || isCommon || value.includes(MASK) ? [] : [value];
}

export function secretAt(start: number, end: number, label: string, value: string): Secret {
  return { start, end, label, values: distinctiveValues(value) };
}
