import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fileWith, scratch } from '../testing/files';
import {
  caseId,
  contentOf,
  draftEntries,
  draftPackage,
  edit,
  findingsOf,
  PICTURE,
  PICTURE_PATH,
  withWorkspace,
} from '../testing/packages';
import { makeZip, unzip } from '../testing/zips';
import { incomingFile, ingest } from './ingest';
import { lockPath } from './package-lock';
import { needsPosix } from '../testing/tools';

const retitle = (title) => [{ type: 'set-package', title }];

describe('the lock', () => {
  test('is a file beside the package that holds the process id, for as long as it is open', async () => {
    const path = draftPackage();
    await withWorkspace(path, () => {
      expect(readFileSync(join(dirname(path), '.~lock.test.evp#'), 'utf8')).toBe(String(process.pid));
    });
    expect(readdirSync(dirname(path))).toEqual(['test.evp']);
  });

  test.each([
    ['', { pid: null, isRunning: false }],
    ['someone,host,1.1.1999', { pid: null, isRunning: false }],
    ['2147483646', { pid: 2147483646, isRunning: false }],
    [`${process.ppid}\n`, { pid: process.ppid, isRunning: true }],
  ])('holding %j makes the package read-only, and is left alone', async (content, holder) => {
    const path = draftPackage();
    writeFileSync(lockPath(path), content);
    await withWorkspace(path, async (workspace) => {
      expect(workspace.readOnly).toEqual({ cause: 'locked', holder });
      expect(() => workspace.apply(retitle('No'))).toThrow('is locked');
      await workspace.saveAs(join(scratch(), 'copy.evp'));
      expect(workspace.readOnly).toBeNull();
    });
    expect(readFileSync(lockPath(path), 'utf8')).toBe(content);
  });

  test('that someone took over stops the save, and stays theirs', async () => {
    const path = draftPackage();
    await withWorkspace(path, async (workspace) => {
      workspace.apply(retitle('Mine'));
      writeFileSync(lockPath(path), '1');
      await expect(workspace.save()).rejects.toMatchObject({ code: 'lock-lost' });
    });
    expect(existsSync(lockPath(path))).toBe(true);
    expect((await contentOf(path)).title).toBe('Fixture');
  });
});

describe('saving', () => {
  const theirs = () => makeZip({ padding: randomBytes(999), ...draftEntries() });
  test.each([
    ['replaced', (path) => renameSync(theirs(), path)],
    ['overwritten in place', (path) => writeFileSync(path, readFileSync(theirs()))],
  ])('spares a file that was %s, and Save As keeps all the work', async (_name, interfere) => {
    const [path, copy] = [draftPackage(), join(scratch(), 'copy.evp')];
    await withWorkspace(path, async (workspace) => {
      workspace.apply(retitle('Mine'));
      interfere(path);
      await expect(workspace.save()).rejects.toMatchObject({ code: 'changed-on-disk' });
      await workspace.saveAs(copy);
    });
    expect((await contentOf(path)).title).toBe('Fixture');
    expect((await contentOf(copy)).title).toBe('Mine');
    expect(unzip(copy)[PICTURE_PATH]).toEqual(PICTURE);
  });

  test('after the folder is gone, Save As still has the media', async () => {
    const [path, copy] = [draftPackage(), join(scratch(), 'copy.evp')];
    await withWorkspace(path, async (workspace) => {
      workspace.apply(retitle('Mine'));
      rmSync(dirname(path), { recursive: true });
      await expect(workspace.save()).rejects.toThrow('folder is gone');
      await workspace.saveAs(copy);
    });
    expect(await findingsOf(copy)).toEqual([]);
  });

  test('keeps the permissions and follows a symbolic link', async () => {
    const [path, link] = [draftPackage(), join(scratch(), 'link.evp')];
    needsPosix('file modes');
    chmodSync(path, 0o660);
    symlinkSync(path, link);
    await edit(link, ...retitle('Through the link'));
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(statSync(path).mode & 0o777).toBe(0o660);
    expect((await contentOf(path)).title).toBe('Through the link');
  });

  test('an edit made during a save is kept, and unsaved', async () => {
    const path = draftPackage();
    await withWorkspace(path, async (workspace) => {
      workspace.apply(retitle('Before'));
      await workspace.save({ onProgress: () => workspace.apply(retitle('During')) });
      expect((await contentOf(path)).title).toBe('Before');
      expect(workspace.isDirty).toBe(true);
      await workspace.save();
    });
    expect((await contentOf(path)).title).toBe('During');
  });

  test('a cancelled save leaves the old file and nothing else', async () => {
    const path = draftPackage();
    const before = readFileSync(path);
    await withWorkspace(path, async (workspace) => {
      workspace.apply(retitle('Never'));
      await expect(workspace.save({ signal: AbortSignal.abort() })).rejects.toThrow(/abort/i);
    });
    expect(readFileSync(path)).toEqual(before);
    expect(readdirSync(dirname(path))).toEqual(['test.evp']);
  });

  test('a borrowed file that changes before the save fails it', async () => {
    const source = fileWith('a.log', 'first');
    await withWorkspace(draftPackage(), async (workspace) => {
      const items = await ingest(workspace.store, [await incomingFile(source)], { borrow: true });
      workspace.apply([{ type: 'add-items', caseId: caseId(1), items }]);
      writeFileSync(source, 'other');
      await expect(workspace.save()).rejects.toThrow('a.log changed while it was being added');
    });
  });
});

describe('undo', () => {
  test('brings back evidence that a save has dropped from the file', async () => {
    const path = draftPackage();
    const before = await contentOf(path);
    const work = async (workspace) => {
      workspace.apply([{ type: 'remove-cases', caseIds: [caseId(1)] }]);
      await workspace.save();
      expect(unzip(path)).not.toHaveProperty([PICTURE_PATH]);
      workspace.undo();
      await workspace.save();
    };
    await withWorkspace(path, work, { undoAcrossSaves: true });
    expect(await contentOf(path)).toEqual(before);
    expect(await findingsOf(path)).toEqual([]);
  });

  test('takes back a group of changes as one, and ends on the saved state', async () => {
    await withWorkspace(draftPackage(), (workspace) => {
      for (const title of ['T', 'Ty', 'Typed']) workspace.apply(retitle(title), 'Rename', 'one visit');
      workspace.undo();
      expect(workspace.isDirty).toBe(false);
      workspace.redo();
      expect(workspace.document.head.metadata.title).toBe('Typed');
    });
  });
});
