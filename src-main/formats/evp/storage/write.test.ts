import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { bufferSource } from '../../../archive/byte-source';
import { hasSamples, sample, SAMPLES } from '../../../testing/files';
import {
  caseId,
  casePath,
  contentOf,
  draftEntries,
  draftPackage,
  edit,
  findingsOf,
  PICTURE,
  PICTURE_PATH,
  TIME,
  TWO_CASES,
  withWorkspace,
} from '../../../testing/packages';
import { jsonIn, makeZip, unzip, zipEntries } from '../../../testing/zips';
import { ingest } from '../../../workspace/ingest';
import { conversionLosses } from '../edits/conversion-losses';

const lossesOf = (path, dialect) =>
  withWorkspace(path, ({ document }) => conversionLosses(document, dialect));

test('entries that were not edited keep their bytes, their compression and their checksum', async () => {
  const spaced = JSON.stringify(TWO_CASES[0], null, 7);
  const entries = Object.entries({
    ...draftEntries([spaced, TWO_CASES[1]]),
    'vendor/notes.txt': 'keep '.repeat(99),
  });
  const path = makeZip(entries.map(([name, content]) => [name, content, { level: 0 }]));
  const kept = (file) =>
    zipEntries(file)
      .filter(({ name }) => [casePath(1), PICTURE_PATH, 'vendor/notes.txt'].includes(name))
      .sort((a, b) => a.name.localeCompare(b.name));
  const [before, entry] = [kept(path), jsonIn(path).test_cases[0]];

  await edit(
    path,
    { type: 'set-case', caseId: caseId(2), title: 'Edited' },
    { type: 'set-case', caseId: caseId(1), title: 'Log in' },
  );
  expect(kept(path)).toEqual(before);
  expect(jsonIn(path).test_cases[0]).toEqual(entry);
});

test('the bytes of deleted evidence leave the file once nothing refers to them', async () => {
  const path = makeZip(
    Object.entries(draftEntries([TWO_CASES[0], TWO_CASES[0]])).map((entry) => [...entry, { method: 0 }]),
  );
  await edit(path, { type: 'remove-cases', caseIds: [caseId(1)] });
  expect(readFileSync(path).includes(PICTURE)).toBe(true);
  await edit(path, { type: 'remove-item', caseId: caseId(2), itemId: `${caseId(2)}:1` });
  expect(readFileSync(path).includes(PICTURE)).toBe(false);
  expect(jsonIn(path).media).toEqual([]);
});

test.each([
  ['evidenceangel-1.5', { type: 'set-case', caseId: caseId(1), title: 'x'.repeat(31) }],
  ['evidenceangel-1.5', { type: 'set-package', title: 'x'.repeat(31) }],
  ['evidenceangel-1.5', { type: 'add-attestation', caseId: caseId(1), attestation: 'x', replaces: [] }],
  ['evidenceangel-1.4', { type: 'set-case', caseId: caseId(1), status: 'pass' }],
  [
    'evidenceangel-1.4',
    { type: 'set-field', field: { id: 'a', name: 'A', description: '', primary: false } },
  ],
])('%s refuses what it cannot express, and points to conversion: %o', async (dialect, refused) => {
  const path = draftPackage();
  await edit(path, { type: 'convert', dialect });
  await expect(edit(path, refused)).rejects.toMatchObject({ code: 'needs-conversion' });
});

test('a title is measured in characters, not in UTF-16 units', async () => {
  const path = draftPackage();
  await edit(
    path,
    { type: 'convert', dialect: 'evidenceangel-1.5' },
    { type: 'set-package', title: '😀'.repeat(30) },
  );
  expect(jsonIn(path).metadata.title).toBe('😀'.repeat(30));
});

describe.skipIf(!hasSamples)('against EvidenceAngel’s schemas', () => {
  function expectValid(path, manifestSchema) {
    const ajv = addFormats(new Ajv({ strict: false, validateSchema: false }));
    const compile = (name) => {
      const { $schema, ...schema } = JSON.parse(
        readFileSync(join(SAMPLES, 'schemas', `${name}.schema.json`), 'utf8'),
      );
      return ajv.compile(schema);
    };
    const [manifest, testCase] = [compile(manifestSchema), compile('testcase.1')];
    const files = Object.entries(unzip(path)).filter(([name]) => name.endsWith('.json'));
    expect(files.length).toBeGreaterThan(2);
    for (const [name, bytes] of files) {
      const validate = name === 'manifest.json' ? manifest : testCase;
      validate(JSON.parse(bytes));
      expect(validate.errors, name).toBeNull();
      expect(name).toMatch(/^(manifest|testcases\/[\w-]+)\.json$/);
    }
  }

  const DIALECTS = [
    ['evidenceangel-1.4', 'manifest.1'],
    ['evidenceangel-1.5', 'manifest.2'],
  ];

  test.each(DIALECTS)('%s, edited and saved, passes', async (dialect, schema) => {
    const path = sample(`evp/${dialect}.evp`);
    await withWorkspace(path, async (workspace) => {
      const incoming = ['a.png', 'b.log', 'c.md', 'd.pdf', undefined].map((filename) => ({
        filename,
        content: bufferSource(Buffer.from(`of ${filename}`)),
      }));
      workspace.apply([
        { type: 'set-package', title: 'Edited', authors: [{ name: 'No address', email: null }] },
        { type: 'add-case', caseId: caseId(1), title: 'x'.repeat(30), executedAt: TIME },
        { type: 'add-items', caseId: caseId(1), items: await ingest(workspace.store, incoming) },
        { type: 'duplicate-case', caseId: caseId(1), copyId: caseId(2) },
        { type: 'set-case', caseId: workspace.document.cases[1].id, title: 'Renamed' },
      ]);
      await workspace.save();
    });
    expectValid(path, schema);
    const content = await contentOf(path);
    expect(content.dialect).toBe(dialect);
    expect(content.cases[3].items.map(({ type }) => type)).toEqual([
      'image/png',
      'text/plain',
      'text/markdown',
      'application/pdf',
      'text/plain',
    ]);
  });

  test.each(DIALECTS)('a draft converted to %s passes', async (dialect, schema) => {
    const path = sample('evp/draft-attested.evp');
    await edit(
      path,
      { type: 'set-package', title: 'A title that is far too long for EvidenceAngel' },
      { type: 'convert', dialect },
    );
    expectValid(path, schema);
    expect(await findingsOf(path)).toEqual([]);
    expect(jsonIn(path)).toMatchObject({
      x_vendor: { build: '4.2.0' },
      test_cases: [{}, { x_vendor_run: 7 }],
    });
  });

  test('conversion says what it would lose', async () => {
    expect(await lossesOf(sample('evp/evidenceangel-1.4.evp'), 'draft')).toEqual([]);
    expect(await lossesOf(sample('evp/draft-attested.evp'), 'evidenceangel-1.4')).toEqual([
      '2 attestations will be removed.',
      '2 case statuses will be removed.',
      '1 custom field will be removed.',
      '2 custom values will be removed.',
      '1 file name will be removed.',
      '1 Markdown item may show other headings or line breaks; the text is kept.',
      '2 case checksums will be removed, so changes to a case will not show.',
    ]);
  });
});
