import type { Command } from 'commander';
import { readAndMerge } from '../results/merge.js';
import { expandWildcards } from '../support/wildcards.js';
import { addPublishOptions, preparePublishing, type PublishOptions } from './publish.js';

const HELP = `
Examples:
  dxc-backcompat report backcompat-results --list-unvalidated
  dxc-backcompat report shard-1 shard-2 shard-3 --out merged
  dxc-backcompat report shards --baseline last-night --out site

Exit status: 0 passed, 1 failed, 2 bad input or results that cannot be merged,
3 incomplete (as with a shard missing), 130 the saved run was interrupted.`;

export function register(program: Command): void {
  const command = program
    .command('report')
    .description('merge saved results and write their reports')
    .argument('<results...>', 'a results.json, its folder, or a folder of such folders');
  addPublishOptions(command)
    .addHelpText('after', HELP)
    .action(async (paths: string[], options: PublishOptions) => {
      process.exitCode = await preparePublishing(options).publish(readAndMerge(expandWildcards(paths)));
    });
}
