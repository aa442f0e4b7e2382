import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { discoverTests } from '../../harness/lit/discover.js';
import { InputError } from '../../harness/support/errors.js';
import { temporaryFolder } from '../helpers/folders.js';
import { UNDER_WINE } from '../windows/platform.js';
import { runTest } from './harness.js';

const PASSING = '// RUN: true';
const tree = (names, others = {}) =>
  temporaryFolder({ ...Object.fromEntries(names.map((name) => [name, PASSING])), ...others });
const namesIn = (root, ...suites) =>
  discoverTests(suites.map((suite) => path.join(root, suite))).map(({ name }) => name);

test('finds tests by suffix, in an order that no locale changes', () => {
  const ignored = ['x.h', '.hidden.hlsl', 'Inputs/x.hlsl', 'a/Inputs/x.hlsl', 'Output/x.ll', '.git/x.test'];
  const wanted = ['B.HLSL', 'a-b.ll', 'a/z.test', 'c.hlsl', 'é.hlsl'];
  expect(namesIn(tree([...ignored, ...wanted]), '.')).toEqual(wanted);
});

test('a file is a suite whatever its suffix', () => {
  const file = path.join(tree(['a/x.txt']), 'a/x.txt');
  expect(discoverTests([file])).toMatchObject([{ name: 'x.txt', file, suite: file, prefix: '' }]);
});

test('several suites get the shortest prefixes that keep names apart', () => {
  const root = tree(['a/t/x.ll', 'b/t/x.ll', 'c/x.ll', 'c/y.ll', 'd/a/t/x.ll']);
  expect(namesIn(root, 'b/t', 'c', 'a/t')).toEqual(['a/t/x.ll', 'b/t/x.ll', 'c/x.ll', 'c/y.ll']);
  expect(namesIn(root, 'c/x.ll', 'c/y.ll')).toEqual(['c/x.ll', 'c/y.ll']);
  expect(new Set(namesIn(root, 'a/t', 'b/t', 'd/a')).size).toBe(3);
});

test('suites that repeat or overlap run each file once', () => {
  const root = tree(['a/b/x.ll']);
  expect(namesIn(root, 'a', 'a/')).toEqual(['b/x.ll']);
  expect(namesIn(root, 'a', 'a/b', 'a/b/x.ll')).toEqual(['a/b/x.ll']);
});

test('follows links, but not round a loop', ({ skip }) => {
  skip(UNDER_WINE, 'Wine has no junctions.');
  const root = tree(['suite/a/x.ll', 'other/y.ll', 'outside.ll']);
  const links = { 'suite/a/self': 'suite', 'suite/up': '.', 'suite/other': 'other', 'other/back': 'suite/a' };
  for (const [link, target] of Object.entries(links))
    symlinkSync(path.join(root, target), path.join(root, link), 'junction');
  expect(namesIn(root, 'suite')).toEqual(['a/x.ll', 'other/back/x.ll', 'other/y.ll']);
});

test('a missing suite is bad input', () => {
  expect(() => namesIn(tree([]), 'missing')).toThrow(InputError);
});

describe('lit.local.cfg', () => {
  test('sets suffixes and excludes, for its folder and those below', () => {
    const root = tree(
      ['x.ll', 'a/x.ll', 'a/b/x.ll', 'a/b/c/x.td', 'a/b/c/y.fx', 'a/b/c/no.td', 'a/b/c/Inputs/x.td', 'a/b/c/old/x.td'],
      {
        'a/lit.local.cfg': 'config.suffixes = [] # hidden\n#config.suffixes = [".ll"]',
        'a/b/c/lit.local.cfg': `"""Doc."""\nconfig.suffixes = [\n  '.td', # tables\n]\nconfig.suffixes.add(".fx")\nconfig.excludes += ['no.td', 'old']`,
      },
    );
    expect(namesIn(root, '.')).toEqual(['a/b/c/x.td', 'a/b/c/y.fx', 'x.ll']);
  });

  test('above the suite applies only below a lit.cfg', () => {
    const hide = { 'a/lit.local.cfg': 'config.suffixes = []' };
    expect(namesIn(tree(['a/b/c/x.ll'], hide), 'a/b/c')).toEqual(['x.ll']);
    expect(namesIn(tree(['a/b/c/x.ll'], { ...hide, 'lit.cfg': '' }), 'a/b/c')).toEqual([]);
    expect(namesIn(tree(['a/b/c/x.ll'], { ...hide, 'lit.cfg': '', 'a/b/lit.cfg': '' }), 'a/b/c')).toEqual(['x.ll']);
  });

  const has = (feature) => `'${feature}' in config.available_features`;
  const chain = `if ${has('a')}:\n\tif ${has('b')}: config.unsupported = True\nelif ${has('c')}:\n  pass\nelse:\n  config.unsupported = True`;
  test.each([
    ["config.unsupported = 'a' not in config.available_features", [], ['a']],
    [`config.unsupported = "a" in config.available_features`, ['a'], []],
    ['if not config.spirv:\r\n    config.unsupported = True\r\n', [], ['spirv']],
    [`config.unsupported = (${has('a')} or\n  ${has('b')}) and \\\n not ${has('c')}`, ['b'], ['b', 'c']],
    [`config.unsupported = True\nif ${has('a')}:\n  config.unsupported = False`, [], ['a']],
    [chain, ['a', 'b'], ['a']],
    [chain, [], ['c']],
    [Buffer.from(`\ufeffconfig.unsupported = ${has('a')}`, 'utf16le'), ['a'], []],
  ])('%s', async (config, skippedWith, runWith) => {
    const [found] = discoverTests([tree(['a/b/x.ll'], { 'a/lit.local.cfg': config })]);
    const skipped = { status: 'UNSUPPORTED', message: expect.stringMatching(/a\/lit\.local\.cfg:\d/), ran: false };
    expect(await runTest(found, { features: skippedWith })).toMatchObject(skipped);
    expect((await runTest(found, { features: runWith })).status).toBe('PASS');
  });

  test.each([
    ['import os', "'import'"],
    ['config.substitutions = list(config.substitutions)', 'config.substitutions'],
    ['if config.root.clang_staticanalyzer == 0:\n  pass', 'clang_staticanalyzer'],
    ['config.unsupported = True if x else False', "found 'if'"],
    ["config.suffixes = ['.a'] + other", "found '+'"],
    [String.raw`config.suffixes = ['\x2ea']`, 'plain string'],
    ['if True: config.suffixes = []', 'cannot depend on a condition'],
    ['if True:', 'indented'],
    ['else: pass', "no 'if'"],
    ['  pass', 'indentation'],
    ['config.suffixes = [', 'never closed'],
  ])('refuses `%s` with its file and line', (statement, cause) => {
    const root = tree([], { 'lit.local.cfg': `# A comment.\n\n${statement}\n` });
    expect(() => discoverTests([root])).toThrow(InputError);
    expect(() => discoverTests([root])).toThrow(`${path.join(root, 'lit.local.cfg')}:3: `);
    expect(() => discoverTests([root])).toThrow(cause);
  });
});
