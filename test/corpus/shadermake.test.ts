import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../harness/support/errors.js';
import { FUZZ, PIXEL, sweepOf } from './sweep-of.js';

const configOf = (text, options) =>
  sweepOf({ 's.cfg': text, 'a.hlsl': PIXEL, 'b c/b.hlsl': PIXEL }, { paths: ['s.cfg'], ...options });
const argumentsOf = async (text, options) => Object.values((await configOf(text, options)).summary);

describe('the arguments are those of ShaderMake', () => {
  test.each([
    ['a.hlsl -T ps', '-T ps_6_5 -E main -O3 -enable-16bit-types'],
    ['a.hlsl -Tcs -Ego -O0 -m6_1', '-T cs_6_1 -E go -Od'],
    ['a.hlsl --profile=lib --optimization 9 --shaderModel 6_10', '-T lib_6_10 -E main -O3 -enable-16bit-types'],
    ['a.hlsl\t-T vs  -m 6_0 -m 6_2 -o out -s _x // why', '-T vs_6_2 -E main -O3 -enable-16bit-types'],
    ['a.hlsl -T ps -m 6_0 --compilerOptionsDXIL "-Zi -WX" --compilerOptionsSPIRV -x', '-T ps_6_0 -E main -O3 -Zi -WX'],
    ['a.hlsl -T ps -m 6_0 --compilerOptionsDXIL "-Fc listing.txt"', '-T ps_6_0 -E main -O3'],
    ['a.hlsl -T ps_5_0 -D A={1}', '-T ps_6_5 -E main -D A=1 -O3 -enable-16bit-types'],
  ])('%s', async (line, expected) => {
    expect(await argumentsOf(line)).toEqual([`~/a.hlsl ${expected}`]);
  });

  test("the sweep's -D, -I and shader model follow the line's own, and stay out of the name", async () => {
    const options = { defines: ['G=2'], includeFolders: ['inc'], shaderModel: '6_0' };
    expect((await configOf('"b c\\b.hlsl" -T ps -D L', options)).summary).toEqual({
      's.cfg ["b c/b.hlsl" -T ps -D L]': '~/b c/b.hlsl -T ps_6_0 -E main -D L -D G=2 -I ~/inc -O3',
    });
  });
});

test('braces multiply on any option, and a repeated permutation counts once', async () => {
  const { shaders } = await configOf('// all\n{a,"b c/b"}.hlsl -T {vs,ps} -E {x,y,x} -O{0,3} -D A={0,1,} {-DB,}');
  expect(shaders).toHaveLength(2 * 2 * 2 * 2 * 3 * 2);
  expect(shaders.every(({ kind, line }) => kind === 'source' && line === 2)).toBe(true);
});

test.each([
  [[], ['notA', 'always']],
  [['A'], ['A', 'AnotB', 'always']],
  [['B'], ['notA', 'always']],
  [['A=1'], ['notA', 'always']],
])('conditionals with -D %j', async (defines, expected) => {
  const text = ['#ifdef A', 'A', ' #ifdef B', 'AB', ' #else', 'AnotB', ' #endif', '#else', 'notA', '#endif // A']
    .concat('#if 0', '#pragma ignored', 'never', '#endif', '#if 1', 'always', '#endif')
    .map((line) => (line.includes('#') ? line : `a.hlsl -T ps -E ${line}`));
  const { shaders } = await configOf(text.join('\n'), { defines });
  expect(shaders.sort((left, right) => left.line - right.line).map(({ args }) => args[4])).toEqual(expected);
});

test.each([
  ['a.hlsl -E main', 'names no stage'],
  ['a.hlsl -T xs', '"xs" is not a stage'],
  ['a.hlsl -T ps stray', '"stray" is not an option'],
  ['a.hlsl -T ps -D', '-D needs a value'],
  ['a.hlsl -T ps -m 6.5', 'not a shader model'],
  ['a.hlsl -T ps -O fast', 'not an optimization level'],
  ['-T ps', 'does not start with a source'],
  ['a.hlsl -T ps -D A={0,1', '"{" is not closed'],
  ['a.hlsl -T ps -D A={0,{1,2}}', '"{" is not closed'],
  ['#ifndef A', 'no directive'],
  ['#endif', 'has no #if'],
  ['#else', 'has no #if'],
  [`a.hlsl -T ps ${'-D A={0,1} '.repeat(17)}`, 'limit of 65536 permutations'],
  [`a.hlsl -T ps ${'-D A={0,1} '.repeat(16)} -E ${'e'.repeat(2000)}`, 'expands past the limit'],
])('a faulty line is refused with its place: %#', async (line, cause) => {
  const error = await configOf(`a.hlsl -T vs\n${line}`).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain('s.cfg:2: ');
  expect(error.message).toContain(cause);
});

test('options of later versions are honoured, and an unknown one costs only its line', async () => {
  const { shaders, summary } = await configOf(
    ['a.hlsl -T ps -m 6_0 -X "-Zi -Vd" --noRegShifts --compilerDXIL own', 'a.hlsl -T vs --newer 1'].join('\n'),
  );
  expect(Object.values(summary)).toEqual([
    '~/a.hlsl -T ps_6_0 -E main -O3 -Zi',
    expect.stringContaining('"--newer" is not an option'),
  ]);
  expect(shaders[1]).toMatchObject({ why: 'unknown-command', line: 2 });
});

test('conditionals nest up to the limit', async () => {
  expect(await argumentsOf(`${'#if 1\n'.repeat(64)}a.hlsl -T ps`)).toHaveLength(1);
  await expect(configOf(`${'#if 1\n'.repeat(65)}a.hlsl -T ps`)).rejects.toThrow(/s\.cfg:65: .*limit of 64/);
});

test('a source is looked for beside the config and then in the -I folders', async () => {
  const { summary } = await configOf('b.hlsl -T ps\nc.hlsl -T ps', { includeFolders: ['b c'] });
  expect(summary['s.cfg [b.hlsl -T ps]']).toMatch(/^~\/b c\/b\.hlsl /);
  expect(summary['s.cfg [c.hlsl -T ps]']).toMatch(/^Its source c\.hlsl is neither/);
});

test("what ShaderMake's own command line would give is found in the swept folder, and said", async () => {
  const { summary, shaders } = await sweepOf({
    's.cfg': 'a.hlsl -T ps -m 6_0 -D A={0,1}',
    'src/a.hlsl': `#include <lib/x.h>\n${PIXEL}`,
    'include/lib/x.h': '',
  });
  expect(summary).toEqual({
    's.cfg [a.hlsl -T ps -m 6_0 -D A=0]': '~/src/a.hlsl -T ps_6_0 -E main -D A=0 -O3 -I ~/include',
    's.cfg [a.hlsl -T ps -m 6_0 -D A=1]': '~/src/a.hlsl -T ps_6_0 -E main -D A=1 -O3 -I ~/include',
    'src/a.hlsl': '-T ps_6_5 -E main -I ~/include ~/src/a.hlsl',
  });
  expect(shaders[1].assumed).toEqual([
    expect.stringContaining('its source is'),
    expect.stringMatching(/^-I .*include/),
  ]);
});

test('an include folder outside the swept paths is a hint', async () => {
  const files = { 'fx/s.cfg': 'a.hlsl -T ps', 'fx/a.hlsl': `#include <lib/x.h>\n${PIXEL}`, 'include/lib/x.h': '' };
  const { shaders } = await sweepOf(files, { paths: ['fx'] });
  expect(shaders.map(({ hint }) => hint)).toEqual([expect.stringMatching(/^-I .*include/)]);
});

test('an include that is nowhere is named in the hint', async () => {
  const { shaders } = await sweepOf({ 's.cfg': 'a.hlsl -T ps', 'a.hlsl': `#include "made/later.h"\n${PIXEL}` });
  expect(shaders.map(({ hint }) => hint)).toEqual(['-I with the folder that holds made/later.h']);
});

test('in a folder, named sources are not swept again and other .cfg files are left alone', async () => {
  const { names, includes } = await sweepOf({
    'x/Shaders.cfg': '../a_ps.hlsl -T ps',
    'a_ps.hlsl': PIXEL,
    'b_ps.hlsl': PIXEL,
    'lit.local.cfg': 'config.suffixes = []',
    'readme.txt': 'Add a line such as:\nb_ps.hlsl -T ps',
    'game.cfg': '[video]\nshader = a_ps.hlsl\nsize = {1,2}',
  });
  expect(names).toEqual(['b_ps.hlsl', 'x/Shaders.cfg [../a_ps.hlsl -T ps]']);
  expect(includes).toEqual([]);
});

describe('properties', () => {
  const line = fc.record({ sizes: fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 3 }) });
  const { items } = fc.letrec((tie) => ({
    block: fc.record({
      opening: fc.constantFrom('#if 0', '#if 1', '#ifdef ON', '#ifdef OFF'),
      a: tie('items'),
      b: tie('items'),
    }),
    items: fc.array(fc.oneof({ maxDepth: 3 }, line, tie('block')), { maxLength: 3 }),
  }));
  const count = (list) =>
    list.reduce((sum, { sizes, opening, a, b }) => {
      return sum + (sizes?.reduce((product, size) => product * size, 1) ?? count(/1|ON/.test(opening) ? a : b));
    }, 0);
  const write = (list, id) =>
    list.flatMap(({ sizes, opening, a, b }, index) => {
      if (!sizes) return [opening, ...write(a, `${id}${index}a`), '#else', ...write(b, `${id}${index}b`), '#endif'];
      const defines = sizes.map((size, at) => `-D D${at}={${[...Array(size).keys()]}}`);
      return `a.hlsl -T ps -E ${id}${index} ${defines.join(' ')}`;
    });

  test('the count is the sum of the active lines, and names ignore comments and line ends', async () => {
    await fc.assert(
      fc.asyncProperty(items, async (list) => {
        const lines = write(list, 'e');
        const { names } = await configOf(lines.join('\n'), { defines: ['ON'] });
        expect(names).toHaveLength(count(list));
        expect((await configOf(lines.join(' \r\n// {\r\n\t'), { defines: ['ON'] })).names).toEqual(names);
      }),
      FUZZ,
    );
  });

  test('any text gives shaders with unique names, or an error with its line', async () => {
    const pieces = [
      'a.hlsl',
      ' -T ps',
      ' -D ',
      '-O',
      '-m',
      '--define=',
      '--',
      '{',
      '}',
      ',',
      '"',
      '\\',
      '//',
      ' ',
      '\n',
    ];
    const piece = fc.oneof(
      fc.constantFrom(...pieces, '#if 1', '#ifdef', '#else', '#endif'),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 20 }), async (text) => {
        const result = await configOf(`a.hlsl -T ps \na.hlsl -T ps -D ${text.join('')}`).catch((error) => error);
        if (result instanceof Error) expect(result.message).toMatch(/s\.cfg:\d+: /);
        else expect(new Set(result.names).size).toBe(Math.max(result.shaders.length, 1));
      }),
      FUZZ,
    );
  });
});
