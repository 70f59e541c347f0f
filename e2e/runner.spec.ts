// A plan is run from another application, with real keys alone.
import { newPackage, ok, shown } from '../src-main/testing/cli';
import { fileWith } from '../src-main/testing/files';
import { expect } from './support/app';
import { activeWindowName, overlay, press, xdotool } from './support/desktop';
import { APPLICATION, COLOURS, openApplication, savedPictures, test } from './support/real-screen';
import { checkScreen } from './support/screens';

test.skip(process.platform !== 'linux', 'These tests drive an X display.');

test('ten steps take ten keys, a failure asks what happened, and the run goes on into the next case', async ({
  launch,
}) => {
  const path = newPackage();
  const rows = Array.from({ length: 10 }, (_, at) => `Pay,Do part ${at + 1},Part ${at + 1} is done`);
  ok(
    'import',
    path,
    fileWith(
      'plan.csv',
      ['Title,Action,Expected', ...rows, 'Refund,Ask,It is credited', 'Refund,Check,', 'Leave,,'].join('\n'),
    ),
  );
  const app = await launch(path);
  await app.menu('capture-bar');
  const bar = await overlay(app, 'Pay');
  await expect(bar.getByRole('region')).toContainText(
    /Step 1 of 10 Do part 1.*Part 1 is done.*Ctrl\+Alt\+P, F, B/,
  );
  await checkScreen(app, 'runner bar', bar);
  await app.inWindow((window) => window.minimize());
  const other = await openApplication('900x600+300+0');

  for (let step = 0; step < 10; step++) press('ctrl+alt+p');
  await expect(bar.getByRole('region')).toContainText('Step 1 of 2 Ask');
  press('ctrl+alt+s');
  press('ctrl+alt+f');
  const question = await overlay(app, 'What happened in step 1?');
  await expect(question.getByText('Expected: It is credited')).toBeVisible();
  await expect.poll(activeWindowName).not.toBe(APPLICATION);
  xdotool('type', 'Error 500');
  press('Return');
  await expect.poll(activeWindowName).toBe(APPLICATION);
  press('ctrl+alt+b');
  await expect(bar.getByRole('heading')).toHaveText('Leave');
  press('ctrl+alt+p');
  await overlay(app, 'That was the last one');

  // The bar lay over this spot.
  for (const picture of (await savedPictures(app, path, 14)).flat())
    expect(picture.colourAt(other.x + 450, other.y + 10)).toEqual(COLOURS.application);
  const [pay, refund, leave] = shown(path).cases;
  expect(pay).toMatchObject({ status: 'pass', executedBy: expect.stringMatching(/./) });
  expect(pay.evidence.map(({ step }) => step)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  expect(refund).toMatchObject({
    status: 'fail',
    steps: [{ status: 'fail', actual: 'Error 500' }, { status: 'blocked' }],
    evidence: [{ step: 1 }, { step: 1 }, { step: 2 }],
  });
  expect(leave).toMatchObject({ status: 'pass', evidence: [{ step: null }] });
  expect(activeWindowName()).toBe(APPLICATION);
});
