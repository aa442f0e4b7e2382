import type { Command } from 'commander';
import type { Whereabouts } from '../matrix/recorded-breaks.js';
import { collect } from './repeatable.js';

export interface BreakFlags extends Whereabouts {
  cause?: string;
}

/** What `reduce` and `bisect` share: the results, the break in them, and where its parts are now. */
export function addBreakOptions(command: Command): Command {
  return command
    .argument('<results>', 'the folder that run or sweep wrote, or its results.json')
    .option('--cause <id>', 'only the break with this cause (default: each cause)')
    .option('--validator <release-or-path>', 'the validator, if it is not where the results say')
    .option('--root <path>', 'the suite or swept folder, if it is not where the results say (repeatable)', collect);
}
