import { hasSamples, sample } from '../src-main/testing/files';
import { expect, test } from './support/app';

test.skip(!hasSamples, 'The sample files in ../shared are absent.');

const statusesOf = (app) =>
  app.page.locator('.case-row > svg:first-child').evaluateAll((icons) => icons.map((icon) => icon.ariaLabel));

for (const [name, statuses, itemCounts, verdict] of [
  ['evidenceangel-1.4', ['Not run', 'Not run', 'Not run'], [2, 2, 0], 'No damage found.'],
  ['evidenceangel-1.5', ['Passed', 'Failed', 'Not run'], [3, 2, 0], 'No damage found.'],
  ['draft-attested', ['Passed', 'Failed'], [3, 3], 'Intact.'],
  ['draft-jws', ['Passed', 'Failed'], [3, 3], 'No damage found.'],
  ['draft-tampered', ['Passed', 'Altered'], [3, 3], 'Altered or damaged.'],
]) {
  test(`${name} opens with its content`, async ({ launch }) => {
    const app = await launch(sample(`evp/${name}.evp`));
    await expect(app.verdict()).toContainText(verdict);
    expect(await app.title()).toBe('Checkout regression – Exhibit');
    expect(await statusesOf(app)).toEqual(statuses);

    await app.caseRow('Pay by card').click();
    await expect(app.cards()).toHaveCount(itemCounts[0]);
    await expect(app.cards().first()).toContainText('Basket total is 42,50 €.');
    await expect
      .poll(() => app.page.getByAltText('Confirmation page').evaluate((image) => image.naturalWidth))
      .toBeGreaterThan(100);
    if (name !== 'evidenceangel-1.4') {
      await expect(app.caseRow('Pay by card')).toContainText('staging');
      await expect(app.page.getByRole('heading', { name: 'Steps' })).toBeVisible();
      await expect(app.page.getByRole('cell', { name: '42,50' })).toBeVisible();
    }
    await expect(app.page.getByText('Adjusted for security')).toHaveCount(0);

    await app.caseRow('Refund is refused').click();
    await expect(app.page.getByRole('group', { name: 'Response' })).toContainText('"error": "ledger closed"');
    await expect(app.cards()).toHaveCount(itemCounts[1]);
    await expect(app.cards().last()).toContainText('server.log');
    await expect(app.page.getByText('Adjusted for security')).toHaveCount(name.startsWith('draft') ? 1 : 0);
  });
}

test('an edit that the dialect cannot hold offers conversion, which says what it loses', async ({
  launch,
}) => {
  const app = await launch(sample('evp/evidenceangel-1.4.evp'));
  await app.caseRow('Pay by card').click();
  await app.button('Passed').click();
  await app.button('Convert…').click();
  await expect(app.dialog()).toContainText('Nothing will be lost.');
  await app.button('Convert').click();
  await app.button('Passed').click();
  await expect(app.button('Passed')).toHaveAttribute('aria-pressed', 'true');

  await app.menu('convert');
  await app.dialog().getByLabel('EvidenceAngel 1.4').check();
  await expect(app.dialog()).toContainText('1 case status will be removed.');
});
