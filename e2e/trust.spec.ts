import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ok, shown, verified } from '../src-main/testing/cli';
import { fileWith, scratch } from '../src-main/testing/files';
import { failureMadePass, signedOff, withoutFailure } from '../src-main/testing/forgeries';
import { caseFile, caseId, draftPackage, edit, PICTURE_PATH, TIME } from '../src-main/testing/packages';
import { makePack, packEntries } from '../src-main/testing/packs';
import { attested, newSigner, sealed } from '../src-main/testing/signing';
import { tampered } from '../src-main/testing/zips';
import { expect, test } from './support/app';
import { checkScreen } from './support/screens';

const EDIT = 'Edit, which breaks the seal';

async function trustedSigner(part = 'publicKey') {
  const signer = await newSigner();
  ok('key', 'import', '--trust', fileWith('key.asc', signer.record[part]));
  return signer;
}

test('a sealed package opens for reading, with one row and one question for its one signer', async ({
  launch,
}) => {
  const signer = await newSigner();
  const cases = Array.from({ length: 10 }, (_, at) => caseFile(`Case ${at}`, [], { passed: 'fail' }));
  const app = await launch(await sealed(await attested(draftPackage(cases), signer), signer));
  const signers = app.page.getByRole('region', { name: 'Who vouches for it' }).getByRole('listitem');
  await expect(signers).toHaveText([/Attested · 10 cases.*Sealed · /]);
  await expect(app.button('Trust…')).toHaveCount(1);
  await expect(app.verdict()).not.toContainText('warning');
  await checkScreen(app, 'trust 1 sealed');

  await app.caseRow('Case 3').click();
  await app.page.keyboard.press('ControlOrMeta+1');
  await expect(app.page.getByRole('main').getByRole('radio')).toHaveCount(0);
  await app.button(EDIT).click();
  await expect(app.button('Saved')).toBeVisible();
  await app.page.keyboard.press('ControlOrMeta+1');
  await expect(app.caseRow('Case 3')).toContainText('Changed since it was attested');
});

test('a case that was made to pass is not green, in the list, on its page or in the summary', async ({
  launch,
}) => {
  const forged = failureMadePass(await signedOff(await trustedSigner()));
  const app = await launch(await attested(forged, await newSigner('Stranger')));
  await expect(app.verdict()).toContainText(/^Changed since it was attested/);
  await expect(app.caseRow('Log out')).toContainText('Changed since it was attested');
  await expect(app.caseRow('Log out').locator('.good')).toHaveCount(0);
  await checkScreen(app, 'trust 2 changed');
  await app.button('1 of these was changed since it was attested.').click();
  await expect(app.page.getByRole('main')).toContainText('Changed since it was attested');
});

test('a pack or a conversion of a package that fails waits for the user’s word', async ({ launch }) => {
  const app = await launch(withoutFailure(await signedOff(await trustedSigner())));
  await expect(app.verdict()).toContainText('Altered or damaged');
  await app.menu('export');
  await app.dialog().getByLabel('Evidence Pack').check();
  await expect(app.dialog()).toContainText('1 case removed');
  await expect(app.button('Export…', app.dialog())).toBeDisabled();
  await checkScreen(app, 'trust 3 export');
  const pack = join(scratch(), 'out.epack');
  await app.willChoose(pack);
  await app.dialog().getByLabel('Go ahead all the same').check();
  await app.button('Export…', app.dialog()).click();
  await expect(app.page.getByText(/Saved out.epack/)).toBeVisible();
  expect(ok('verify', pack)).toMatch(/^Made from an altered package/);

  await app.button(EDIT).click();
  await app.button('Convert…').click();
  await expect(app.dialog()).toContainText('1 case removed');
  await expect(app.button('Convert', app.dialog())).toBeDisabled();
  const reply = await app.page.evaluate(() =>
    window.exhibit.invoke('file:convert', 'draft-jws', { acceptAltered: false }),
  );
  expect(reply.error.code).toBe('fails-verification');
});

test('sealing over a broken seal says what changed, and an outdated seal can be dropped', async ({
  launch,
}) => {
  const path = draftPackage();
  const comment = { id: 'c', author: 'QA', time: TIME, text: 'Between us' };
  await edit(path, { type: 'add-thread', threadId: 't', caseId: caseId(2), comment });
  await sealed(path, await newSigner('Colleague'));
  await edit(path, { type: 'remove-thread', threadId: 't' });
  await trustedSigner('secretKey');
  const app = await launch(path);
  await app.button(EDIT).click();
  await app.button('Seal…').click();
  await expect(app.dialog()).toContainText(/after Colleague.*comments changed.*1 deleted comment/);
  await checkScreen(app, 'trust 4 seal');
  await app.button('Seal', app.dialog()).click();
  await expect(app.verdict()).toContainText('Intact');
  await app.menu('export');
  await expect(app.dialog()).toContainText('1 deleted comment');
  await app.button('Drop it').click();
  await expect(app.dialog()).not.toContainText('deleted comment');
  await app.page.keyboard.press('Escape');
  await app.save();
  expect(verified(path, '--require-sealed')).toMatchObject({ status: 0, seals: [{ status: 'trusted' }] });
});

test('a package that is overwritten loses its verdict, and is not saved without its media unasked', async ({
  launch,
}) => {
  const path = await attested(draftPackage(), await trustedSigner());
  const app = await launch(path);
  await expect(app.verdict()).toHaveClass(/good/);
  writeFileSync(path, readFileSync(tampered(path, (entries) => delete entries[PICTURE_PATH])));
  await expect(app.verdict()).toContainText('Not checked. test.evp was changed by another program');
  await expect(app.page.getByRole('img', { name: 'Signature: Trusted' })).toHaveCount(0);
  await checkScreen(app, 'trust 5 overwritten');

  const copy = join(scratch(), 'copy.evp');
  await app.willChoose(copy);
  await app.button('Save As…').click();
  await expect.poll(app.asked).toEqual([expect.stringMatching(/without some of its evidence.*“Log in”/)]);
  expect(existsSync(copy)).toBe(false);
  await app.button('Open it again').click();
  await expect(app.verdict()).toContainText('is missing from the package');
});

test('a pack that is replaced loses its verdict', async ({ launch }) => {
  const path = makePack();
  const app = await launch(path);
  await expect(app.verdict()).toContainText('Intact');
  renameSync(makePack(packEntries({ 'artifacts/other.txt': 'other' })), path);
  await expect(app.verdict()).toContainText('Not checked');
  await app.button('Open it again').click();
  await expect(app.page.getByText('other.txt')).toBeVisible();
});

test('Save writes an unedited package again whose file was deleted', async ({ launch }) => {
  const path = draftPackage();
  const app = await launch(path);
  rmSync(path);
  await expect(app.page.getByText('This file was deleted or moved.')).toBeVisible();
  await app.save();
  expect(verified(path).status).toBe(0);
  expect(shown(path).cases).toHaveLength(2);
});

test('a secret key is taken for the user’s own only when they say so', async ({ launch }) => {
  const app = await launch(draftPackage());
  const file = fileWith('public.asc', (await newSigner('Stranger')).record.secretKey);
  const keys = () => JSON.parse(ok('key', 'list', '--json'));
  for (const [answer, stored] of [
    ['Cancel', []],
    ['Someone Else’s', [{ trusted: false, hasSecret: false }]],
    ['It Is Mine', [{ trusted: true, hasSecret: true }]],
  ]) {
    await app.willChoose(file);
    await app.willAnswer(answer);
    await app.page.evaluate(() => window.exhibit.invoke('keys:import', ''));
    expect(keys()).toMatchObject(stored);
  }
  expect((await app.asked())[0]).toMatch(/secret key of Stranger.*Is it yours\?/);
});
