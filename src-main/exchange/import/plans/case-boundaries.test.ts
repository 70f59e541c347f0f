import { expect, test } from 'vitest';
import { casesOf } from './cases';
import { detectLayout } from './layout';
import { PlanBudget } from './plan-budget';

function outlineOf(...lines) {
  const rows = lines.map((text, at) => ({ cells: text.split('|'), line: at + 1 }));
  const { cases } = casesOf(detectLayout({ name: 'S', rows }, []), { steps: true }, new PlanBudget('plan'));
  return cases.map(({ steps, status }) => `${steps.map(({ action }) => action).join('+')}:${status}`);
}

test('an id that is used twice by mistake does not join two cases with results of their own', () => {
  const rows = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((id) => `${id}|Scan ${id}|Shown|Pass`);
  const outline = outlineOf('Test No|Action|Expected|Status', ...rows, '9|Pay|Paid|Fail');
  expect(outline.slice(-2)).toEqual(['Scan 9:pass', 'Pay:fail']);
});

test('each row is a case in a German plan that asks how to test', () => {
  expect(
    outlineOf(
      'Nr.|Wie wird getestet?|Erwartetes Resultat|Status',
      '1|Scannen|Angezeigt|funktionstüchtig',
      '2|Zahlen|Bezahlt|fehlerhaft',
    ),
  ).toEqual(['Scannen:pass', 'Zahlen:fail']);
});
