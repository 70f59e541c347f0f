import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { authority } from '../src-main/testing/authority';
import { CLI } from '../src-main/testing/cli';
import { fileWith, removeScratch, ROOT, scratch } from '../src-main/testing/files';
import { gnupg } from '../src-main/testing/gnupg';

test.afterAll(removeScratch);

test('the commands in the manual work, one page after the other', async () => {
  const tsa = await authority();
  const [cwd, bin, gpg] = [scratch(), scratch(), gnupg()];
  symlinkSync(CLI, join(bin, 'exhibit'));
  // The Python that has the system's pytest.
  symlinkSync('/usr/bin/python3', join(bin, 'python3'));
  fileWith('test_shop.py', 'def test_total():\n    assert 34 + 8.5 == 42.5\n', cwd);
  fileWith('authority-root.pem', readFileSync(tsa.root), cwd);
  const env = {
    ...process.env,
    PATH: `${bin}:${process.env.PATH}`,
    EXHIBIT_HOME: scratch(),
    EXHIBIT_PASSPHRASE: 'a passphrase',
    GNUPGHOME: gpg.home,
    AUTHORITY: tsa.url,
  };
  for (const page of ['cli', 'formats', 'trust']) {
    const blocks = readFileSync(join(ROOT, 'docs', `${page}.md`), 'utf8').match(
      /(?<=^```sh\n).*?(?=^```)/gms,
    );
    for (const block of blocks) {
      const { status, stderr } = spawnSync('bash', ['-euo', 'pipefail', '-c', block], {
        cwd,
        env,
        encoding: 'utf8',
      });
      expect(status, `${block}\n${stderr}`).toBe(0);
    }
  }
  gpg.stop();
  tsa.stop();
  expect(readdirSync(cwd)).toEqual(
    expect.arrayContaining(['report.html', 'report.pdf', 'bundle', 'evidence']),
  );
});
