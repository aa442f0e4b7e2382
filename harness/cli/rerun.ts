import type { RunOptions } from '../matrix/options.js';
import { SHIPPED_NAME } from '../matrix/suite/find-suites.js';
import { cellName, distinct, pairKey } from '../results/keys.js';
import { cellsToRerun } from '../results/rerun.js';
import type { CompilerRecord, PairRecord, Results } from '../results/schema.js';
import { isFile, isFolder } from '../support/files.js';

function compilerSelector({ name, binaries: [named] }: CompilerRecord): string {
  return named?.source !== 'local' || isFile(name) || isFolder(name) ? name : named.path;
}

function validatorSelector({ validator, library }: PairRecord): string {
  return validator !== 'current' && library?.source === 'local' ? library.path : validator;
}

/** Results of the first release say that the shipped suite ran only by its name. */
function suiteSelectors({ suite }: Results): string[] {
  return (suite.shipped ?? suite.names.includes(SHIPPED_NAME)) ? [] : suite.names;
}

/** The cells of `previous` to run again. What the command line leaves open is chosen as it was then. */
export function rerunOptions(previous: Results, given: RunOptions): RunOptions {
  const only = cellsToRerun(previous).map(cellName);
  const failedPairs = new Set(only.map(pairKey));
  const pairs = previous.pairs.filter((pair) => failedPairs.has(pairKey(pair)));
  const compilers = previous.compilers.filter(({ name }) => pairs.some(({ compiler }) => compiler === name));
  return {
    only,
    compilers: given.compilers ?? compilers.map(compilerSelector),
    validators: given.validators?.length ? given.validators : distinct(pairs.map(validatorSelector)),
    suites: given.suites ?? suiteSelectors(previous),
    // The cells are already those of one shard, and must not be dealt out again.
    shard: undefined,
  };
}
