import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Masker } from './masker';

function maskCredentials(text) {
  const masker = new Masker();
  const found = masker.learn(text, 'exchange');
  return { masked: masker.mask(text, 'exchange'), found };
}

const post = (body, type) => `POST /a HTTP/1.1\r\n${type ? `Content-Type: ${type}\r\n` : ''}\r\n${body}`;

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
  ['Constructor: a\r\nX-Api-Key: s3cret', 'Constructor: a\r\nX-Api-Key: [masked]', 'X-Api-Key header'],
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

/** What stands between « and » is secret. */
test.each([
  'X-Authorization: Bearer «a1»\nOcp-Apim-Subscription-Key: «k»\nX-Auth: «abc»',
  'GET /cb?code=«abc123»&state=1#access_token=«t»&expires_in=5 HTTP/1.1',
  'GET /a;jsessionid=«A1»?next=%2Fdone%3Faccess_token%3D«t%2525»%26b%3D1 HTTP/1.1',
  'GET /a?item=4&xsrfsig=«Qw7pLm2XvB9tRk4Z»&urlsig=«aB3dE6gH9jK2mN5p»&design=flat HTTP/1.1',
  'HTTP/1.1 200 OK\nSet-Cookie: session=«expired»; Max-Age=0\n\nThe offer has expired',
  post('{"password":"«wrong»","message":"Something went wrong"}'),
  post('{"password":"«sunshine»","message":"Tried «sunshine»"}'),
  'HTTP/1.1 302 Found\nLocation: /#/in?id_token=«t»',
  post('user=me&ctl00%24Main%24txtPwd=«a#b; c»&password_confirmation=«d»'),
  post(
    '--e\r\nContent-Disposition: form-data; name="user"\r\n\r\nme\r\n--e\r\nContent-Disposition: form-data; name="password"\r\n\r\n«a\r\nb»\r\n--e--',
  ),
  post(
    '{"pass":"«p»","tokens":["«t»"],"a":{"newPassword":{"value":"«v»"}},"b":[{"value":"«w»","name":"X-Api-Key"}]}',
  ),
  post('{"payload":"{\\"password\\":\\"«a\\\\\\"b»\\"}","cut":1,"secret":"«short»'),
  post(
    '{"query":"mutation($p:String){login(user:\\"me\\",password:$p,otp:\\"«123456»\\")}","variables":{"p":"«x»","q":"y"}}',
  ),
  post('mutation { login(user: "me", password: "«a b»") { token } }', 'application/graphql'),
  post(
    '<s:Login apiKey="«k»"><User>me</User><w:Password Type="t"> «a&amp;b» </w:Password><Token><![CDATA[«<t>»]]></Token><p name="secret">x</p><param name="secret">«s»</param></s:Login>',
  ),
  post(
    '<html><meta name=csrf-token content="«c»"><input value=\'«v»\' type=password><label id="password">Password</label><a href="/a?b=1&amp;token=«t»">a</a><script>var apiKey = "«k3y4Maps9»"</script>',
  ),
  'HTTP/1.1 200 OK\nSet-Cookie: sid=«s3ss10n»; Path=/\n\n<p>Your visit «s3ss10n» (not s3ss10ns)</p>',
  `GET /a HTTP/1.1\nAuthorization: Basic «${btoa('me:p@ss w/rd')}»\x1eHTTP/1.1 200 OK\n\n{"tried":"«p@ss w\\/rd»","at":"/x/«p%40ss%20w%2Frd»"}`,
])('in %j, the secrets are masked and nothing else', (marked) => {
  const masked = marked.replace(/«[^»]*»/g, '[masked]');
  expect(maskCredentials(marked.replace(/[«»]/g, '')).masked).toBe(masked);
  expect(maskCredentials(masked)).toEqual({ masked, found: [] });
});

test('a number that is masked leaves JSON that can be read, however deep it lies', () => {
  const wrap = (otp) => JSON.stringify({ otp, inner: JSON.stringify({ otp }) });
  expect(maskCredentials(post(wrap(482913))).masked).toBe(post(wrap('[masked]')));
});

test.each([
  'GET /a?q=token&keyboard=1&code=QA76&key=name HTTP/1.1\nHost: a.example:8080\nWWW-Authenticate: Basic\n\n{"token_type":"bearer"}',
  'HTTP/1.1 200 OK\nPublic-Key-Pins: pin-sha256="d6qzRu9zOECb90Uez27xWltNsj0e1Md7GkYYkVoZWmM="; max-age=60',
  'HTTP/1.1 200 OK\nAccess-Control-Allow-Credentials: true\nAccess-Control-Allow-Headers: Authorization, X-Token\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==',
  post(
    '{"max_tokens":4096,"total_tokens":"12000","secretary":"Kim","passwordError":"Too short","pass":12,"author":"x1Y2z3W4","code":"INVALID_GRANT","credentials":"include","token_endpoint":"https://a.example/t","message":"Invalid token: try again"}',
  ),
  post('var x=1;x.withCredentials=!0,x.token=t,y={password:"Password"},x.send(c);', 'text/javascript'),
  post(
    '<html><code>a1b2c3d4e5</code><input type="submit" name="password" value="Show"><div id="token">Token</div></html>',
  ),
])('%j is left alone', (text) => {
  expect(maskCredentials(text)).toEqual({ masked: text, found: [] });
});

const xml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
/** Each writes `[name, value]` pairs with a standard encoder, or as their format has it. */
const WRITERS = {
  form: (pairs) => new URLSearchParams(pairs).toString(),
  url: (pairs) => `https://a.example/b?${new URLSearchParams(pairs)}`,
  json: (pairs) => JSON.stringify(Object.fromEntries(pairs)),
  'nested JSON': (pairs) => JSON.stringify([{ data: Object.fromEntries(pairs) }], null, 1),
  'named values': (pairs) => JSON.stringify(pairs.map(([name, value]) => ({ name, value }))),
  xml: (pairs) => `<r>${pairs.map(([name, value]) => `<${name}>${xml(value)}</${name}>`).join('')}</r>`,
  html: (pairs) =>
    `<form>${pairs.map(([name, value]) => `<input name="${name}" value="${xml(value)}">`).join('')}</form>`,
  multipart: (pairs, depth) =>
    `${pairs.map(([name, value]) => `--b${depth}\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`).join('')}--b${depth}--`,
  graphql: (pairs) =>
    `mutation { run(${pairs.map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join(', ')}) { id } }`,
};

test('planted secrets are gone, at any depth and wherever they are echoed, and everything else is as it was', () => {
  const oddText = fc.string({ unit: fc.constantFrom(...'aZ9 &=#;+%/\\"\'<>é€'), maxLength: 6 });
  const secretName = fc.constantFrom(
    'password',
    'client_secret',
    'accessToken',
    'api_key',
    'txtPwd',
    'SAMLResponse',
  );
  const harmless = fc.tuple(
    fc.constantFrom('user', 'max_tokens', 'secretary', 'passwordError', 'token_type'),
    fc.stringMatching(/^[a-z]{1,8}$/),
  );
  const writers = Object.keys(WRITERS);
  // GraphQL's arguments hold text, and no further documents.
  const layers = fc.tuple(
    fc.constantFrom(...writers),
    fc.array(fc.constantFrom(...writers.slice(0, -1)), { maxLength: 2 }),
  );

  const exchange = (secret, name, other, [innermost, outer], echo) => {
    const body = outer.reduce(
      (inner, writer, depth) => WRITERS[writer]([other, ['payload', inner]], depth + 1),
      WRITERS[innermost]([[name, secret], other], 0),
    );
    return `${post(body)}\x1eHTTP/1.1 200 OK\r\n\r\n${WRITERS[echo]([['echo', secret], other], 0)}`;
  };
  fc.assert(
    fc.property(oddText, secretName, harmless, layers, fc.constantFrom(...writers), (odd, ...rest) => {
      const { masked } = maskCredentials(exchange(`LEAK1${odd}2LEAK`, ...rest));
      expect(masked).toBe(exchange('MASKED', ...rest).replaceAll('MASKED', '[masked]'));
    }),
    { numRuns: 1500 },
  );
});
