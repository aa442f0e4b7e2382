import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Deadline, TimeoutError } from '../../harness/support/deadline.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const neverAborted = new AbortController().signal;

test('an excused wait is not counted, and the time before it is', async () => {
  await Deadline.run(10, neverAborted, async (deadline) => {
    await vi.advanceTimersByTimeAsync(6_000);
    await deadline.offTheClock(deadline.offTheClock(vi.advanceTimersByTimeAsync(60_000)));
    await vi.advanceTimersByTimeAsync(3_900);
    expect(deadline.signal.aborted).toBe(false);
    await vi.advanceTimersByTimeAsync(200);
    expect(deadline.signal.reason).toBeInstanceOf(TimeoutError);
  });
});

test("the run's abort is passed on, and no timer is left", async () => {
  const run = new AbortController();
  await Deadline.run(Infinity, run.signal, async (deadline) => {
    await vi.advanceTimersByTimeAsync(1_000_000);
    run.abort('stop');
    expect(deadline.signal.reason).toBe('stop');
  });
  expect(vi.getTimerCount()).toBe(0);
});
