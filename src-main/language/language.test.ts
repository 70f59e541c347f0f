import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { afterEach, expect, test } from 'vitest';
import { ExhibitError, messageOf } from '@shared/errors';
import { ENGLISH, negotiate, setLanguage } from '@shared/language/language';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { formatTimestamp } from '@shared/text/time';
import { formatBytes } from '@shared/text/wording';
import { readImport } from '../exchange/import/read';
import { exhibit, ok } from '../testing/cli';
import { fileWith, scratch } from '../testing/files';
import { unzip } from '../testing/zips';
import { loadLanguage } from './catalogues';
import { inLanguage } from './in-language';

afterEach(() => setLanguage(ENGLISH));

test.each([
  [['fr-FR', 'de-CH', 'en-US'], '', { tag: 'de', locale: 'de-CH' }],
  [['de-DE', 'en-GB'], 'en', { tag: 'en', locale: 'en-GB' }],
  [['de-DE@euro'], '', { tag: 'de', locale: 'de' }],
  [['en-US'], 'ja', { tag: 'ja', locale: 'ja' }],
  [['de-DE'], '../gone', { tag: 'de', locale: 'de-DE' }],
  [['fr-FR'], '', { tag: 'en' }],
])('a system in %j with the choice “%s”', (system, chosen, expected) => {
  expect(negotiate(['en', 'de', 'ja'], system, chosen)).toEqual(expected);
});

test('plurals, numbers and dates follow the language', async () => {
  const cases = (count) => t('{count, plural, one {# case} other {# cases}}', { count });
  expect([cases(1), cases(1200)]).toEqual(['1 case', '1,200 cases']);
  setLanguage(await loadLanguage(['de-DE']));
  expect([cases(1), cases(1200), formatBytes(1536)]).toEqual(['1 Fall', '1.200 Fälle', '1,5 KiB']);
  expect(formatTimestamp('2026-03-02T10:14:07Z')).toBe('02.03.2026, 10:14 (UTC)');
});

test.each(['C:\\u0041\\x41', "{name} # '{x}'", '\uE0000\uE000', '$&'])('the text %s stays text', (name) => {
  expect(t('Deleted {name}.', { name })).toBe(`Deleted ${name}.`);
});

test('a piece of work has its own language, and an error from it has that of whoever reads it', async () => {
  const working = inLanguage(await loadLanguage([], 'es'), async () => {
    await setImmediate();
    return [t('Save'), new ExhibitError('usage', 'x', msg('Cancel'))];
  });
  expect(t('Save')).toBe('Save');
  const [word, error] = await working;
  expect([word, error.message, messageOf(error)]).toEqual(['Guardar', 'Cancel', 'Cancel']);
});

test('what is imported is the same in every language', async () => {
  const cases = async () => {
    const plan = await readImport(join(import.meta.dirname, '../exchange/import/fixtures'), {
      skipUnreadable: true,
    });
    const sheet = await readImport(fileWith('plan.csv', 'Title,Steps,,Status\nA,x,1,pass\n,y,2,fail\n'));
    await plan.close();
    return JSON.stringify([plan.cases, sheet.cases], (key, value) =>
      key === 'content' ? value.size : value,
    );
  };
  const english = await cases();
  setLanguage(await loadLanguage([], 'en-XA'));
  expect(await cases()).toBe(english);
  expect(english).toContain('Failure');
});

test('--language reaches the reasons in a report, and neither the output nor what programs read', () => {
  const path = fileWith('demo.evp', readFileSync(join(import.meta.dirname, '../../assets/demo.evp')));
  const env = { EXHIBIT_PASSPHRASE: '', LANG: 'de_DE.UTF-8' };
  const key = ok('key', 'generate', '--name', 'QA lead', '--email', 'qa@example.com', { env });
  ok('attest', path, '--key', key);
  ok('case', 'set', path, 'Pay by card', '--status', 'fail');
  const exported = (format, ...flags) => {
    const out = join(scratch(), `out.${format}`);
    const run = exhibit('export', path, '--format', format, '--out', out, ...flags, { env });
    expect(run.stderr).toContain('1 case was changed since it was attested.');
    return format.endsWith('x') ? Object.values(unzip(out)).join() : readFileSync(out, 'utf8');
  };
  for (const format of ['html', 'docx'])
    expect(exported(format, '--language', 'de')).toMatch(
      /Seit der Bescheinigung geändert.*nach dem Signieren bearbeitet/s,
    );
  expect(exported('xlsx', '--language', 'ja')).toContain('証明後に変更あり');
  expect(exported('html')).toMatch(/<html lang="en">.*Changed since it was attested/s);
  expect(exported('csv', '--language', 'de')).toBe(exported('csv'));
  expect(
    exhibit('export', path, '--format', 'html', '--out', join(scratch(), 'a'), '--language', 'fr'),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The languages are en, de, es, ja.'),
  });
});
