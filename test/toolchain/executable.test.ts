import { expect, test } from 'vitest';
import { commandResult } from '../../harness/support/process.js';
import { looksLikeCrash } from '../../harness/toolchain/executable.js';

test.each([
  [[], commandResult(9), true],
  [[], commandResult(5, '', 'Internal compiler error: access violation.'), true],
  [[], commandResult(9, '', 'error: validation errors'), false],
  [['/Fe', 'errors.txt'], commandResult(5), false],
  [[], commandResult(0), false],
])('under Wine, a crash is told from a rejection by what was printed (%#)', (args, result, isCrash) => {
  expect(looksLikeCrash({ args }, result)).toBe(isCrash);
});
