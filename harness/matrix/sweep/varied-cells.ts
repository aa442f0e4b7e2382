import type { Cell } from '../../results/schema.js';
import type { Pair } from '../../toolchain/pair.js';
import type { CellResult } from '../workload.js';

type Examine = (pair: Pair) => Promise<CellResult>;

/** Nobody asked for a variation to compile, so only a verdict on one is a result. */
export function isResult({ variation, status, failure }: Cell): boolean {
  return variation === undefined || (status !== 'UNSUPPORTED' && failure !== 'does-not-compile');
}

/** A shader that breaks as it is would show that break again in most of its variations, and bury the new ones. */
export function withoutRepeatedBreaks(varied: Examine, original: () => Examine): Examine {
  return async (pair) => {
    const result = await varied(pair);
    if (result.cause === undefined || result.cause !== (await original()(pair)).cause) return result;
    return { status: 'UNSUPPORTED', validated: false, variation: result.variation };
  };
}
