import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { DAWN, OLD_RELEASE, PASSING_TEST, PIXEL, RELEASE, matrix, realValidator } from '../helpers/real.js';
import { IS_WINDOWS, NEEDS_WINDOWS } from './platform.js';
import { standInForDxcExe } from './stand-ins.js';

/** Sweeps a shader, breaks the include that it has below `folder`, and sweeps again. */
async function sweepAroundAnEdit(folder, ...compilerFlags) {
  const cwd = temporaryFolder({
    [`${folder}/sky_ps.hlsl`]: '#include "lib/tint.hlsli"\nfloat4 main() : SV_Target { return tint(); }\n',
    [`${folder}/lib/tint.hlsli`]: 'float4 tint() { return 1; }\n',
  });
  const sweep = () => matrix(cwd, ['sweep', folder, '--validators', RELEASE, ...compilerFlags]);
  const before = await sweep();
  writeFiles(cwd, { [`${folder}/lib/tint.hlsli`]: 'float4 tint() { return misspelt; }\n' });
  const after = await sweep();
  expect([before.exitCode, before.results.cells]).toMatchObject([0, [{ status: 'PASS', validated: true }]]);
  expect(after.results.cells).toMatchObject([{ validated: false, message: expect.stringContaining('misspelt') }]);
  expect(after.exitCode).not.toBe(0);
  return after.results;
}

test('an edited include below a name that is not ASCII is compiled again by a library', async () => {
  await sweepAroundAnEdit('Zoë 日本', '--dxc', DAWN);
});

// The first name is in the code pages of Western Europe, and the second is in neither of them.
test.for(['Zoë', '日本'])('an edited include below %s is compiled again by dxc.exe', async (folder, { skip }) => {
  skip(!OLD_RELEASE, 'npm has no dxc.exe: set BACKCOMPAT_TEST_OLD_RELEASE to a folder with one.');
  const { compilers } = await sweepAroundAnEdit(folder, '--dxc', OLD_RELEASE, '--via', 'side-by-side');
  expect(compilers).toMatchObject([{ kind: 'executable' }]);
});

test('a name that a script spells in another case is the same shader', async ({ skip }) => {
  skip(!IS_WINDOWS, NEEDS_WINDOWS);
  const cwd = temporaryFolder({
    'game/shaders/sky_ps.hlsl': PIXEL,
    'game/build.bat': 'dxc -T ps_6_2 Shaders\\Sky_PS.hlsl -Fo sky.cso\r\n',
  });
  const { exitCode, results } = await matrix(cwd, ['sweep', 'game', '--validators', RELEASE, '--dxc', DAWN]);
  expect([exitCode, results.cells]).toMatchObject([0, [{ status: 'PASS', validated: true }]]);
});

test.for([
  ['is staged for the variable', 'temp', 'env'],
  ['takes another route when the temporary folder is too', '太郎/temp', 'host'],
])('a validator outside the ANSI code page %s', async ([, temporary, route], { skip }) => {
  skip(!IS_WINDOWS, NEEDS_WINDOWS);
  const cwd = temporaryFolder({
    'suite/a.hlsl': PASSING_TEST,
    '太郎/dxil.dll': readFileSync(await realValidator()),
    [`${temporary}/.keep`]: '',
  });
  const args = [path.join(cwd, '太郎/dxil.dll'), '--dxc', standInForDxcExe(), '--suite', 'suite'];
  const { exitCode, results } = await matrix(cwd, args, { env: { TEMP: path.join(cwd, temporary) } });
  expect(results.pairs).toMatchObject([{ state: 'proved', route }]);
  expect([exitCode, results.cells]).toMatchObject([0, [{ status: 'PASS', validated: true }]]);
});
