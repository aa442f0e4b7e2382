import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readParts } from '../../harness/dxc/container.js';
import { packagePath } from '../../harness/support/package.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { DAWN, RELEASE, matrix } from '../helpers/real.js';

const INPUTS = packagePath('test/corpus/inputs');
/** Each is a geometry shader with two streams, which 1.6.2112 rejects. */
const TWO_STREAMS = [
  'cmake/sparks.hlsl',
  'script-subroutine/sparks.fx',
  'script-variable/sparks.hlsl',
  'split-file/sparks.test',
  'vcxproj/embers.hlsl',
  'vcxproj/sparks.hlsl',
];

const sweep = (cwd, folder, validator) =>
  matrix(cwd, ['sweep', folder, '--dxc', DAWN, '--validators', validator, '--no-explain']);

test('shaders are followed through builds, links, headers and PDBs to the validator', async () => {
  const cwd = temporaryFolder({
    'src/main.hlsl': '#include "shade.hlsli"\nfloat4 go() : SV_Target { return SHADE * TIMES; }\n',
    'inc/shade.hlsli': '#define SHADE 0.5\n',
    'src/layout.hlsl': '#define LAYOUT "CBV(b0)"\n',
  });
  const folder = path.join(cwd, 'in');
  cpSync(INPUTS, folder, { recursive: true });
  const compile = async (line) =>
    expect((await cli(['dxc', '--dxc', DAWN, ...line.split(' ')], { cwd })).exitCode).toBe(0);
  const shared = '-T ps_6_0 -E go -I inc -validator-version 1.8 src/main.hlsl';
  await compile(`${shared} -D TIMES=1 -Zi -Qembed_debug -Fo in/debug.cso`);
  await compile(`${shared} -D TIMES=2 -Zs -Fd in/slim.pdb -Fo plain.cso`);
  await compile('-T rootsig_1_1 -E LAYOUT src/layout.hlsl -Fo in/layout.cso');
  const plain = readFileSync(path.join(cwd, 'plain.cso'));
  const program = readParts(plain).get('DXIL');
  writeFileSync(path.join(folder, 'dumped.bc'), program.subarray(8 + program.readUInt32LE(16)));
  writeFiles(folder, {
    'bytes.h': `#if 0\n; {disassembly}\n#endif\nconst unsigned char g_go[] = {\n${[...plain].map((byte) => `0x${byte.toString(16)}`).join(', ')}\n};\n`,
    'link.hlsl': [
      '// RUN: %dxc -T lib_6_x %s -Fo %t.lib',
      '// RUN: %dxl -T ps_6_5 -E main %t.lib',
      '[shader("pixel")] float4 main() : SV_Target { return 1; }',
    ].join('\n'),
    'wrong.hlsl': '// RUN: not %dxc -T ps_6_0 %s\nnonsense',
  });

  const { results, cell } = await sweep(cwd, 'in', RELEASE);
  const validated = results.cells.filter(({ ending }) => ending === 'validated').map(({ test }) => test);
  expect(validated).toEqual(
    expect.arrayContaining([
      ...TWO_STREAMS,
      ...['bytes.h', 'debug.cso', 'debug.cso [embedded source]', 'layout.cso', 'slim.pdb', 'vd-then-sign/build.bat'],
      'link.hlsl [%t.lib -T ps_6_5 -E main -link]',
    ]),
  );
  // dxc's linker loses the module's data layout, so every validator takes this payload for 8 bytes.
  expect(cell('link-script/build.bat [cull.lib -T as_6_6 -E main -link]').message).toContain('payload size 8');
  expect(cell('dumped.bc').message).toContain('bare LLVM bitcode');
  expect(cell('wrong.hlsl').why).toBe('meant-to-fail');
}, 240_000);

// npm lacks this release. Fetch or import it, and set the variable.
test.skipIf(!process.env.BACKCOMPAT_TEST_IMPORTED)(
  'the break that each build hides is found on 1.6.2112',
  async () => {
    const { results, exitCode } = await sweep(temporaryFolder(), INPUTS, '1.6.2112');
    expect(results.cells.filter(({ finding }) => finding === 'break').map(({ test }) => test)).toEqual(
      expect.arrayContaining(TWO_STREAMS),
    );
    expect(exitCode).toBe(1);
  },
  240_000,
);
