import { expect, test } from 'vitest';
import { commandResult } from '../../harness/support/process.js';
import { encodingHint } from '../../harness/toolchain/encoding-hint.js';
import { looksLikeCrash } from '../../harness/toolchain/executable.js';
import { temporaryFolder } from '../helpers/folders.js';

test.each([
  [[], commandResult(9), true],
  [[], commandResult(5, '', 'Internal compiler error: access violation.'), true],
  [[], commandResult(9, '', 'error: validation errors'), false],
  [['/Fe', 'errors.txt'], commandResult(5), false],
  [[], commandResult(0), false],
])('under Wine, a crash is told from a rejection by what was printed (%#)', (args, result, isCrash) => {
  expect(looksLikeCrash({ args }, result)).toBe(isCrash);
});

test('a source that dxc cannot read for its encoding is named', () => {
  const little = Buffer.from('\ufefffloat x;', 'utf16le');
  const cwd = temporaryFolder({ little, big: Buffer.from(little).swap16(), plain: 'float x;' });
  const named = (platform) =>
    ['little', 'big', 'plain', 'absent'].filter((file) =>
      encodingHint({ name: 'dxc', args: [file], cwd }, platform).startsWith(`${file}:1: error:`),
    );
  expect([named('linux'), named('windows')]).toEqual([['little', 'big'], ['big']]);
});
