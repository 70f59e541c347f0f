import { expect, test } from 'vitest';
import { readCatalogue, translatedLanguages } from '../../src-main/language/catalogues';
import { faultsOfCatalogue } from './catalogue';
import { extract, extractFrom, sourceFiles } from './extract';

const { ids, faults } = extract(sourceFiles());

test('the source shows no text that a catalogue could not translate', () => {
  expect(faults).toEqual([]);
  expect(translatedLanguages()).toEqual(expect.arrayContaining(['de', 'es', 'ja']));
});

test.each(translatedLanguages())('%s has every message and no other; see npm run messages', async (tag) => {
  expect(faultsOfCatalogue(ids, await readCatalogue(tag))).toEqual([]);
});

test('a message that is missing, stale, malformed or short of a value is found', () => {
  const messages = { Gone: 'Weg', 'Save {name}': 'Speichern', 'Open {name}': '{name öffnen' };
  expect(faultsOfCatalogue(new Set(['New', 'Save {name}', 'Open {name}']), messages)).toEqual([
    'Stale: Gone',
    'Missing: New',
    'Has other values, or is malformed: Save {name}',
    'Has other values, or is malformed: Open {name}',
  ]);
});

test.each([
  ['const a = () => <p>Save</p>', /is no message/],
  ['const a = () => <b title="Save" />', /is no message/],
  ['const a = (x) => t(`Save ${x}`)', /no literal/],
  ["const a = (title) => t('Save {name}', { title })", /no value for name/],
  ["const a = t('Save')", /before the language is known/],
])('%s is refused', (source, fault) => {
  const found = { ids: new Set(), faults: [] };
  extractFrom('a.tsx', source, found);
  expect(found.faults).toEqual([expect.stringMatching(fault)]);
});
