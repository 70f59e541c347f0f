import { afterEach, expect, test, vi } from 'vitest';
import { generateOpenPgpKey } from '../openpgp-keys';
import { UnlockedKeys } from './unlock';

afterEach(() => vi.useRealTimers());

test('an unlocked key is kept while it is used, and forgotten after ten idle minutes', async () => {
  const record = await generateOpenPgpKey('A', 'a@example.com', 'passphrase');
  const ask = vi.fn(() => Promise.resolve('passphrase'));
  const keys = new UnlockedKeys();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  for (const [idleMinutes, timesAsked] of [
    [0, 1],
    [9, 1],
    [9, 1],
    [11, 2],
  ]) {
    vi.advanceTimersByTime(idleMinutes * 60_000);
    await keys.signer(record, ask);
    expect(ask).toHaveBeenCalledTimes(timesAsked);
  }
});
