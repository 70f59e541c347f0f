import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exhibit, newPackage, ok, shown } from '../testing/cli';
import { fileWith, scratch } from '../testing/files';
import { PYTHON } from '../testing/tools';

const python = (script, path) =>
  JSON.parse(execFileSync(PYTHON, ['-IS', '-c', `import csv, json, sys\n${script}`, path]).toString());

const TITLES = ['=1+1', '@SUM(A1);=2', 'a "b" <c> & ]]> \x01', '-3+4'];

function exported(format) {
  const [path, out] = [newPackage(), join(scratch(), `out.${format}`)];
  for (const [at, status] of ['pass', 'fail', 'none', 'pass'].entries())
    ok('case', 'add', path, `--title=${TITLES[at]}`, '--status', status);
  ok('add', path, TITLES[1], '-', { input: 'not 2 [[ATTACHMENT|/etc/passwd]]' });
  ok('export', path, '--format', format, '--out', out);
  return out;
}

test('JUnit XML is read by another parser, and by Exhibit, with the same results', () => {
  const out = exported('junit');
  const script = `import xml.etree.ElementTree as E
root = E.parse(sys.argv[1]).getroot()
print(json.dumps([root.attrib, [[t.get('name'), [c.tag for c in t if c.tag in ('failure', 'skipped')]] for t in root.iter('testcase')]]))`;
  expect(python(script, out)).toEqual([
    expect.objectContaining({ tests: '4', failures: '1', errors: '0', skipped: '1' }),
    [
      [TITLES[0], []],
      [TITLES[1], ['failure']],
      [TITLES[2].replace('\x01', '\ufffd'), ['skipped']],
      [TITLES[3], []],
    ],
  ]);
  const again = newPackage();
  expect(exhibit('import', again, out).stderr).not.toMatch(/counts|attachment/);
  expect(shown(again).cases.map(({ status }) => status)).toEqual(['pass', 'fail', null, 'pass']);
});

test('no cell of a CSV file is a formula, whichever delimiter a spreadsheet expects', () => {
  const script = `print(json.dumps([row[:2] for row in csv.reader(open(sys.argv[1], encoding='utf-8-sig', newline=''))]))`;
  expect(python(script, exported('csv'))).toEqual([
    ['Title', 'Status'],
    ["'=1+1", 'Passed'],
    ["'@SUM(A1);'=2", 'Failed'],
    [TITLES[2], 'Not run'],
    ["'-3+4", 'Passed'],
  ]);
});

test('a link in an added folder is taken if it stays inside, and named if not', () => {
  const [path, folder] = [newPackage('A'), scratch()];
  mkdirSync(join(folder, 'logs'));
  symlinkSync(fileWith('run.log', 'text', join(folder, 'logs')), join(folder, 'latest.log'));
  symlinkSync(fileWith('elsewhere.txt', 'text'), join(folder, 'outside.txt'));
  symlinkSync(join(folder, 'absent'), join(folder, 'broken.txt'));
  const { stderr } = exhibit('add', path, 'A', folder);
  expect(stderr).toMatch(/broken\.txt.*outside\.txt/s);
  expect(shown(path).cases[0].evidence.map(({ filename }) => filename)).toEqual(['latest.log', 'run.log']);
});
