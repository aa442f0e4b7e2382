import { expect, test } from 'vitest';
import { CASES, SET_UP } from './builtin-cases.js';
import { runLines } from './harness.js';

test.each(CASES)('%s', async (command, printed, succeeds = true) => {
  // The output of a case is that of its last pipeline.
  const { status, read, line = 2 } = await runLines([SET_UP, `${command} | cat >> %T/printed`]);
  expect([status, line, read('Output/printed')]).toEqual([succeeds ? 'PASS' : 'FAIL', 2, printed]);
});

test.each([
  ['cat -n f', '-n'],
  ['ls -l', '-l'],
  ['grep -A1 x f', '-A'],
  ['grep --count=1 x f', '--count=1'],
  ['grep -E "(" f', "'('"],
  ['grep -E "a*?" f', '*?'],
  ['head -n 1k f', '1k'],
  ['head -n', 'without a value'],
  ['diff -r d d', '-r'],
  ['diff d d', 'folders'],
  ['find d -newer f', '-newer'],
  ['find d -type l', '-type l'],
  ['rm -f d/*.pdb', 'expand *'],
  ['printf %%f 1', '%f'],
  ['count many', 'many'],
  ['test a = b', 'a = b'],
  ['env -C d true', '-C'],
  ['cd', 'one folder'],
])('`not %s` is UNSUPPORTED, not a pass', async (command, named) => {
  expect(await runLines([SET_UP, `not ${command}`])).toMatchObject({
    status: 'UNSUPPORTED',
    message: expect.stringContaining(named),
  });
});

test('diff shows what differs, and cmp where', async () => {
  const files = String.raw`printf 'a\nb\nc\n' > x; printf 'a\nB\nc\n' > y`;
  expect((await runLines([files, 'diff -u x y'])).output).toBe('--- x\n+++ y\n@@ -2,1 +2,1 @@\n-b\n+B\n');
  expect((await runLines([files, 'cmp x y'])).message).toBe('x y differ: byte 3, line 2');
});

test('grep reads CRLF and UTF-16 like any text', async () => {
  const files = { 'Inputs/wide.txt': Buffer.from('\ufeffcafé.pdb\r\n', 'utf16le') };
  expect((await runLines('grep "^café.pdb$" %S/Inputs/wide.txt', { files })).status).toBe('PASS');
});
