import { expect, test } from 'vitest';
import { maskCredentials } from './credentials';

test.each([
  [
    'Authorization: Bearer s3cret\r\nHost: a',
    'Authorization: Bearer [masked]\r\nHost: a',
    'Authorization header',
  ],
  [
    'authorization: s3cret\x1eHTTP/1.1 200 OK',
    'authorization: [masked]\x1eHTTP/1.1 200 OK',
    'authorization header',
  ],
  ['Cookie: a=s3cret; b=s3=cret', 'Cookie: a=[masked]; b=[masked]', 'Cookie header'],
  ['Set-Cookie: id=s3cret; Path=/; Secure', 'Set-Cookie: id=[masked]; Path=/; Secure', 'Set-Cookie header'],
  ['X-Api-Key: s3cret', 'X-Api-Key: [masked]', 'X-Api-Key header'],
  [
    'GET /a?page=2&access_token=s3cret HTTP/1.1',
    'GET /a?page=2&access_token=[masked] HTTP/1.1',
    'access_token parameter',
  ],
  [
    'Referer: https://me:s3cret@example.com/',
    'Referer: https://me:[masked]@example.com/',
    'password in a URL',
  ],
  ['\npassword=s3cret&user=me', '\npassword=[masked]&user=me', 'password parameter'],
  ['{"code":"E1","password":"s3\\"cret"}', '{"code":"E1","password":"[masked]"}', 'password in the body'],
  ['GET /reset/eyJhbGciOiJIUzI1.eyJzdWIiOiIx.c2ln HTTP/1.1', 'GET /reset/[masked] HTTP/1.1', 'web token'],
])('%j is masked, and then has nothing left to find', (text, masked, kind) => {
  expect(maskCredentials(text)).toEqual({ masked, found: [kind] });
  expect(maskCredentials(masked)).toEqual({ masked, found: [] });
});

test('ordinary traffic is left alone', () => {
  const text =
    'GET /a?q=token&keyboard=1 HTTP/1.1\nHost: a.example:8080\nWWW-Authenticate: Basic\n\n{"token_type":"bearer"}';
  expect(maskCredentials(text)).toEqual({ masked: text, found: [] });
});
