import { expect, test } from 'vitest';
import { PIXEL, sweepOf } from './sweep-of.js';

test.each(['a.rsp', 'a.hlsl.rsp', 'a.opt', 'a.options', 'a.args', 'a.cfg', 'a.txt'])(
  '%s belongs to the source with its stem, also when that is named alone',
  async (name) => {
    const files = { 'a.hlsl': PIXEL, [name]: '# sky\n/T ps_6_0\n/E main /Fo out\\a.cso' };
    for (const paths of [['.'], ['a.hlsl'], [name]]) {
      expect((await sweepOf(files, { paths })).summary).toEqual({ [name]: '~/a.hlsl /T ps_6_0 /E main' });
    }
  },
);

test("a response file names its source, with Windows paths; the sweep's -D and -I are added", async () => {
  const { summary } = await sweepOf(
    {
      'build/x.rsp': '@shared\\flags.rsp -T ps_6_6 /I ..\\inc "..\\my src\\a_ps.hlsl"',
      'build/shared/flags.rsp': '-Zi',
      'my src/a_ps.hlsl': PIXEL,
    },
    { defines: ['A'], includeFolders: ['more'] },
  );
  expect(summary).toEqual({ 'build/x.rsp': '~/my src/a_ps.hlsl -Zi -T ps_6_6 /I ~/inc -D A -I ~/more' });
});

test.each([
  ['/T ps_5_0 /E main', '/E main -T ps_6_5'],
  ['/Tps_4_0_level_9_1', '-T ps_6_5'],
  ['/D A', '/D A -T ps_6_5 -E main'],
  ['/E other', '/E other -T ps_6_5'],
])('%s is completed to %s', async (text, expected) => {
  const { summary } = await sweepOf({ 'a_ps.hlsl': PIXEL, 'a_ps.rsp': text });
  expect(summary).toEqual({ 'a_ps.rsp': `~/a_ps.hlsl ${expected}` });
});

test('several lines with a profile are a command each', async () => {
  const { names } = await sweepOf({ 'a.hlsl': PIXEL, 'list.txt': '-T vs_6_0 -E v a.hlsl\n\nfxc /Tps_5_0 a.hlsl\n' });
  expect(names).toEqual(['list.txt [a.hlsl -T ps_5_0]', 'list.txt [a.hlsl -T vs_6_0 -E v]']);
});

test('the compiler lines of a build script are read', async () => {
  const script = [
    '@echo off',
    'rem dxc -T cs_6_0 a.hlsl',
    '"C:\\Program Files\\dxc.exe" -T ps_6_0 ^',
    '  %~dp0a.hlsl -Fo %OUT%\\a.cso || exit /b 1',
    'call fxc /T %PROFILE% a.hlsl',
    'dxc --version',
  ];
  expect((await sweepOf({ 'a.hlsl': PIXEL, 'build.bat': script.join('\r\n') })).summary).toEqual({
    'build.bat [./a.hlsl -T ps_6_0]': '~/a.hlsl -T ps_6_0',
    'build.bat [a.hlsl -T %PROFILE%]': expect.stringContaining('the variable %PROFILE%'),
  });
});

test('a source that is built only for Vulkan is still swept by itself', async () => {
  const { names } = await sweepOf({ 'a_ps.hlsl': PIXEL, 'build.sh': 'dxc -spirv -T ps_6_0 a_ps.hlsl' });
  expect(names).toEqual(['a_ps.hlsl', 'build.sh']);
});

test.each([
  ['x.rsp', '/T ps_6_0', 'names no source'],
  ['x.rsp', '/T ps_6_0 gone.hlsl', 'gone.hlsl is neither'],
  ['x.rsp', '/T ps_6_0 @gone.rsp a.hlsl', 'gone.rsp does not exist'],
  ['a.rsp', '/E other', 'has no /T'],
  ['a.rsp', '/T fx_5_0', 'an effect'],
])('%s with %s is unusable', async (name, text, reason) => {
  expect((await sweepOf({ 'a.hlsl': PIXEL, [name]: text })).summary[name]).toContain(reason);
});

test('a response file that names itself is an error with its place', async () => {
  await expect(sweepOf({ 'a.rsp': '\n@a.rsp' })).rejects.toThrow(/a\.rsp:2: .*names itself/);
});

test("prose and other tools' options are left alone", async () => {
  const { names } = await sweepOf({
    'a_ps.hlsl': PIXEL,
    'a_ps.txt': 'Compile this with /T ps_6_0 /E main',
    'link.rsp': '/OUT:game.exe -T script.ld main.obj',
  });
  expect(names).toEqual(['a_ps.hlsl']);
});
