import { cpSync, existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import which from 'which';
import { openStore } from '../../harness/fetch/store.js';
import { findCompiler } from '../../harness/manifest/select.js';
import { withForwardSlashes } from '../../harness/support/files.js';
import { packagePath } from '../../harness/support/package.js';
import { CLI } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { freshClone } from './checkout.js';
import { BREAK, COMPILER, GREEN, VALIDATOR, readResultsIn } from './shaders.js';

const PROPOSED = 'check-validator-backwards-compatability';
const TWIN = 'check-validator-backwards-compatibility';
const hasTools = ['cmake', 'ninja'].every((name) => which.sync(name, { nothrow: true }));

function cmake(args, env = {}) {
  return execa(which.sync('cmake'), args, { reject: false, all: true, env });
}

async function configure(lists, { files = {}, generator = 'Ninja', flags = [] } = {}) {
  const folder = temporaryFolder();
  const source = writeFiles(path.join(folder, 'source tree é'), {
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.17)\nproject(user NONE)\n${lists}`,
    ...files,
  });
  const build = path.join(folder, 'build tree');
  const { exitCode, all } = await cmake(['-S', source, '-B', build, '-G', generator, ...flags]);
  expect([exitCode, all]).toEqual([0, expect.not.stringContaining('Warning')]);
  const make = (target, more = [], env = {}) => cmake(['--build', build, '--target', target, ...more], env);
  return { source, build, make };
}

function copyModuleInto(root) {
  const module = path.join(root, 'scripts/DxcBackcompat.cmake');
  cpSync(packagePath('scripts/DxcBackcompat.cmake'), module);
  return withForwardSlashes(module);
}

/** As in an installed package: the launcher is left out, as it could reinstall what the tests are running from. */
function moduleBeside(command) {
  return copyModuleInto(temporaryFolder({ 'package.json': '{"type":"module"}', 'dist/bundle/main.js': command }));
}

const realModule = () => moduleBeside(`import ${JSON.stringify(pathToFileURL(CLI))};`);
const moduleThatEchoes = () => moduleBeside('console.log(JSON.stringify(process.argv.slice(2)))');

const argumentsIn = ({ stdout }) => JSON.parse(/^\[".*/m.exec(stdout)[0]);

// .ci/run installs both, so there the tests run whatever is found.
describe.skipIf(!hasTools && !process.env.CI)('the CMake module (needs cmake and ninja)', () => {
  test('passes a green suite and fails a break, outside all and outside the source tree', async () => {
    const { source, build, make } = await configure(
      `set(DXC_BACKCOMPAT_SUITES "my shaders")\ninclude("${realModule()}")`,
      {
        files: { 'my shaders/green.hlsl': GREEN },
        flags: [`-DDXC_BACKCOMPAT_DXC=${COMPILER}`, `-DDXC_BACKCOMPAT_VALIDATORS=${VALIDATOR}`],
      },
    );
    const out = path.join(build, 'backcompat-results');
    expect((await make('all')).exitCode).toBe(0);
    expect(existsSync(out)).toBe(false);

    expect(await make(PROPOSED)).toMatchObject({ exitCode: 0 });
    expect(readResultsIn(out).cells).toMatchObject([{ validator: VALIDATOR, status: 'PASS', validated: true }]);

    writeFiles(source, { 'my shaders/break.hlsl': BREAK });
    expect(await make(TWIN)).toMatchObject({ failed: true, all: expect.stringContaining('exit status 1') });
    expect(readResultsIn(out).cells.map((cell) => cell.finding)).toEqual(['break', undefined]);
    expect(readdirSync(source, { recursive: true })).toHaveLength(4);
  });

  test("builds the project's compiler first, and tests the configuration that was asked for", async () => {
    const store = openStore({}, {});
    const { library } = await store.compiler(findCompiler(store.manifest, COMPILER), 'windows');
    const lists = `
      add_subdirectory(checks)
      set(built "\${CMAKE_BINARY_DIR}/Release/bin/dxcompiler.dll")
      add_custom_target(dxv "\${CMAKE_COMMAND}" -E copy "${withForwardSlashes(library.path)}" "\${built}" VERBATIM)
      add_library(dxcompiler UNKNOWN IMPORTED GLOBAL)
      set_target_properties(dxcompiler PROPERTIES IMPORTED_LOCATION_RELEASE "\${built}" IMPORTED_LOCATION missing.dll)`;
    const { build, make } = await configure(lists, {
      files: {
        'checks/CMakeLists.txt': `set(DXC_BACKCOMPAT_SUITES shaders)\ninclude("${realModule()}")`,
        'checks/shaders/green.hlsl': GREEN,
      },
      generator: 'Ninja Multi-Config',
      flags: [`-DDXC_BACKCOMPAT_VALIDATORS=${VALIDATOR}`],
    });
    expect(await make(TWIN, ['--config', 'Release'])).toMatchObject({ exitCode: 0 });
    const { compilers, cells } = readResultsIn(path.join(build, 'backcompat-results/Release'));
    expect(compilers[0].binaries[0]).toMatchObject({ sha256: library.sha256, source: 'local' });
    expect(cells).toMatchObject([{ status: 'PASS', validated: true }]);
  });

  test("in DXC's tree it runs dxc on upstream's tests too, and arguments arrive as they were set", async () => {
    const lists = `
      set(DXC_BACKCOMPAT_VALIDATORS internal ">=1.7 <1.9")
      set(DXC_BACKCOMPAT_ARGS --filter [=[a|b$ & "%PATH%" 'c']=])
      include("${moduleThatEchoes()}")
      include("${realModule()}")
      foreach(name dxc dxcompiler)
        add_executable(\${name} IMPORTED)
        set_target_properties(\${name} PROPERTIES IMPORTED_LOCATION "/some place/\${name}")
      endforeach()`;
    const { make } = await configure(lists, { files: { 'tools/clang/test/CodeGenDXIL/a.hlsl': '' } });
    expect(argumentsIn(await make(PROPOSED))).toEqual([
      ...['run', 'internal', '>=1.7 <1.9', '--dxc=/some place/dxc'],
      ...['--suite=upstream', expect.stringMatching(/^--suite=.*\/suites$/), '--out=backcompat-results'],
      ...['--filter', `a|b$ & "%PATH%" 'c'`],
    ]);
  });

  test('under Visual Studio a passing run prints no line that MSBuild takes for an error, and a failing one is unchanged', async () => {
    const lines = [
      'a.hlsl:2:11: error: bad; "worse" ${x}',
      'Error X3000 : é',
      'tool: error error: twice',
      'no error here',
    ];
    const module = moduleBeside(`
      for (const [index, line] of ${JSON.stringify(lines)}.entries()) (index % 2 ? console.error : console.log)(line);
      process.exitCode = Number(process.env.EXIT_WITH);`);
    const { make } = await configure(
      `set(CMAKE_GENERATOR "Visual Studio 17 2022")\ninclude("${module}")\nunset(CMAKE_GENERATOR)`,
    );
    const passing = await make(TWIN, [], { EXIT_WITH: '0' });
    expect(passing.exitCode).toBe(0);
    expect(passing.all.split(/\r?\n/)).toEqual(
      expect.arrayContaining([
        ...['a.hlsl:2:11: [error]: bad; "worse" ${x}', '[Error] X3000 : é'],
        ...['tool: [error] [error]: twice', 'no error here'],
      ]),
    );
    expect(await make(TWIN, [], { EXIT_WITH: '1' })).toMatchObject({
      failed: true,
      all: expect.stringContaining(lines[0]),
    });
  });

  test('a fresh clone sets itself up when the target is built', async () => {
    const { make } = await configure(`include("${copyModuleInto(freshClone())}")`);
    expect((await make(PROPOSED)).all).toMatch(/Building dist[^]*"args":\["run","--out=backcompat-results"\]/);
  });

  test('a missing Node fails only the target, and says what to do', async () => {
    const { make, build } = await configure(`include("${moduleThatEchoes()}")`);
    expect((await make('all')).exitCode).toBe(0);
    const failure = (cause) => ({ failed: true, all: expect.stringMatching(cause) });
    const withoutNode = { PATH: temporaryFolder() };
    expect(await make(TWIN, [], withoutNode)).toMatchObject(failure(/none is on PATH[^]*DXC_BACKCOMPAT_NODE/));
    await cmake([`-DDXC_BACKCOMPAT_NODE=${path.join(build, 'gone')}`, build]);
    expect(await make(TWIN)).toMatchObject(failure(/gone\s+does\s+not\s+run/));
    await cmake([`-DDXC_BACKCOMPAT_NODE=${process.execPath}`, build]);
    expect(argumentsIn(await make(TWIN, [], withoutNode))).toEqual(['run', '--out=backcompat-results']);
  });
});
