import path from 'node:path';
import { expect, test } from 'vitest';
import { confirmDependencies, predictDependencies } from '../../harness/check/dependencies.js';
import { parseDxcArguments } from '../../harness/dxc/arguments.js';
import { NATIVE_PLATFORM } from '../../harness/host/platform.js';
import { sha256 } from '../../harness/support/files.js';
import { temporaryFolder } from '../helpers/folders.js';

function predict(files, ...args) {
  const root = temporaryFolder(files);
  const at = (name) => path.join(root, name);
  return {
    at,
    predicted: predictDependencies(parseDxcArguments([at('src/a.hlsl'), '-I', at('lib/inc'), ...args], root)),
  };
}

test("an executable's dependencies are its includes, and every place where a new file would be found", () => {
  const { at, predicted } = predict({
    'src/a.hlsl': '#include "sub/b.h"\n  # /* why */ inc\\\nlude <..\\c.h>',
    'lib/inc/sub/b.h': '#include "d.h"',
    'lib/c.h': 'c',
  });
  expect(Object.fromEntries(predicted)).toMatchObject({
    [at('lib/inc/sub/b.h')]: sha256('#include "d.h"'),
    [at('lib/c.h')]: sha256('c'),
    [at('src/sub/b.h')]: null,
    [at('c.h')]: null,
    [at('lib/inc/sub/d.h')]: null,
    [at('src/d.h')]: null,
  });
});

test.each([
  ['#if __has_include("b.h")\n#endif', []],
  ['#define NAME "b.h"\n#include NAME', []],
  ['#if HAS("b.h")\n#endif', ['-D', 'HAS=__has_include']],
])('they are not known for %j', (source, args) => {
  expect(predict({ 'src/a.hlsl': source }, ...args).predicted).toBeUndefined();
});

test('a file that dxc opened and that cannot be read back voids them', () => {
  const { at, predicted } = predict({ 'src/a.hlsl': '#include "Zoë/b.h"', 'src/Zoë/b.h': '' });
  const after = (name) =>
    confirmDependencies(predicted, `; Opening file [${at(name)}], stack top [0]\n`, NATIVE_PLATFORM);
  expect(after('src/Zoë/b.h')).toBe(predicted);
  expect(after('src/Zo\ufffd/b.h')).toBeUndefined();
});
