import { expect, test } from 'vitest';
import {
  caseFile,
  caseId,
  casePath,
  draftEntries,
  draftPackage,
  edit,
  findingsOf,
  PICTURE_PATH,
} from '../../../testing/packages';
import { makeZip, sha256, tampered, zipEntries } from '../../../testing/zips';

const FAULTS = {
  'case-checksum-mismatch': (entries) =>
    (entries[casePath(2)] = entries[casePath(2)].toString().replace('fail', 'pass')),
  'media-checksum-mismatch': (entries) => (entries[PICTURE_PATH] = 'another picture'),
  'unlisted-case': (entries) => (entries[casePath(9)] = caseFile('Smuggled')),
  'unlisted-media': (entries) => (entries[`media/${sha256('x')}`] = 'x'),
  'missing-case': (_, manifest) =>
    manifest.test_cases.push({ id: caseId(8), sha256_checksum: sha256(''), attestations: [] }),
  'missing-media': (_, manifest) =>
    manifest.media.push({ sha256_checksum: sha256('y'), mime_type: 'text/plain' }),
  'duplicate-case': (_, manifest) => manifest.test_cases.push(manifest.test_cases[0]),
  'undeclared-field': (_, manifest) => delete manifest.custom_metadata.env,
  'several-primary-fields': (_, { custom_metadata: fields }) => {
    fields.a = fields.b = { name: 'A', description: '', primary: true };
  },
};

const errorsOf = async (path) =>
  (await findingsOf(path)).filter((line) => line.startsWith('error')).map((line) => line.slice(6));

test('a sound package has no findings', async () => {
  expect(await findingsOf(draftPackage())).toEqual([]);
});

test.each(Object.entries(FAULTS))('%s is found', async (code, fault) => {
  expect(await errorsOf(tampered(draftPackage(), fault))).toEqual([code]);
});

test('all faults at once are all reported, and a save hides none that touches evidence', async () => {
  const path = tampered(draftPackage(), (...args) =>
    Object.values(FAULTS).forEach((fault) => fault(...args)),
  );
  expect((await errorsOf(path)).sort()).toEqual(Object.keys(FAULTS).sort());
  await edit(path, { type: 'set-package', title: 'Saved' });
  expect((await errorsOf(path)).sort()).toEqual(Object.keys(FAULTS).sort());
});

test.each([
  ['dangling-reference', caseFile('A', [{ kind: 'image/png', value: `media:${sha256('gone')}` }])],
  ['malformed-evidence', caseFile('A', [{ kind: 'text/plain', value: 'base64:not base64!' }])],
  ['bad-status', caseFile('A', [], { passed: true })],
  ['duplicate-key', JSON.stringify(caseFile('A')).replace('"passed"', '"passed":"pass","passed"')],
])('%s is found', async (code, content) => {
  expect(await errorsOf(draftPackage([content]))).toEqual([code]);
});

test('an entry that is there twice is found, and both copies survive a save', async () => {
  const path = makeZip([[casePath(2), 'the earlier copy'], ...Object.entries(draftEntries())]);
  expect(await errorsOf(path)).toEqual(['duplicate-entry']);
  await edit(path, { type: 'set-package', title: 'Saved' });
  expect(await errorsOf(path)).toEqual(['duplicate-entry']);
  expect(
    zipEntries(path)
      .filter(({ name }) => name === casePath(2))[0]
      .data.toString(),
  ).toBe('the earlier copy');
});

test('an altered case cannot be edited until its content is accepted', async () => {
  const path = tampered(draftPackage(), FAULTS['case-checksum-mismatch']);
  const rename = { type: 'set-case', caseId: caseId(2), title: 'Laundered' };
  for (const attempt of [
    rename,
    { type: 'convert', dialect: 'draft-jws' },
    { type: 'duplicate-case', caseId: caseId(2), copyId: caseId(3) },
  ]) {
    await expect(edit(path, attempt)).rejects.toMatchObject({ code: 'altered-case' });
  }
  await edit(path, { type: 'accept-altered-case', caseId: caseId(2) }, rename);
  expect(await errorsOf(path)).toEqual([]);
});
