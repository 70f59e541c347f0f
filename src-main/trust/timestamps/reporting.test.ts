// Tests which time is shown for a seal, and which seal a time-stamp is attributed to.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { stampedBytes, timestampElement } from '../../formats/evp/signatures/seal-times';
import { authority } from '../../testing/authority';
import { exhibit, ok, verified } from '../../testing/cli';
import { scratch } from '../../testing/files';
import { copyOf } from '../../testing/forgeries';
import { draftPackage } from '../../testing/packages';
import { newSigner, sealed } from '../../testing/signing';
import { jsonIn, tampered, unzip } from '../../testing/zips';
import { checkedAuthority } from './roots';
import { requestToken } from './request';

let tsa, reviewer, backdated, trust;
beforeAll(async () => {
  tsa = await authority();
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2020-06-15T12:00:00Z') });
  reviewer = await newSigner();
  backdated = await sealed(draftPackage(), reviewer);
  vi.useRealTimers();
  trust = ['--key', reviewer.keyFile, '--timestamp-root', tsa.root];
});
afterAll(() => tsa?.stop());

async function withLastSealStamped(path) {
  const seal = jsonIn(path).metadata.x_exhibit.seals.at(-1);
  const timestamp = timestampElement(seal, await requestToken(tsa.url, stampedBytes(seal)));
  return tampered(path, (_, { metadata }) => (metadata.x_exhibit.keys.at(-1).timestamp = timestamp));
}

/** Exports a report and returns its text without the markup. */
function reportText(path, format, ...flags) {
  const out = join(scratch(), `report.${format}`);
  ok('export', path, '--format', format, '--out', out, ...flags);
  const markup = format === 'html' ? readFileSync(out, 'utf8') : Object.values(unzip(out)).join();
  return markup.replace(/<[^>]*>/g, ' ');
}

test.each(['html', 'docx', 'xlsx'])('in %s, the time beside a time-stamp is the token’s', async (format) => {
  const path = await withLastSealStamped(backdated);
  const year = new Date(verified(path, ...trust).seals[0].timestamp.time).getFullYear();
  const text = reportText(path, format, ...trust);
  expect(text).not.toContain('Jun 15, 2020');
  expect(text).toMatch(new RegExp(`${year}, [^()]+\\(UTC[^()]*\\)[\\s·]+Time-stamped by Test stamper`));

  const withoutRoot = reportText(path, format, '--key', reviewer.keyFile);
  expect(withoutRoot).toMatch(/Jun 15, 2020, [^()]+\(UTC[^()]*\)[\s·]+The signer’s claim/);
  expect(withoutRoot).not.toContain('Time-stamped by');
});

test('a stranger’s time-stamp is not told as that of the trusted seal, even under the same name', async () => {
  const path = await withLastSealStamped(await sealed(copyOf(backdated), await newSigner('Reviewer')));
  expect(verified(path, ...trust).seals).toMatchObject([
    { status: 'trusted', timestamp: null },
    { status: 'untrusted', timestamp: { status: 'trusted' } },
  ]);
  expect(ok('verify', path, ...trust)).toMatch(/^Intact\. Sealed by someone you trust/);
  expect(ok('verify', path, ...trust)).not.toContain('time-stamp');
  expect(reportText(path, 'html', ...trust)).not.toContain('confirms that');
});

test('a time-stamp is told with the signer of its seal', async () => {
  const other = await newSigner('Other');
  const path = await withLastSealStamped(await sealed(copyOf(backdated), other));
  for (const flags of [
    [...trust, '--key', other.keyFile],
    ['--timestamp-root', tsa.root],
  ])
    expect(ok('verify', path, ...flags).match(/confirms that the seal.*? existed/g)).toEqual([
      'confirms that the seal by Other <reviewer@example.com> existed',
    ]);
});

test('the time-stamp of a signature that cannot be checked says nothing of the package', async () => {
  const path = tampered(await withLastSealStamped(backdated), (_, { metadata }) => {
    delete metadata.x_exhibit.keys[0].key;
  });
  const { stdout } = exhibit('verify', path, '--timestamp-root', tsa.root);
  expect(stdout).toContain('a seal that cannot be checked without its key');
  expect(stdout).not.toContain('confirms that');
});

test.each(['https://user@tsa.test/', 'https://:secret@tsa.test/'])(
  'the address %s is refused for its login',
  (url) => {
    expect(() => checkedAuthority(url)).toThrow(/holds no login/);
  },
);
