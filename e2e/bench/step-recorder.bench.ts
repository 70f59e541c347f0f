import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { newPackage, shown } from '../../src-main/testing/cli';
import { BUTTONS, clickedPage } from '../support/clicked-page';
import { overlay, press } from '../support/desktop';
import { test } from '../support/real-screen';
import { report } from './measure';

const CLICKS = 600;

test('two clicks a second for five minutes', async ({ launch }) => {
  const path = newPackage('Long');
  const app = await launch(path);
  await app.inWindow((window) => window.setBounds({ x: 0, y: 40, width: 640, height: 600 }));
  const shop = await clickedPage();
  press('ctrl+alt+k');
  await overlay(app, 'Recording steps');
  const names = Array.from({ length: CLICKS }, (_, at) => BUTTONS[at % BUTTONS.length]);
  const memory = [];
  const kibibytes = () =>
    Number(execFileSync('ps', ['-o', 'rss=', '-p', app.process.pid], { encoding: 'utf8' }));
  const sample = () => memory.push(Math.round(kibibytes() / 1024));
  const timer = setInterval(sample, 5000);
  // xdotool waits a tenth of a second after a click.
  await once(
    spawn(
      'xdotool',
      names.flatMap((name) => ['mousemove', ...shop.spotOf(name), 'click', 1, 'sleep', 0.4]).map(String),
    ),
    'exit',
  );
  clearInterval(timer);
  press('ctrl+alt+k');
  await overlay(app, 'recorded');
  await shop.browser.close();
  await app.save();

  const [{ steps }] = shown(path).cases;
  const named = steps.filter(({ action }, at) => action === `Click "${names[at]}"`).length;
  const presses = pressesInAll(path, shop.patch);
  const inOrder = presses.filter((count, at) => count === at).length;
  const peakOfMinute = [0, 1, 2, 3, 4].map((minute) =>
    Math.max(...memory.slice(12 * minute, 12 * minute + 12)),
  );
  report(
    `${CLICKS} clicks`,
    `${steps.length} steps, ${inOrder} with the screen before their click, ${named} named right; main by minute ${peakOfMinute.join(', ')} MiB`,
    steps.length === CLICKS && inOrder === CLICKS,
  );
});

function pressesInAll(path, [x, y]) {
  const script = `import json, sys, zipfile; from PIL import Image
z = zipfile.ZipFile(sys.argv[1])
case = json.loads(z.read('test_cases/%s.json' % json.loads(z.read('manifest.json'))['test_cases'][0]['id']))
pixels = [Image.open(z.open(e['value'].replace(':', '/'))).getpixel((${x}, ${y})) for e in case['evidence'] if e['kind'] == 'image/png']
print([256 * round(red / 17) + 16 * round(green / 17) + round(blue / 17) for red, green, blue in pixels])`;
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', script, path], { encoding: 'utf8' }));
}
