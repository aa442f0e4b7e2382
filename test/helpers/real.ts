import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { openStore } from '../../harness/fetch/store.js';
import { findCompiler } from '../../harness/manifest/select.js';
import { packagePath } from '../../harness/support/package.js';
import { cli } from './cli.js';
import { temporaryFolder, writeFiles } from './folders.js';
import { serveLibrary } from './resident-library.js';

const IS_WINDOWS = process.platform === 'win32';

// The binaries that npm supplies, so that no test of them is ever skipped.
export const DAWN = 'dawn-1.9.0.5517';
export const RELEASE = '1.8.2502';
export const ON_REAL_PAIR = [RELEASE, '--dxc', DAWN];

/** A DXC build folder with dxc, dxv and dxildll built. The tests that need a real executable are skipped without it. */
export const BUILD = process.env.BACKCOMPAT_TEST_BUILD;

/** The folder of a release up to 1.8.2502, with its dxc, which npm does not supply. */
export const OLD_RELEASE = process.env.BACKCOMPAT_TEST_OLD_RELEASE;

export async function realValidator() {
  const store = openStore();
  return (await store.validator(findCompiler(store.manifest, RELEASE).release, 'windows')).path;
}

export async function realLibrary(name) {
  const store = openStore();
  return (await store.compiler(findCompiler(store.manifest, name), 'windows')).library.path;
}

export const PIXEL = 'float4 main(float4 colour : COLOR) : SV_Target { return colour * 2; }\n';
export const INVALID = 'RWBuffer<float> b; [numthreads(1, 1, 1)] void main() { float unset; b[0] = unset; }\n';
export const PASSING_TEST = `// RUN: %dxc -T ps_6_0 %s | FileCheck %s\n// CHECK: dx.op.storeOutput\n${PIXEL}`;

/** The main line of DXC accepts it, and 1.8.2502 does not. */
export const BREAKING_TEST = readFileSync(packagePath('suites/nodes/coalescing-node-derivative.hlsl'), 'utf8').replace(
  /^.*(REQUIRES|UNSUPPORTED|XFAIL):.*\n/gm,
  '',
);
export const BREAK_MESSAGE = 'only broadcasting launch supports derivatives';

/** The parser recurses once for each sign. */
export const OVERFLOWS_STACK = `float main(float x : X) : SV_Target { return ${'- '.repeat(500_000)}x; }`;

/** The compiler unrolls this for minutes. */
export const ENDLESS = `RWBuffer<float> b;
[numthreads(1, 1, 1)] void main() {
  float x = b[0];
  [unroll] for (int i = 0; i < 1000; i++) [unroll] for (int j = 0; j < 1000; j++) [unroll] for (int k = 0; k < 100; k++)
    x = sin(x + b[i + j + k]);
  b[0] = x;
}
`;

/** Runs `run` or `sweep` in `cwd`, and gives its results too. */
export async function matrix(cwd, args, options = {}) {
  const run = await cli(args, { cwd, ...options });
  const results = JSON.parse(readFileSync(path.join(cwd, 'backcompat-results', 'results.json'), 'utf8'));
  const cell = (test, validator = RELEASE) => results.cells.find((c) => c.test === test && c.validator === validator);
  return { ...run, results, cell };
}

function executable(faults, isResident) {
  const faultList = `"faults=${faults.join('+')}"`;
  const folder = temporaryFolder();
  const portFile = path.join(folder, 'port');
  // cmd.exe reads a batch file in the console's code page, so the checkout's path is kept out of it.
  writeFiles(folder, {
    'start.mjs': `${isResident ? `process.env.STAND_IN_PORT_FILE = ${JSON.stringify(portFile)};` : ''}
await import(${JSON.stringify(new URL('stand-in-dxc.js', import.meta.url).href)});\n`,
  });
  if (isResident) serveLibrary(DAWN, portFile);
  const file = path.join(folder, IS_WINDOWS ? 'dxc.cmd' : 'dxc');
  // With this variable set, Node reads every root certificate as it starts.
  const shell = `#!/bin/sh
unset NODE_EXTRA_CA_CERTS
exec "${process.execPath}" "${path.join(folder, 'start.mjs')}" ${faultList} "$@"\n`;
  writeFileSync(file, IS_WINDOWS ? `@node "%~dp0start.mjs" ${faultList} %*\r\n` : shell);
  chmodSync(file, 0o755);
  return file;
}

/** `dxc-backcompat dxc` as an executable. */
export const commandAsCompiler = () => executable([], false);

/**
 * An executable that is the real compiler library, with the faults that are named. On Windows the library is loaded
 * for each call, since a validator that stayed loaded could not be deleted.
 */
export const standInCompiler = (...faults) => executable(faults, !IS_WINDOWS);

/** A `--timeout` that every call of the stand-in keeps to on a busy machine, unless it is told to hang. */
export const TIME_FOR_STAND_IN = IS_WINDOWS ? '20' : '5';
