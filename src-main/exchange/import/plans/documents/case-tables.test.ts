import { expect, test } from 'vitest';
import { fileWith } from '../../../../testing/files';
import { readImport } from '../../read';

test.each([
  ['No', [1, 1]],
  ['Step no', [2]],
])('a lone table with a result in each row, numbered under “%s”', async (counter, stepCounts) => {
  const lines = [
    '# Loans',
    '',
    `|${counter}|Action|Expected|Status|`,
    '|-|-|-|-|',
    '|1|Scan|Shown|Pass|',
    '|2|Pay|Paid|Fail|',
  ];
  const { cases } = await readImport(fileWith('plan.md', lines.join('\n')), { steps: true });
  expect(cases.map(({ steps }) => steps.length)).toEqual(stepCounts);
});
