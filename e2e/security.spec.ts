import { once } from 'node:events';
import { createServer } from 'node:http';
import { caseFile, draftPackage } from '../src-main/testing/packages';
import { expect, test } from './support/app';

test('nothing in a package runs or reaches the network, and the page cannot either', async ({ launch }) => {
  const requests = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url)))).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const script = `<script>fetch('${origin}/script')</script>`;
  const app = await launch(
    draftPackage([
      caseFile('<img src=x>', [
        { kind: 'text/markdown', value: `plain:![a](${origin}/image) ${script} [the shop](${origin}/link)` },
        { kind: 'text/html', value: `plain:${script}` },
        {
          kind: 'image/svg+xml',
          value: `plain:<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">${script}<image href="${origin}/svg"/></svg>`,
        },
      ]),
    ]),
  );
  const { page } = app;
  await app.caseRow('<img src=x>').click();
  await expect(app.cards().nth(1)).toContainText(script);
  await expect
    .poll(() =>
      app
        .cards()
        .last()
        .getByRole('img')
        .evaluate((image) => image.naturalWidth),
    )
    .toBe(40);

  await page.getByRole('link', { name: 'the shop' }).click();
  await expect.poll(app.asked).toEqual([expect.stringContaining(`${origin}/link`)]);
  expect(await app.openedLinks()).toEqual([]);
  await app.willAnswer('Open');
  await page.getByRole('link', { name: 'the shop' }).click();
  await expect.poll(app.openedLinks).toEqual([`${origin}/link`]);

  const outcome = await page.evaluate(async (url) => {
    const failed = (attempt) =>
      Promise.resolve()
        .then(attempt)
        .then(
          () => false,
          () => true,
        );
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    return {
      hasNode: typeof require !== 'undefined' || typeof process !== 'undefined',
      ranInline: window.ran === true,
      fetchFailed: await failed(() => fetch(url)),
      pathRefused: await failed(() => window.exhibit.invoke('preload:dropped', ['a.txt'])),
      badEdit: (await window.exhibit.invoke('edit:apply', [{ type: 'restore' }], { label: '' })).error.code,
      localLink: (await window.exhibit.invoke('window:open-link', 'file:///a.exe')).error.code,
      popup: window.open(url),
    };
  }, origin);
  expect(outcome).toEqual({
    hasNode: false,
    ranInline: false,
    fetchFailed: true,
    pathRefused: true,
    badEdit: 'bad-request',
    localLink: 'unsafe-link',
    popup: null,
  });

  await page.evaluate(
    (url) => new Promise((resolve) => setTimeout(resolve, 300, (location.href = url))),
    origin,
  );
  expect(
    await app.inWindow(({ webContents }) => [webContents.getURL(), webContents.getLastWebPreferences()]),
  ).toMatchObject(['exhibit://app/index.html', { sandbox: true, contextIsolation: true }]);
  expect(requests).toEqual([]);
  server.close();
});
