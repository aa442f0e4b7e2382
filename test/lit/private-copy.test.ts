import { chmodSync, readFileSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { isInside } from '../../harness/support/files.js';
import { commandResult } from '../../harness/support/process.js';
import { temporaryFolder } from '../helpers/folders.js';
import { UNDER_WINE } from '../windows/platform.js';
import { runLines, runTest } from './harness.js';

function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
  return files.sort().map((file) => [file, statSync(file).isFile() && readFileSync(file, 'utf8')]);
}

const env = { ...process.env, PATH: path.dirname(process.execPath) };

test.each([
  '%dxc %s /MD',
  '%dxc -P %s',
  '%dxa %s',
  'llvm-as %s',
  '%dxc %s -Fo %S/out.cso',
  '%dxc %s /Fc%s.ll',
  '%dxa %t -o=%p/out',
  'echo x > %S/data.txt',
  'echo x 2>> %s',
  'rm %S/data.txt',
  'not rm %/S/missing',
  'mkdir %S/new',
  'touch %S/../../new',
  'mv %S/data.txt %t',
  'cp %s %S/data.txt',
  'find %S -name "*.txt" -delete',
  'cd %S && touch new ../../new && rm ../common.h',
  'node -e "fs.rmSync(process.argv[1])" %S/data.txt',
])('`%s` gets a copy, and the source tree stays as it was', async (command) => {
  const text = `// RUN: ${command}\n// RUN: %dxv %s`;
  const root = temporaryFolder({ 'a/b/test.hlsl': text, 'a/b/data.txt': 'data', 'a/common.h': '' });
  const before = contentsOf(root);
  const { status, calls, scratch } = await runTest({ file: path.join(root, 'a/b/test.hlsl') }, { env });
  expect(status).toBe('PASS');
  expect(isInside(scratch, calls.at(-1).args[0])).toBe(true);
  expect(contentsOf(root)).toEqual(before);
});

test.each([
  '%dxc %s -I %S -Fo %t',
  '%dxc -P -Fi %t %s',
  '%dxc -MF%t %s',
  '%dxa %s -o %t',
  '%listparts %s',
  'cp %s %t',
  'cat < %s > %t',
  'cd %T',
  'find %S',
])('`%s` runs on the source itself', async (command) => {
  const { calls, file } = await runLines([command, '%dxv %s']);
  expect(calls.at(-1).args).toEqual([file]);
});

test('the copy has what is named, included or kept beside the test, and no other tests', async () => {
  const root = temporaryFolder({
    'suite/test.hlsl': '// RUN: %dxc -MD %s "%S/named.hlsl;x" -I %S/headers\n#include "included.hlsl"',
    'suite/included.hlsl': '  #  include "../common/a.h"',
    'common/a.h': '#include <b.h>\n#include "a.h"',
    ...Object.fromEntries(
      ['common/b.h', 'common/unused.h', 'suite/named.hlsl', 'suite/other.hlsl', 'suite/table.txt']
        .concat('suite/Inputs/x/y.hlsl', 'suite/headers/z.h', 'suite/more/tests.hlsl')
        .map((name) => [name, '']),
    ),
  });
  const { calls } = await runTest({ file: path.join(root, 'suite/test.hlsl') });
  const top = path.resolve(calls[0].args[1], '../..');
  const copied = contentsOf(top).filter(([, content]) => content !== false);
  expect(copied.map(([file]) => path.relative(top, file).replaceAll('\\', '/'))).toEqual([
    ...['common/a.h', 'common/b.h', 'suite/Inputs/x/y.hlsl', 'suite/headers/z.h'],
    ...['suite/included.hlsl', 'suite/named.hlsl', 'suite/table.txt', 'suite/test.hlsl'],
  ]);
});

test('a file that dxc writes beside its source can be checked and removed', async () => {
  const tools = ({ args }) => {
    writeFileSync(args[0].replace(/hlsl$/, 'd'), 'dependency');
    return commandResult(0);
  };
  expect((await runLines(['%dxc %s -MD', 'grep dependency %S/test.d', 'rm %S/test.d'], { tools })).status).toBe('PASS');
});

test('the copy is writable, holds no links, and survives one that loops', async ({ skip }) => {
  skip(UNDER_WINE, 'Wine has no junctions.');
  const root = temporaryFolder({
    'suite/test.hlsl': '// RUN: echo new > %S/Inputs/link/a\n// RUN: %dxc %s',
    'suite/Inputs/b': '',
    'other/a': 'old',
  });
  symlinkSync(path.join(root, 'other'), path.join(root, 'suite/Inputs/link'), 'junction');
  symlinkSync(path.join(root, 'suite'), path.join(root, 'suite/Inputs/loop'), 'junction');
  chmodSync(path.join(root, 'suite/test.hlsl'), 0o444);
  const { status, calls } = await runTest({ file: path.join(root, 'suite/test.hlsl') });
  expect([status, readFileSync(path.join(root, 'other/a'), 'utf8')]).toEqual(['PASS', 'old']);
  expect(statSync(calls[0].args[0]).mode & 0o200).toBe(0o200);
});
