import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Poller } from '../../src/views/common/poller';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('requestAnimationFrame', (callback) => setTimeout(callback, 16));
  vi.stubGlobal('cancelAnimationFrame', clearTimeout);
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a request that fails at a stop is reported, and made again until it succeeds', async () => {
  const failed = vi.fn();
  const poller = new Poller(failed);
  poller.ask = vi.fn().mockRejectedValueOnce('too early').mockResolvedValue(undefined);
  poller.refresh();
  await vi.advanceTimersByTimeAsync(10_000);
  expect(failed.mock.calls).toEqual([['too early']]);
  expect(poller.ask).toHaveBeenCalledTimes(2);
});

test('changes that come during a request lead to one more', async () => {
  const poller = new Poller(vi.fn());
  poller.ask = vi.fn(() => new Promise<void>((resolve) => setTimeout(resolve, 500)));
  for (let change = 0; change < 5; change++) poller.refresh();
  await vi.advanceTimersByTimeAsync(10_000);
  expect(poller.ask).toHaveBeenCalledTimes(2);
});
