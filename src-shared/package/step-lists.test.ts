import { expect, test } from 'vitest';
import { pastedSteps } from './step-lists';

const brief = (text) =>
  pastedSteps(text)?.map(({ action, expected }) => [action, expected].filter(Boolean).join(' → '));

test.each([
  ['1. Open\r\n2) Type\r\nthe name\r\nStep 3: Press', ['Open', 'Type\nthe name', 'Press']],
  ['1. Check\n1. this\n2. Leave', ['Check\n1. this', 'Leave']],
  ['1\tOpen\tShown\n2\t"Type\n""a"""\t\n', ['Open → Shown', 'Type\n"a"']],
  ['Open\tShown\nPress\tPaid', ['Open → Shown', 'Press → Paid']],
])('%j becomes steps', (text, steps) => expect(brief(text)).toEqual(steps));

test.each([
  'Just a note\n1. with\n2. a list',
  '10:31:02 INFO a\n10:31:03 WARN b',
  '1.2.3\n1.2.4',
  '1. Alone',
  'Error\n\tat a\n\tat b',
])('%j stays text', (text) => expect(pastedSteps(text)).toBeNull());
