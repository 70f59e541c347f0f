import { appendFileSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileWith } from '../../testing/files';
import { caseId, describeSnapshot, draftPackage, edit, TIME } from '../../testing/packages';
import { incomingFile, ingest } from '../ingest';
import { lockPath } from '../package-lock';
import { Workspace } from '../workspace';
import { Journal, recoveryFolder } from './journal';
import { findLeftovers, recover } from './recover';

/** Does some work, and leaves behind what a killed process would. Returns what the user last saw. */
async function crashAfter(path, work) {
  const journal = new Journal();
  const workspace = await Workspace.open(path, { store: journal.store, undoAcrossSaves: true });
  workspace.onChange = (change) => journal.record(workspace, change);
  await work(workspace, () => workspace.save().then(() => journal.rewrite(workspace, 0)));
  const seen = await visible(workspace);
  await workspace.close();
  writeFileSync(lockPath(path), String(process.pid));
  Journal.inUse.delete(journal.id);
  return seen;
}

const visible = async ({ snapshot }) =>
  JSON.stringify(await describeSnapshot(snapshot), (key, value) => (key === 'id' ? undefined : value));

async function recovered(check) {
  const [leftover] = await findLeftovers();
  const result = await recover(leftover);
  await Promise.resolve(check(result)).finally(() => result.workspace.close());
}

async function someEdits(workspace) {
  const items = await ingest(workspace.store, [await incomingFile(fileWith('a.bin', '\0staged'))]);
  workspace.apply([{ type: 'add-case', caseId: caseId(3), title: 'New', executedAt: TIME, index: 0 }]);
  workspace.apply([{ type: 'add-items', caseId: caseId(3), items }]);
  workspace.apply([
    { type: 'move-case', caseId: caseId(1), index: 2 },
    { type: 'set-package', title: 'Renamed' },
  ]);
}

test('edits come back in their file, also with a last line that was cut short', async () => {
  const path = draftPackage();
  const seen = await crashAfter(path, someEdits);
  appendFileSync(join(recoveryFolder(), readdirSync(recoveryFolder())[0], 'journal.jsonl'), '{"label":"Cut');
  await recovered(async ({ workspace, caveat }) => {
    expect([await visible(workspace), workspace.path, workspace.readOnly, caveat]).toEqual([
      seen,
      path,
      null,
      null,
    ]);
  });
});

test('an undo past a save comes back, with the media that the save dropped', async () => {
  const seen = await crashAfter(draftPackage(), async (workspace, save) => {
    workspace.apply([{ type: 'remove-cases', caseIds: [caseId(1)] }]);
    await save();
    workspace.undo();
  });
  expect(seen).toContain('not really a picture');
  await recovered(async ({ workspace }) => expect(await visible(workspace)).toBe(seen));
});

test('work that was saved leaves nothing to recover', async () => {
  await crashAfter(draftPackage(), (workspace, save) => someEdits(workspace).then(save));
  expect([await findLeftovers(), readdirSync(recoveryFolder())]).toEqual([[], []]);
});

test.each([
  [
    'has changed since',
    (path) => (rmSync(lockPath(path)), edit(path, { type: 'set-case', caseId: caseId(2), title: 'Theirs' })),
    'Theirs',
  ],
  ['cannot be written now', (path) => writeFileSync(lockPath(path), '1'), 'Log out'],
  ['cannot be read', (path) => rmSync(path), 'New'],
])('where the file %s, the work opens apart from it', async (cause, interfere, title) => {
  const path = draftPackage();
  await crashAfter(path, someEdits);
  await interfere(path);
  await recovered(async ({ workspace, caveat }) => {
    expect([workspace.path, caveat]).toEqual([null, expect.stringContaining(cause)]);
    expect(await visible(workspace)).toMatch(new RegExp(`(?=.*${title})(?=.*staged)`));
  });
});

test('a journal of version 1 is read, and one of a later version is left alone', async () => {
  const file = Buffer.from(
    `{"metadata":{"title":"Kept","execution_datetime":"${TIME}"},"evidence":[]}`,
  ).toString('base64');
  for (const version of [1, 2]) {
    mkdirSync(join(recoveryFolder(), String(version)), { recursive: true });
    const lines = [
      `{"version":${version},"pid":1,"title":"Old","path":null,"base":null}`,
      `{"label":"A","steps":1,"cases":{"put":[{"id":"a","entry":"{\\"id\\":\\"a\\"}","base64":"${file}"}],"removed":[],"placed":null},"media":[]}`,
    ];
    writeFileSync(join(recoveryFolder(), String(version), 'journal.jsonl'), lines.join('\n'));
  }
  expect(await findLeftovers()).toHaveLength(1);
  await recovered(async ({ workspace }) => expect(await visible(workspace)).toContain('Kept'));
  expect(existsSync(join(recoveryFolder(), '2', 'journal.jsonl'))).toBe(true);
});
