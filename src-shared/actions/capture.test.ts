import { expect, test } from 'vitest';
import { assignedKeys } from './capture';

const keysOf = (chosen, platform) =>
  Object.fromEntries(assignedKeys(chosen, platform).map(({ action, keys }) => [action, keys]));

test('no default on Windows is an AltGr character, and no two are alike', () => {
  const keys = Object.values(keysOf({}, 'win32')).filter(Boolean);
  expect(keys.filter((one) => one.includes('Ctrl') && one.includes('Alt'))).toEqual([]);
  expect(new Set(keys).size).toBe(11);
});

test.each(['linux', 'darwin'])('%s keeps the keys of the first release', (platform) => {
  expect(keysOf({}, platform)).toMatchObject({
    screen: 'Ctrl+Alt+S',
    region: 'Ctrl+Alt+R',
    window: 'Ctrl+Alt+W',
    note: 'Ctrl+Alt+N',
    record: 'Ctrl+Alt+V',
  });
});

test('stored keys hold, also against a default', () => {
  expect(keysOf({ screen: 'Ctrl+Alt+S', note: '' }, 'win32')).toMatchObject({
    screen: 'Ctrl+Alt+S',
    note: '',
  });
  expect(keysOf({ note: 'Ctrl+Alt+A' }, 'linux')).toMatchObject({ note: 'Ctrl+Alt+A', 'same-region': '' });
});
