// Makes the pictures in docs/images from the demo package.
import { join } from 'node:path';
import { ok } from '../../src-main/testing/cli';
import { ROOT, scratch } from '../../src-main/testing/files';
import { demoPackage, expect, test } from '../support/app';

const REVIEWER = 'Demo reviewer';

async function shoot(app, name) {
  await expect(app.page.locator('.placeholder:visible, [aria-label="Verdict: Checking…"]')).toHaveCount(0);
  await app.page.mouse.move(0, 0);
  await app.page.screenshot({ path: join(ROOT, 'docs', 'images', `${name}.png`) });
}

async function dragAcross(app, from, to) {
  const { x, y, width, height } = await app.page.getByRole('application').boundingBox();
  for (const [[across, down], step] of [
    [from, 'down'],
    [to, 'up'],
  ]) {
    await app.page.mouse.move(x + across * width, y + down * height, { steps: 3 });
    await app.page.mouse[step]();
  }
}

test('the screenshots of the manual', async ({ launch }) => {
  const path = demoPackage();
  const reviewer = { env: { EXHIBIT_HOME: scratch(), EXHIBIT_PASSPHRASE: '' } };
  const key = ok('key', 'generate', '--name', REVIEWER, '--email', 'reviewer@example.com', reviewer);
  ok(
    'comment',
    path,
    'Refund an order',
    '--item',
    '1',
    '--author',
    REVIEWER,
    '--text',
    'Does it also fail while the ledger is **open**?',
  );
  ok('attest', path, '--key', key, '--meaning', 'approved', reviewer);
  ok('seal', path, '--key', key, reviewer);

  const app = await launch(path);
  await app.resize(1100, 560);
  await app.button('Trust…').first().click();
  await app.button('It matches: trust').click();
  await expect(app.verdict()).toContainText('4 of 4');
  await app.page.locator('main').evaluate((main) => main.scrollTo(0, 0));
  await shoot(app, 'verdict');

  await app.resize(1100, 640);
  await app.caseRow('Refund an order').click();
  await shoot(app, 'case');
  await app.menu('review-mode');
  await shoot(app, 'review');
  await app.menu('review-mode');

  await app.button('Edit, which breaks the seal').click();
  await app.caseRow('Pay by card').click();
  await app.button('Mark up').click();
  await expect(app.page.locator('canvas')).toHaveAttribute('width', '1100');
  await dragAcross(app, [0.66, 0.31], [0.53, 0.42]);
  await app.button('Redact').click();
  await dragAcross(app, [0.63, 0.81], [0.835, 0.86]);
  await shoot(app, 'markup');
});
