// Each reader gets seeded mutations of sound files. The outcome must be a result or an ExhibitError.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import yazl from 'yazl';
import { ExhibitError } from '@shared/errors';
import { readAll } from '../archive/byte-source';
import { writeFolder } from '../archive/disk/folder-writer';
import { diffPackages } from '../exchange/diff';
import { exportPackage } from '../exchange/export';
import { importEdits, itemsToStage } from '../exchange/import/edits';
import { readImport } from '../exchange/import/read';
import { plainFiles } from '../exchange/plain-files';
import { applyEdits } from '../formats/evp/edits/apply';
import { emptyDocument } from '../formats/evp/model/document';
import { fileWith, ROOT, scratch } from '../testing/files';
import { IS_LONG_RUN } from '../testing/long-run';
import { damagedBytes, damagedEntries, damagedJson } from '../testing/mutations';
import {
  caseId,
  contentOf,
  describeSnapshot,
  draftPackage,
  edit,
  TIME,
  withWorkspace,
} from '../testing/packages';
import { attested, newSigner, sealed } from '../testing/signing';
import { paragraph, table, wordParts } from '../testing/word-documents';
import { sha256, unzip } from '../testing/zips';
import { readKeyFile } from '../trust/keyring/key-files';
import { openArtifactPackage } from '../workspace/artifact-packages';
import { ingest } from '../workspace/ingest';
import { MediaStore } from '../workspace/media-store';
import { trustFor, verifySnapshot } from '../workspace/verification';

/** Runs `work` on each input in an empty folder, which must afterwards hold nothing but `allowed`. */
async function fuzz(inputs, runs, name, work, allowed = []) {
  const outer = scratch();
  const property = fc.asyncProperty(inputs, async (input) => {
    const path = fileWith(name, Buffer.isBuffer(input) ? input : await zipped(input), outer);
    await work(path, outer).catch(clearError);
    expect(readdirSync(outer).filter((found) => ![name, ...allowed].includes(found))).toEqual([]);
    for (const output of allowed) rmSync(join(outer, output), { recursive: true, force: true });
  });
  await fc.assert(property, { numRuns: IS_LONG_RUN ? 25 * runs : runs, endOnFailure: true });
}

function clearError(error) {
  // A failed write is an ExhibitError whatever its cause, which could hide a fault of the code.
  if (!(error instanceof ExhibitError) || error.code === 'io-error') throw error;
}

const unreadable = ({ message }) => expect.unreachable(`What was called sound cannot be read: ${message}`);

function zipped(entries) {
  const zip = new yazl.ZipFile();
  for (const [name, bytes] of Object.entries(entries)) {
    if (bytes && name.endsWith('/')) zip.addEmptyDirectory(name);
    else if (bytes) zip.addBuffer(bytes, name, { compress: false });
  }
  zip.end();
  return buffer(zip.outputStream);
}

let signer, original;

const exportTo = async (path, format, snapshot) =>
  exportPackage(await verifySnapshot(snapshot), {
    format,
    path,
    cases: snapshot.document.cases,
    signer,
    acceptAltered: true,
  });

beforeAll(async () => {
  process.env.EXHIBIT_HOME = scratch();
  signer = await newSigner();
  original = draftPackage();
  const comment = { id: 'c', author: 'Reviewer', time: TIME, text: 'Why?' };
  const [caseOne, pin] = [caseId(1), { x: 0.5, y: 0.5 }];
  await edit(original, {
    type: 'add-thread',
    threadId: 't',
    caseId: caseOne,
    itemId: `${caseOne}:1`,
    pin,
    comment,
  });
  await sealed(await attested(original, signer), signer);
});

describe('an Evidence Package', () => {
  test.each([
    ['bytes', () => damagedBytes(readFileSync(original))],
    ['entries', () => damagedEntries(unzip(original))],
  ])('with damaged %s is vouched for only as far as it is unchanged', async (_what, inputs) => {
    const sound = await contentOf(original);
    const outcomes = new Set();
    await fuzz(inputs(), 200, 'run.evp', (path) =>
      withWorkspace(path, async ({ snapshot }) => {
        const { ok, attestations, seals } = (await verifySnapshot(snapshot, { keyFiles: [signer.keyFile] }))
          .verdict;
        outcomes.add(ok);
        const vouchedFor = attestations
          .filter(({ status }) => status === 'trusted')
          .map(({ subject }) => subject);
        if (!ok && vouchedFor.length === 0) return;
        const cases = snapshot.document.cases.filter(({ id }) => ok || vouchedFor.includes(id));
        const seen = await describeSnapshot({ ...snapshot, document: { ...snapshot.document, cases } }).catch(
          unreadable,
        );
        for (const shown of seen.cases) expect(sound.cases.map(essence)).toContainEqual(essence(shown));
        if (seals.some(({ status }) => status === 'trusted')) expect(seen).toEqual(sound);
      }),
    );
    expect(outcomes).toContain(false);
  });

  const essence = ({ id, title, status, executedAt, values, items }) => ({
    id,
    title,
    status,
    executedAt,
    values,
    items,
  });

  /** As a careless tool would leave it: odd content under checksums that match. */
  function withFreshChecksums(entries, soundEntries) {
    let manifest = entries['manifest.json']?.toString();
    for (const [name, bytes] of Object.entries(soundEntries)) {
      if (name.startsWith('test_cases/') && entries[name])
        manifest = manifest?.replace(sha256(bytes), sha256(entries[name]));
    }
    return { ...entries, 'manifest.json': manifest && Buffer.from(manifest) };
  }

  test('with odd content is exported, extracted, compared, converted and saved', async () => {
    const soundEntries = unzip(original);
    const formats = ['html', 'xlsx', 'zip', 'epack'];
    const work = (path, folder) =>
      withWorkspace(path, async (workspace) => {
        const { snapshot, document } = workspace;
        for (const format of formats)
          await exportTo(join(folder, `out.${format}`), format, snapshot).catch(clearError);
        const { files } = await plainFiles(await verifySnapshot(snapshot), document.cases);
        await writeFolder(join(folder, 'out'), files);
        expect((await diffPackages(snapshot, snapshot)).identical).toBe(true);
        workspace.apply([{ type: 'set-package', title: 'Edited' }]);
        await workspace.save();
        expect((await contentOf(path)).title).toBe('Edited');
        workspace.apply([{ type: 'convert', dialect: 'evidenceangel-1.5' }]);
      });
    const outputs = ['out', ...formats.map((format) => `out.${format}`)];
    await fuzz(
      damagedEntries(soundEntries).map((entries) => withFreshChecksums(entries, soundEntries)),
      80,
      'run.evp',
      work,
      outputs,
    );
  });
});

test.each([
  ['epack', 'sent.epack'],
  ['bundle', 'sent.zip'],
])('a damaged %s passes only with the content that its manifest names', async (format, name) => {
  const sound = join(scratch(), name);
  await withWorkspace(original, ({ snapshot }) => exportTo(sound, format, snapshot));
  const inputs = fc.oneof(damagedBytes(readFileSync(sound)), damagedEntries(unzip(sound)));
  const outcomes = new Set();
  await fuzz(inputs, 300, name, async (path) => {
    const pack = await openArtifactPackage(path);
    try {
      const { verdict, content } = (await pack?.verify(await trustFor({}))) ?? {};
      outcomes.add(verdict?.ok);
      for (const artifact of verdict?.ok ? content.artifacts : []) {
        expect(artifact.path).not.toMatch(/escaped/);
        if (artifact.digestState === 'verified')
          expect(sha256(await readAll(pack.file(artifact.path)).catch(unreadable))).toBe(artifact.digest);
      }
    } finally {
      await pack?.close();
    }
  });
  expect(outcomes).toContain(false);
});

describe('a damaged source is imported or refused', () => {
  const fixture = (path) => readFileSync(join(ROOT, 'src-main/exchange/import/fixtures', path));
  const json = (value) => damagedJson(Buffer.isBuffer(value) ? value.toString() : JSON.stringify(value));
  const message = { httpVersion: 'h2', headers: [{ name: 'Cookie', value: 'a=b' }] };
  const request = {
    ...message,
    method: 'POST',
    url: 'https://example.com',
    postData: { params: [{ name: 'a', value: 'b' }] },
  };
  const response = {
    ...message,
    status: 200,
    content: { text: 'AAE=', encoding: 'base64', mimeType: 'image/png' },
  };
  const attempt = {
    startTime: TIME,
    steps: [{ title: 'Pay', error: {}, steps: [] }],
    errors: [{ message: 'No' }],
    stdout: [{ text: 'out' }],
    attachments: [
      { name: 'a', contentType: 'text/plain', body: 'YQ==' },
      { name: 'b', path: 'b.png' },
    ],
  };
  const listItem = paragraph('Open', '<w:numPr><w:numId w:val="2"/></w:numPr>');
  const wordBody = table(['Title', ['Steps', '<w:gridSpan w:val="2"/>']], ['Pay', listItem]);
  const wordPlan = Object.fromEntries(
    Object.entries(wordParts(wordBody)).map(([path, content]) => [path, Buffer.from(content)]),
  );
  const spec = { title: 'Pays', tests: [{ status: 'flaky', projectName: 'p', results: [attempt] }] };

  test.each([
    [
      'plan.csv',
      damagedBytes(
        'Title,Status,Date,Notes\n"Log in, twice",pass,2026-03-02,é\nPay,FAIL,25/03/2026 10:14,"a\nb"\n',
      ),
    ],
    ['plan.xlsx', damagedEntries(unzip(join(ROOT, 'src-main/exchange/import/fixtures/plan.xlsx')))],
    ['plan.ods', damagedEntries(unzip(join(ROOT, 'src-main/exchange/import/fixtures/members.ods')))],
    ['plan.xls', damagedBytes(readFileSync(join(ROOT, 'src-main/exchange/import/fixtures/members.xls')))],
    ['plan.docx', damagedEntries(wordPlan)],
    [
      'plan.md',
      damagedBytes('# Plan\n## Loans\n|Title|Steps|\n|-|-|\n|Pay|1. Open<br>2. ![](a.png)|\n\n- a\n  - b\n'),
    ],
    [
      'plan.feature',
      damagedBytes(
        '@a\nFeature: F\nScenario Outline: S\nGiven <b>\n"""\nc\n"""\nThen d\nExamples:\n|b|\n|1|\n',
      ),
    ],
    ['junit.xml', damagedBytes(fixture('surefire/TEST-shop.BasketTest.xml'))],
    ['a-result.json', json(fixture('allure/4572951a-feba-46ec-8781-f8ffc25d79d8-result.json'))],
    ['traffic.har', json({ log: { entries: [{ startedDateTime: TIME, request, response }] } })],
    ['playwright.json', json({ suites: [{ title: 'Shop', specs: [spec], suites: [] }], errors: [] })],
  ])('%s', async (name, inputs) => {
    const store = new MediaStore(scratch());
    let imported = 0;
    await fuzz(inputs, /\.(docx|md|feature)$/.test(name) ? 40 : 150, name, async (path) => {
      const plan = await readImport(path);
      const document = emptyDocument('Run');
      const edits = importEdits(
        { plan, name, staged: await ingest(store, itemsToStage(plan), { borrow: true }) },
        document,
      );
      expect(applyEdits(document, edits).cases).toHaveLength(plan.isRequests ? 1 : plan.cases.length);
      imported++;
    });
    expect(imported).toBeGreaterThan(0);
  });
});

test('a damaged key file gives keys or a clear error', async () => {
  await fuzz(damagedBytes(signer.record.secretKey), 150, 'key.asc', async (path) => {
    for (const { fingerprint } of await readKeyFile(path, async () => ''))
      expect(fingerprint).toMatch(/^[0-9A-F]{40}$/);
  });
});
