import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { homepageOf, linuxArguments } from './linux-targets';
import { ROOT } from './run';

test.each([
  ['git@git.example.com:qa/exhibit.git', 'https://git.example.com/qa/exhibit'],
  ['https://me:token@example.com/qa/exhibit.git\n', 'https://example.com/qa/exhibit'],
  ['/srv/git/exhibit.git', null],
  ['', null],
])('the remote %j has the homepage %s', (origin, homepage) => expect(homepageOf(origin)).toBe(homepage));

test('without a homepage the deb is left out, and the user is told how to get it', () => {
  expect(linuxArguments('', [])).toEqual({
    args: ['--linux', 'AppImage', 'tar.gz'],
    note: expect.stringContaining('homepage='),
  });
  expect(linuxArguments('', ['--config.extraMetadata.homepage=https://example.com'])).toEqual({ args: [] });
});

test('the desktop entry has a reverse-DNS name, without which GNOME grants no global shortcut', () => {
  const { desktopName } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(desktopName).toMatch(/^[a-z]\w*(\.[A-Za-z]\w*){2,}\.desktop$/);
});
