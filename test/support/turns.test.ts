import { afterEach, expect, test, vi } from 'vitest';
import { Deadline } from '../../harness/support/deadline.js';
import { Turns } from '../../harness/support/turns.js';

afterEach(() => vi.useRealTimers());

test('work runs in turn, and only its own time counts against its limit', async () => {
  vi.useFakeTimers();
  const turns = new Turns(1);
  const events = [];
  const run = (name, milliseconds) =>
    Deadline.run(1, new AbortController().signal, (deadline) =>
      turns.take(deadline, async () => {
        events.push(`${name} begins`);
        await new Promise((resolve) => setTimeout(resolve, milliseconds));
        events.push(`${name} ${deadline.signal.aborted ? 'is late' : 'ends'}`);
      }),
    );
  const all = Promise.all([run('a', 800), run('b', 800), run('c', 1200)]);
  await vi.advanceTimersByTimeAsync(3000);
  await all;
  expect(events).toEqual(['a begins', 'a ends', 'b begins', 'b ends', 'c begins', 'c is late']);
});
