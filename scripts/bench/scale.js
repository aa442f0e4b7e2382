import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { measure, printTable } from './measure.js';

const CELL_COUNTS = [3_000, 30_000];
const PAIRS = 2;

/** @param {number} number */
const testNumbered = (number) =>
  `// RUN: %dxc -T ps_6_0 %s | FileCheck %s\n// CHECK: mul i32 {{.*}}, ${2 * number + 3}\n` +
  `uint main(uint x : X) : SV_Target { return x * ${2 * number + 3}; }\n`;

/**
 * Small generated tests, all different, so that the harness's own growth shows.
 * @param {import('./measure.js').Bench} bench
 * @param {string[]} compilerWords
 */
export async function benchScale(bench, compilerWords) {
  /** @type {(string | number)[][]} */
  const rows = [['', 'cells', 'passed', 'seconds', 'ms a cell', 'main MB', 'worker MB']];
  for (const cells of CELL_COUNTS) {
    const folder = bench.scratch.newFolder();
    for (let number = 0; number < cells / PAIRS; number++)
      writeFileSync(path.join(folder, `${number}.hlsl`), testNumbered(number));
    const commands = {
      run: ['internal', bench.validator, '--suite', folder],
      sweep: [folder, '--validators', `internal,${bench.validator}`, '--no-reuse'],
    };
    for (const [name, args] of Object.entries(commands)) {
      const { seconds, peakMegabytes, workerMegabytes, results } = await measure(bench, [
        name,
        ...args,
        ...compilerWords,
      ]);
      const passed = results.cells.filter(({ status }) => status === 'PASS').length;
      rows.push([
        name,
        String(results.cells.length),
        String(passed),
        seconds,
        (1000 * seconds) / cells,
        peakMegabytes.toFixed(0),
        workerMegabytes.toFixed(0),
      ]);
    }
  }
  printTable(`Scale, -j ${bench.jobs}`, rows);
}
