import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newPackage, ok, run, shown } from '../testing/cli';
import { fileWith, ROOT } from '../testing/files';

const planOf = (...rows) => fileWith('plan.csv', ['ID,Title,Steps', ...rows].join('\n'));

test('import --update lists and makes the changes, while a plain import adds the cases again', () => {
  const path = newPackage();
  ok('import', path, planOf('T1,Pay,Pay 10', 'T2,Help,Read'), '--steps');
  ok('step', 'set', path, 'Pay', '1', '--status', 'pass');
  const revised = [path, planOf('T1,Pay,Pay 20', 'T3,Refund,Ask'), '--steps'];
  const before = readFileSync(path);
  const { stdout, stderr } = run('import', ...revised, '--update', '--dry-run');
  expect(stdout).toContain(
    'Changed: Pay\n  Step 1: action\n    - Pay 10\n    + Pay 20\n  Step 1 loses its result',
  );
  expect(stdout).toContain('New: Refund\nNot in the plan, and kept: Help\nWould update 1 case');
  expect([stderr, readFileSync(path)]).toEqual(['', before]);

  ok('import', ...revised, '--update', '--keep-results');
  expect(shown(path).cases).toMatchObject([
    { status: 'pass', steps: [{ action: 'Pay 20' }] },
    { title: 'Refund' },
    { title: 'Help' },
  ]);
  expect(run('import', ...revised)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Use --update'),
  });
  expect(shown(path).cases).toHaveLength(5);
});

test('--update refuses results, which have no revisions', () => {
  const results = join(ROOT, 'src-main', 'exchange', 'import', 'fixtures', 'ctrf.json');
  expect(run('import', newPackage(), results, '--update')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('ctrf.json is not a test plan'),
  });
});
