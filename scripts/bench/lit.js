import path from 'node:path';
import { execa } from 'execa';
import which from 'which';
import { UnavailableError } from '../../dist/index.js';
import { isFile } from '../../dist/support/files.js';
import { inRounds, measure, median, printTable, spreadOf, timed } from './measure.js';

const FOLDERS = ['CodeGenDXIL', 'DXC', 'HLSLFileCheckLit'];
const VERDICT_LINE = /^([A-Z]+): Clang :: (.*) \(\d+ of \d+\)\r?$/gm;

/**
 * DXC's own lit, once for each pair, as its check targets run it. It writes into the build and source trees.
 * @param {import('./main.js').Build} build
 * @param {string[]} args
 * @param {readonly import('../../dist/index.js').PairRecord[]} pairs
 */
async function runLit({ executable }, args, pairs) {
  const lit = ['llvm-lit', 'llvm-lit.py'].map((name) => path.join(path.dirname(executable), name)).find(isFile);
  const python = which.sync('python3', { nothrow: true }) ?? which.sync('python', { nothrow: true });
  if (!lit || !python) throw new UnavailableError("DXC's lit needs Python, and llvm-lit beside dxc.");
  /** @type {Map<string, string | undefined>} */
  const verdicts = new Map();
  for (const { validator, library, released } of pairs) {
    const parameters = [
      'no_priority=True',
      ...(library ? [`DXC_DXIL_DLL_PATH=${library.path}`] : []),
      ...(released ? [`DXC_RELEASE_VERSION_TAG=v${validator}`] : []),
    ];
    const { stdout } = await execa(python, [lit, ...parameters.map((word) => `--param=${word}`), ...args], {
      reject: false,
    });
    for (const [, status, test] of stdout.matchAll(VERDICT_LINE)) verdicts.set(`${validator} ${test}`, status);
  }
  return verdicts;
}

/**
 * @param {import('./measure.js').Bench} bench
 * @param {import('./main.js').Build} build
 */
export async function benchAgainstLit(bench, build) {
  const folders = FOLDERS.map((name) => path.join(build.tests, name));
  const args = ['run', bench.validator, ...folders.flatMap((folder) => ['--suite', folder])];
  const rounds = await inRounds(bench, async () => {
    const executable = await measure(bench, [...args, '--dxc', build.folder]);
    const lit = await timed(() => runLit(build, ['-j', String(bench.jobs), ...folders], executable.results.pairs));
    const direct = await measure({ ...bench, skipsNpm: true }, [...args, '--dxc', build.folder]);
    return { executable, lit, direct, library: await measure(bench, [...args, '--dxc', build.library]) };
  });
  /** @type {(label: string, name: 'executable' | 'direct' | 'library') => (string | number)[]} */
  const row = (label, name) => {
    const agreements = rounds.map(({ lit, [name]: { results } }) => {
      const same = results.cells.filter(
        ({ validator, test, status }) => lit.value.get(`${validator} ${test}`) === status,
      );
      return `${same.length} of ${lit.value.size}`;
    });
    const ratios = rounds.map((round) => round[name].seconds / round.lit.seconds);
    const seconds = median(rounds.map((round) => round[name].seconds));
    return [label, seconds, ...spreadOf(ratios), [...new Set(agreements)].join(', ')];
  };
  printTable(`DXC's compatibility tests on ${bench.validator}, -j ${bench.jobs}, median of ${bench.rounds} rounds`, [
    ['', 'seconds', "of lit's time", 'lowest', 'highest', "verdicts as lit's"],
    ["DXC's lit", median(rounds.map(({ lit }) => lit.seconds)), 1],
    row('run, executable', 'executable'),
    row('run, executable, without npm', 'direct'),
    row('run, library', 'library'),
  ]);
}
