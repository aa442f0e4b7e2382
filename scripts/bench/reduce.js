import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import path from 'node:path';
import { execa } from 'execa';
import which from 'which';
import { UnavailableError } from '../../dist/index.js';
import { packagePath } from '../../dist/support/package.js';
import { quoteCommand } from '../../dist/support/quote.js';
import { measure, printTable, timed } from './measure.js';

/** Of the breaks of DXC's tests on 1.8.2505.1, the one of median size for each cause. */
const SHADERS = [
  ['HLSLFileCheck/hlsl/objects/FeedbackTexture/feedback-reflect.hlsl', '-E main -T ps_6_5'],
  ['HLSLFileCheck/hlsl/types/matrix/matrix_subscript_ds.hlsl', '-D MIDX=i -D VIDX=j -T lib_6_3'],
  ['HLSLFileCheck/hlsl/objects/Texture/derivatives_in_csmsas.hlsl', '-D STAGE=5 -T lib_6_8'],
];

const CVISE_SECONDS = 300;
const TICKS_PER_SECOND = 100;
const FILE_NAME = 'shader.hlsl';

/**
 * @typedef {object} Trial
 * @property {number} seconds
 * @property {number} cpuSeconds Of the processes that were waited for.
 * @property {number} load The machine's, over the last minute.
 * @property {number} characters White space and comments aside.
 */

function childrenCpuSeconds() {
  const fields = readFileSync('/proc/self/stat', 'utf8')
    .replace(/^.*\) /, '')
    .split(' ');
  return (Number(fields[13]) + Number(fields[14])) / TICKS_PER_SECOND;
}

/**
 * @param {() => Promise<string>} reduce Gives the file that it left.
 * @returns {Promise<Trial>}
 */
async function trial(reduce) {
  const before = childrenCpuSeconds();
  const { seconds, value: file } = await timed(reduce);
  const characters = readFileSync(file, 'utf8').replace(/\/\/.*|\/\*[^]*?\*\/|\s/g, '').length;
  return { seconds, cpuSeconds: childrenCpuSeconds() - before, load: loadavg()[0] ?? NaN, characters };
}

/**
 * The whole command, from its start to its report. C-Vise tries no other release, so neither does it.
 * @param {import('./measure.js').Bench} bench
 * @param {string} results
 */
async function runReduce({ scratch, jobs, validator }, results) {
  const out = scratch.newFolder();
  const args = ['reduce', results, '--out', out, '--releases', validator, '-j', String(jobs)];
  await execa(process.execPath, [packagePath('dist/bundle/main.js'), ...args]);
  return path.join(out, readdirSync(out).find((name) => name.endsWith('.hlsl')) ?? '');
}

/**
 * Its test asks the validator first, since most candidates end there, and it compares only the message.
 * @param {import('./measure.js').Bench} bench
 * @param {{ source: string, command: string[], library: string, message: string }} problem
 */
async function runCVise({ scratch, jobs }, { source, command, library, message }) {
  const folder = scratch.newFolder();
  const [file, script] = [path.join(folder, FILE_NAME), path.join(folder, 'interesting.sh')];
  const dxc = quoteCommand([...command, FILE_NAME]);
  const lines = [
    '#!/bin/sh',
    `DXC_DXIL_DLL_PATH=${quoteCommand([library])} ${dxc} 2>&1 | ${quoteCommand(['grep', '-qF', message])} || exit 1`,
    `exec ${dxc} >/dev/null 2>&1`,
  ];
  writeFileSync(file, source);
  writeFileSync(script, `${lines.join('\n')}\n`, { mode: 0o755 });
  const cvise = ['cvise', '--n', String(jobs), '--tidy', '--skip-key-off', script, FILE_NAME];
  // `timeout` stops the whole process group, and C-Vise keeps its best so far in the file.
  const { exitCode, all } = await execa('timeout', ['-k', '10', String(CVISE_SECONDS), ...cvise], {
    cwd: folder,
    env: { TMPDIR: scratch.newFolder(), DXC_DXIL_DLL_PATH: undefined },
    stdin: 'ignore',
    reject: false,
    all: true,
  });
  if (readFileSync(file, 'utf8') !== source) return file;
  throw new UnavailableError(`C-Vise reduced nothing, and ended with status ${exitCode}:\n${all.slice(-3000)}`);
}

/**
 * @param {import('./measure.js').Bench} bench
 * @param {import('./main.js').Build} build
 * @param {string[]} shader
 */
async function compare(bench, build, [name = '', options = '']) {
  const source = readFileSync(path.join(build.tests, name), 'utf8');
  const folder = bench.scratch.newFolder();
  mkdirSync(path.join(folder, 'shaders'));
  const onlyCompile = `// RUN: %dxc ${options} %s\n${source.replaceAll('RUN:', '')}`;
  writeFileSync(path.join(folder, 'shaders', FILE_NAME), onlyCompile);
  const sweep = ['sweep', path.join(folder, 'shaders'), '--validators', bench.validator, '--dxc', build.folder];
  const { results } = await measure(bench, [...sweep, '--no-reuse']);
  const message = results.cells
    .find(({ finding }) => finding === 'break')
    ?.message?.split('\n')
    .at(-1);
  const library = results.pairs[0]?.library?.path ?? '';
  if (!message || !library.endsWith('.so')) {
    throw new UnavailableError(`${name} is no break on a libdxil.so of ${bench.validator}.`, 'Use 1.8.2505.1.');
  }
  writeFileSync(path.join(folder, 'results.json'), JSON.stringify(results));
  const command = [build.executable, ...options.split(' ')];
  const ours = await trial(() => runReduce(bench, folder));
  return { name, ours, theirs: await trial(() => runCVise(bench, { source, command, library, message })) };
}

/**
 * @param {import('./measure.js').Bench} bench
 * @param {import('./main.js').Build} build
 */
export async function benchReduce(bench, build) {
  if (process.platform !== 'linux' || !which.sync('cvise', { nothrow: true })) {
    throw new UnavailableError('This needs Linux and C-Vise.', 'On Debian: apt install cvise');
  }
  /** @type {Awaited<ReturnType<typeof compare>>[]} */
  const rows = [];
  for (const shader of SHADERS) rows.push(await compare(bench, build, shader));
  /** @type {(trial: Trial) => (string | number)[]} */
  const cells = ({ seconds, cpuSeconds, characters, load }) => [seconds, cpuSeconds, String(characters), load];
  /** @type {(key: 'seconds' | 'cpuSeconds') => number} */
  const ratio = (key) =>
    rows.reduce((sum, { theirs }) => sum + theirs[key], 0) / rows.reduce((sum, { ours }) => sum + ours[key], 0);
  printTable(`Reducing breaks on ${bench.validator}, -j ${bench.jobs}; C-Vise is stopped after ${CVISE_SECONDS} s`, [
    ['', 'seconds', 'CPU seconds', 'characters', 'load'],
    ...rows.flatMap(({ name, ours, theirs }) => [
      [`${path.basename(name)}, reduce`, ...cells(ours)],
      [`${path.basename(name)}, C-Vise`, ...cells(theirs)],
    ]),
    ['times as fast, in total', ratio('seconds'), ratio('cpuSeconds')],
  ]);
}
