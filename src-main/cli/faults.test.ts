import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exhibit, newPackage, ok, shown, start, verified } from '../testing/cli';
import { fileWith, scratch } from '../testing/files';
import { IS_LONG_RUN } from '../testing/long-run';
import { caseFile, contentOf, draftEntries, findingsOf } from '../testing/packages';
import { makeZip, sha256 } from '../testing/zips';
import { needsPosix, tool } from '../testing/tools';

const MiB = 2 ** 20;
const besides = (path) => readdirSync(dirname(path)).filter((name) => name !== 'run.evp');
const titlesIn = (path) => shown(path).cases.map(({ title }) => title);

/** Large enough that a save takes a while. */
function heavyPackage(bytes = 40 * MiB) {
  const path = newPackage('Old');
  ok('add', path, 'Old', fileWith('noise.bin', randomBytes(bytes)));
  return path;
}

/** Starts renaming the first case, and resolves once the save has made its temporary file. */
function duringSave(path, title) {
  needsPosix('signals');
  return new Promise((resolve, reject) => {
    const watcher = watch(dirname(path), (_event, name) => {
      if (name.includes(`.${writer.child.pid}.`)) resolve(writer);
    });
    const writer = start(['case', 'set', path, shown(path).cases[0].id, '--title', title]);
    writer.result.then(({ stderr }) => reject(new Error(stderr))).finally(() => watcher.close());
  });
}

function acceptedByOthers(path) {
  execFileSync(tool('unzip'), ['-tqq', path]);
  expect(execFileSync(tool('7z'), ['t', path], { encoding: 'utf8' })).toContain('Everything is Ok');
}

describe('a save that is interrupted', () => {
  test('by SIGKILL leaves the old package or the new one, and the next save clears up', async () => {
    const path = heavyPackage();
    const timed = await duringSave(path, 'Timed');
    const began = performance.now();
    await timed.result;
    const saveMs = performance.now() - began;

    let title = 'Timed';
    const outcomes = new Set();
    const percents = fc.sample(fc.integer({ min: 0, max: 110 }), {
      numRuns: IS_LONG_RUN ? 200 : 8,
      unbiased: true,
    });
    // Whatever the machine's speed, one kill is too late and the last one is early.
    for (const [round, percent] of [...percents, null, 0].entries()) {
      const { child, result } = await duringSave(path, `Round ${round}`);
      await (percent === null ? result : percent > 0 && setTimeout((saveMs * percent) / 100));
      child.kill('SIGKILL');
      await result;
      rmSync(join(dirname(path), '.~lock.run.evp#'), { force: true });

      const [found] = titlesIn(path);
      expect([title, `Round ${round}`]).toContain(found);
      expect(await findingsOf(path)).toEqual([]);
      outcomes.add(found === title ? 'old' : 'new');
      title = found;
    }
    expect([...outcomes].sort()).toEqual(['new', 'old']);
    expect(besides(path)).toEqual([expect.stringMatching(/\.tmp$/)]);
    ok('case', 'add', path, '--title', 'Next');
    expect(besides(path)).toEqual([]);
  });

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('by %s releases the lock and leaves nothing behind', async (signal, status) => {
    const path = heavyPackage(100 * MiB);
    const { child, result } = await duringSave(path, 'New');
    child.kill(signal);
    expect((await result).status).toBe(status);
    expect(besides(path)).toEqual([]);
    expect(titlesIn(path)).toEqual(['Old']);
  });
});

describe('a write that fails', () => {
  const COMMANDS = [
    ['case', 'set', 'FILE', 'Old', '--title', 'New'],
    ['add', 'FILE', 'Old', 'FILE'],
    ['convert', 'FILE', '--to', 'draft-jws', '--out', 'OUT'],
    ['merge', 'FILE', 'FILE', '--out', 'OUT'],
    ['extract', 'FILE', '--out', 'OUT'],
  ];

  // With no room at all, it is the lock file that cannot be written.
  test.each(COMMANDS.flatMap((args) => [0, MiB].map((room) => [args[0], room, args])))(
    '%s with room for %i bytes exits with 2 and one sentence, and changes nothing',
    (_name, room, args) => {
      const path = heavyPackage(3 * MiB);
      const before = sha256(readFileSync(path));
      const places = { FILE: path, OUT: join(dirname(path), 'out') };
      const { status, stderr } = exhibit(...args.map((arg) => places[arg] ?? arg), {
        prefix: ['prlimit', `--fsize=${room}`],
      });
      expect(stderr.trim().split('\n').at(-1)).toMatch(
        /^exhibit: Cannot write .+: the file would be larger than this disk allows\.$/,
      );
      expect(status).toBe(2);
      expect(sha256(readFileSync(path))).toBe(before);
      expect(besides(path)).toEqual([]);
    },
  );

  const inPrivateMounts = ['unshare', '--map-root-user', '--mount'];
  const smallDisk = 'mount -t tmpfs -o size=4m tmpfs "$0"';
  const canMount = exhibit('--version', { prefix: [...inPrivateMounts, 'sh', '-c', smallDisk, scratch()] });

  test('a full disk is named', ({ skip }) => {
    skip(canMount.status !== 0, 'this system lets no test mount a small disk of its own');
    const [path, disk] = [heavyPackage(3 * MiB), scratch()];
    const script = `${smallDisk} && cd "$0" && cp "$FILE" . && "$@"; echo $?; ls -A; cmp "$FILE" run.evp`;
    expect(
      exhibit('case', 'add', 'run.evp', '--title', 'New', {
        prefix: [...inPrivateMounts, 'sh', '-c', script, disk],
        env: { FILE: path },
      }),
    ).toEqual({
      status: 0,
      stdout: '2\nrun.evp\n',
      stderr: `exhibit: Cannot write ${disk}/run.evp: the disk is full.\n`,
    });
  });
});

test('sixteen writers at once all land their edits', async () => {
  const path = newPackage('Shared');
  const names = Array.from({ length: 16 }, (_, at) => `Writer ${at}`);
  const writers = names.map((name, at) =>
    start(
      at % 2 === 0
        ? ['case', 'add', path, '--title', name]
        : ['add', path, 'Shared', fileWith('note.txt', name)],
    ),
  );
  for (const { result } of writers) expect(await result).toMatchObject({ status: 0, stderr: '' });
  const [shared, ...added] = (await contentOf(path)).cases;
  const landed = [...shared.items.map(({ content }) => content), ...added.map(({ title }) => title)];
  expect(landed.sort()).toEqual(names.sort());
  expect(besides(path)).toEqual([]);
  expect(verified(path).findings).toEqual([]);
});

describe('ZIP64', () => {
  test('more than 65,535 entries are read and written', () => {
    const unknown = Array.from({ length: 66_000 }, (_, at) => [`extra/${at}`, '']);
    const path = makeZip([...Object.entries(draftEntries([caseFile('Old')])), ...unknown]);
    ok('case', 'set', path, 'Old', '--title', 'New');
    acceptedByOthers(path);
    expect(execFileSync(tool('zipinfo'), ['-t', path], { encoding: 'utf8' })).toMatch(/^66004 files/);
    expect(titlesIn(path)).toEqual(['New']);
  });

  test.skipIf(!IS_LONG_RUN)('an entry over 4 GiB, and entries that start beyond 4 GiB', () => {
    const [path, big] = [newPackage('Old'), join(scratch(), 'big.mp4')];
    execFileSync(tool('truncate'), ['-s', '4300M', big]);
    ok('add', path, 'Old', big, fileWith('after.txt', 'beyond 4 GiB'));
    // The second save copies both as they are stored.
    ok('case', 'set', path, 'Old', '--title', 'New');
    expect(statSync(path).size).toBeGreaterThan(2 ** 32);
    acceptedByOthers(path);
    expect(shown(path).cases[0].evidence.map(({ size }) => size)).toEqual([4300 * MiB, 12]);
    expect(verified(path)).toMatchObject({ status: 0, findings: [] });
  });
});
