import { expect, onTestFinished, test, vi } from 'vitest';
import { mapWithPauses } from '../../harness/support/pauses.js';

async function othersRanAt(millisecondsEach) {
  let [clock, hasRun] = [0, false];
  const now = vi.spyOn(performance, 'now').mockImplementation(() => clock);
  onTestFinished(() => now.mockRestore());
  setImmediate(() => (hasRun = true));
  return mapWithPauses(['a', 'b', 'c'], (item) => {
    clock += millisecondsEach;
    return [item, hasRun];
  });
}

test('long work lets others run', async () => {
  expect(Object.fromEntries(await othersRanAt(100))).toEqual({ a: false, b: true, c: true });
});

test('short work is not held up', async () => {
  expect(Object.fromEntries(await othersRanAt(0))).toEqual({ a: false, b: false, c: false });
});
