import { afterEach, expect, it, vi } from 'vitest';
import { createProgress } from '../../harness/report/progress.js';
import { HOSTILE, broken, compiler, pass, proved } from '../results/fixtures.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function start(cells, terminal = {}) {
  vi.useFakeTimers();
  vi.stubEnv('NO_COLOR', '1');
  vi.stubEnv('TERM', 'xterm');
  const stream = { ...terminal, text: '', write: (text) => (stream.text += text) };
  const { listener, close } = createProgress(stream);
  listener({ type: 'compiler', compiler: compiler('dxc', { note: 'not a Microsoft release' }) });
  listener({ type: 'pair', pair: proved('1.8.2502') });
  listener({ type: 'planned', cells });
  return { stream, listener, close, finish: (cell) => listener({ type: 'cell', cell }) };
}

it('prints the first result and each failure at once, and few lines for 30,000 cells', () => {
  const { stream, finish } = start(30_000);
  finish(pass('first'));
  expect(stream.text).toMatch(/PASS first with dxc \(not a Microsoft release\) on 1\.8\.2502\n$/);
  finish(broken('second'));
  expect(stream.text).toMatch(/FAIL second .*RDAT.*\n$/);
  for (let index = 2; index < 30_000; index++) finish((index % 2 ? broken : pass)(`${index}`));
  expect(stream.text.split('\n').length).toBeLessThan(120);
  expect(stream.text).toMatch(/30,000\/30,000 cells, 30,000 reached a validator, 15,000 failed\n$/);
});

it('does not fall silent in a log, until it is closed', () => {
  const { stream, close } = start(5);
  vi.advanceTimersByTime(30_000);
  expect(stream.text).toMatch(/0\/5 cells.*\n$/);
  close();
  expect(vi.getTimerCount()).toBe(0);
});

it('redraws one line on a terminal, within its width, and erases it at the end', () => {
  const { stream, finish, close } = start(4, { isTTY: true, columns: 40 });
  for (const test of ['a', 'b']) finish(pass(test));
  vi.advanceTimersByTime(100);
  close();
  expect(stream.text.split('\r\x1b[K').slice(-2)).toEqual([
    `${'█'.repeat(10)}${'░'.repeat(10)} 2/4 cells, 2 reach`,
    '',
  ]);
});

it('lets no text become a control sequence or a workflow command', () => {
  const { stream, listener, finish } = start(HOSTILE.length);
  for (const text of HOSTILE) {
    listener({ type: 'note', text });
    finish(broken(text, text, { message: text }));
  }
  expect(stream.text).toContain('\\x1b[31m');
  expect(stream.text).not.toMatch(/^\s*::|##(vso)?\[|(?!\n)\p{Cc}/mu);
});
