import { utimesSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findSuites } from '../../harness/matrix/suite/find-suites.js';
import { findLayout } from '../../harness/toolchain/layout.js';
import { temporaryFolder } from '../helpers/folders.js';

const [PE, ELF] = ['MZ..', '\x7fELF'];
const inFolder = (folder, names, content) => Object.fromEntries(names.map((name) => [`${folder}/${name}`, content]));
const WINDOWS_FILES = ['dxc.exe', 'dxcompiler.dll', 'dxil.dll'];

function found(files, target = '.') {
  const root = temporaryFolder(files);
  return relativeTo(root, findLayout(path.join(root, target)));
}

function relativeTo(root, layout) {
  const relative = (file) => file && path.relative(root, file).replaceAll('\\', '/');
  return {
    ...layout,
    executable: relative(layout.executable),
    library: relative(layout.library),
    current: relative(layout.current),
  };
}

test.each(['.', 'bin/dxc', 'lib/libdxcompiler.so'])('a Ninja build on Linux, from %s', (target) => {
  const files = { 'bin/dxc': ELF, 'lib/libdxcompiler.so': ELF, 'lib/libdxil.so': ELF };
  const cache = 'CMAKE_HOME_DIRECTORY:INTERNAL=/outer\nLLVM_SOURCE_DIR:STATIC=/src/my dxc\n';
  expect(found({ ...files, 'CMakeCache.txt': cache }, target)).toMatchObject({
    platform: 'linux',
    executable: 'bin/dxc',
    library: 'lib/libdxcompiler.so',
    current: 'lib/libdxil.so',
    sourceTree: '/src/my dxc',
  });
});

test.each(['.', 'bin/x64/dxc', 'lib/x64/libdxcompiler.so'])('the Linux archive of 1.7.2212, from %s', (target) => {
  const files = { 'bin/x64/dxc': ELF, 'lib/x64/libdxcompiler.so': ELF, 'lib/x64/libdxil.so': ELF };
  const [executable, library, current] = Object.keys(files);
  expect(found(files, target)).toMatchObject({ executable, library, current });
});

test('a Visual Studio build gives the configuration that was built last', () => {
  const root = temporaryFolder({
    ...inFolder('Debug/bin', WINDOWS_FILES, PE),
    ...inFolder('Release/bin', WINDOWS_FILES, PE),
    'CMakeCache.txt': 'CMAKE_HOME_DIRECTORY:INTERNAL=C:/src/dxc\r\n',
  });
  utimesSync(path.join(root, 'Release/bin/dxcompiler.dll'), 1, 1);
  expect(relativeTo(root, findLayout(root))).toMatchObject({
    platform: 'windows',
    executable: 'Debug/bin/dxc.exe',
    current: 'Debug/bin/dxil.dll',
    sourceTree: 'C:/src/dxc',
  });
});

test('a release gives its x64 build', () => {
  const layout = found({ ...inFolder('bin/arm64', WINDOWS_FILES, PE), ...inFolder('bin/x64', WINDOWS_FILES, PE) });
  expect(layout).toMatchObject({
    executable: 'bin/x64/dxc.exe',
    library: 'bin/x64/dxcompiler.dll',
    sourceTree: undefined,
  });
});

test('what lies beside a script is not taken to be its own', () => {
  const layout = found({ dxc: '#!/bin/sh', 'libdxcompiler.so': ELF, 'libdxil.so': ELF }, 'dxc');
  expect(layout).toMatchObject({ isScript: true, library: undefined, current: undefined });
});

test("upstream's validation tests are for its own validators only", () => {
  const names = ['CodeGenDXIL', 'DXC', 'HLSLFileCheck', 'HLSLFileCheckLit', 'LitDXILValidation'];
  const sourceTree = temporaryFolder(Object.fromEntries(names.map((name) => [`tools/clang/test/${name}/a.hlsl`, ''])));
  const suites = findSuites(['upstream'], [{ layout: { sourceTree } }]);
  expect(suites.map((suite) => [path.basename(suite.path), suite.validators])).toEqual([
    ['CodeGenDXIL', undefined],
    ['DXC', undefined],
    ['HLSLFileCheckLit', undefined],
    ['LitDXILValidation', ['internal', 'current']],
  ]);
});
