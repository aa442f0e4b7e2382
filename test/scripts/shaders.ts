import { readFileSync } from 'node:fs';
import { packagePath } from '../../harness/support/package.js';

export const COMPILER = 'dawn-1.9.0.5517';
export const VALIDATOR = '1.8.2502';

/** The validator accepts the first and rejects the second, which the compiler's own accepts. */
export const GREEN = readFileSync(packagePath('suites/pixel/plain-pixel.hlsl'));
export const BREAK = readFileSync(packagePath('suites/nodes/coalescing-node-derivative.hlsl'));

export function readResultsIn(folder) {
  return JSON.parse(readFileSync(`${folder}/results.json`, 'utf8'));
}
