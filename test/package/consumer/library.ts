import { judge, runSuites, sweep, type Results, type RunOptions, type Verdict } from 'dxc-backcompat';

function tallyOf(results: Results): { state: Verdict['state']; validated: number } {
  return { state: judge(results).state, validated: results.cells.filter((cell) => cell.validated).length };
}

const pairs: RunOptions = { validators: ['1.8.2502'], compilers: ['dawn-1.9.0.5517'] };

// A declaration that refers to a package which was not installed becomes `any`, and would let these through.
// @ts-expect-error There is no such route.
export const route: RunOptions['via'] = 'post';
// @ts-expect-error There is no such status.
export const status: Results['cells'][number]['status'] = 'GREEN';

const suite = tallyOf(await runSuites({ ...pairs, suites: ['shaders'] }));
console.log(JSON.stringify({ suite, sweep: tallyOf(await sweep({ ...pairs, paths: ['shaders'] })) }));
