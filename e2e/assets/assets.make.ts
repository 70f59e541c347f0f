import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ok } from '../../src-main/testing/cli';
import { fileWith, ROOT } from '../../src-main/testing/files';
import { expect, test } from '../support/app';
import { rasterize } from '../support/browser-media';
import { EXCHANGE, LOG, PAID, REFUSED, SHOT, STEPS, TOTALS } from './demo-content';

const asset = (name) => join(ROOT, 'assets', name);

test('the icon and the demo package', async ({ launch }) => {
  const { page } = await launch();
  writeFileSync(asset('icon.png'), await rasterize(page, readFileSync(asset('icon.svg'), 'utf8'), 512, 512));

  const demo = asset('demo.evp');
  const shot = async (name, svg) => fileWith(name, await rasterize(page, svg, SHOT.width, SHOT.height));
  const add = (title, type, input, ...flags) =>
    ok('add', demo, title, '-', '--type', type, ...flags, { input });
  ok(
    'new',
    demo,
    '--force',
    '--title',
    'Demo: web shop checkout',
    '--author',
    'Demo QA team <qa@example.com>',
    '--description',
    'A made-up test run to try Exhibit on. Change whatever you like.',
  );
  for (const [at, [title, status, browser]] of [
    ['Pay by card', 'pass', 'Firefox'],
    ['Refund an order', 'fail', 'Firefox'],
    ['Apply a voucher', 'pass', 'Chrome'],
    ['Pay by invoice', 'none', 'Safari'],
  ].entries()) {
    ok(
      'case',
      'add',
      demo,
      '--title',
      title,
      '--status',
      status,
      '--field',
      `Browser=${browser}`,
      '--time',
      `2026-03-02T10:${14 + 15 * at}:00+01:00`,
    );
  }
  for (const [title, steps] of Object.entries(STEPS))
    for (const [action, expected, status, actual = ''] of steps) {
      const number = ok('step', 'add', demo, title, '--action', action, '--expected', expected);
      if (status)
        ok(
          'step',
          'set',
          demo,
          title,
          number,
          '--status',
          status,
          '--actual',
          actual,
          '--by',
          'Demo QA team',
        );
    }
  ok(
    'add',
    demo,
    'Pay by card',
    await shot('confirmation.png', PAID),
    '--step',
    '2',
    '--caption',
    'Confirmation page',
  );
  add('Pay by card', 'text/markdown', TOTALS, '--step', '2', '--caption', 'Totals');
  add(
    'Refund an order',
    'text/vnd.angel.http-data',
    EXCHANGE,
    '--step',
    '2',
    '--caption',
    'The refund call fails',
  );
  ok(
    'add',
    demo,
    'Refund an order',
    await shot('refund.png', REFUSED),
    '--step',
    '2',
    '--caption',
    'What the customer sees',
  );
  ok('add', demo, 'Refund an order', fileWith('server.log', LOG), '--step', '2');
  add('Apply a voucher', 'text/plain', 'SPRING10 takes € 4.25 off the total. A second use is refused.');

  const app = await launch(demo, { env: { EXHIBIT_HOME: join(process.env.EXHIBIT_HOME, 'second') } });
  await app.menu('fields');
  await app.button('Edit Browser').click();
  await app.page.getByLabel('Primary').check();
  await app.button('Change').click();
  await expect(app.page.getByRole('dialog')).toHaveCount(1);
  await app.button('Close').click();
  await app.save();
  await app.close();
});
