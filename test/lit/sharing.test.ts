import { mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { TestFolders } from '../../harness/lit/test-folders.js';
import { Scratch } from '../../harness/support/scratch.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { ON_REAL_PAIR, PIXEL, matrix } from '../helpers/real.js';
import { runLines } from './harness.js';

test.for([
  ['%dxc /Tps_6_0 %s -I%S/Inputs /Fo %t.dxil > /dev/null', false],
  ['%dxc %s -Fo %T/a/b.dxil | FileCheck %s --allow-empty', false],
  ['%dxc %s -Fo /var/shared.dxil', true],
  ['%dxc %s -Fo/var/shared.dxil', true],
  ["%dxc %s -Fo 'C:\\out\\shared.dxil'", true],
  ['%dxv %t -o=/var/shared.dxil', true],
  ['%dxc %s -Fo ../shared.dxil', true],
  ['some-program %t', true],
])('`%s` may touch what other tests do: %s', async ([line, isShared]) => {
  let wasAsked = false;
  await runLines(line, { aroundSharedUse: (work) => ((wasAsked = true), work()) });
  expect(wasAsked).toBe(isShared);
});

test.for([
  [{ 'Output/a.tmp': '' }, true, true],
  [{ 'Output/a.tmp': '' }, false, false],
  [{ 'Output/a.tmp': '', 'beside.txt': '' }, true, false],
  [{ 'Output/inner/a.tmp': '' }, true, false],
])('a folder with %j, which may be reused: %s, is lent again only when empty', ([files, mayReuse, isReused]) => {
  const scratch = new Scratch();
  onTestFinished(scratch.close);
  const folders = new TestFolders();
  const first = writeFiles(folders.lend(scratch), files);
  folders.takeBack(first, mayReuse);
  const second = folders.lend(scratch);
  expect(second === first).toBe(isReused);
  mkdirSync(path.join(second, 'Output'), { recursive: true });
  expect(readdirSync(second, { recursive: true })).toEqual(['Output']);
  expect(folders.lend(scratch)).not.toBe(second);
});

test('at -j 1, tests that share a file run one after another, and no test finds what another left', async () => {
  const shared = path.join(temporaryFolder(), 'shared.txt').replaceAll('\\', '/');
  const sharing = (name) =>
    `// RUN: echo ${name} > '${shared}'\n// RUN: %dxc -T ps_6_0 %s\n// RUN: grep ${name} '${shared}'\n${PIXEL}`;
  const leaving = `// RUN: not test -e %T/left\n// RUN: %dxc -T ps_6_0 %s -Fo %T/left\n${PIXEL}`;
  const names = ['one', 'two', 'three', 'four', 'five', 'six'];
  const cwd = temporaryFolder(
    Object.fromEntries(
      names.flatMap((name) => [
        [`suite/sharing-${name}.hlsl`, sharing(name)],
        [`suite/leaving-${name}.hlsl`, leaving],
      ]),
    ),
  );
  const { results } = await matrix(cwd, [...ON_REAL_PAIR, '--suite', 'suite', '-j', '1']);
  expect(results.cells.map(({ status }) => status)).toEqual(Array(12).fill('PASS'));
});
