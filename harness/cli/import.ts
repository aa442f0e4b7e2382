import type { Command } from 'commander';
import type { SourceFlags } from '../fetch/store.js';
import { InputError } from '../support/errors.js';
import { expandWildcards } from '../support/wildcards.js';
import { reportFailure } from './failure.js';
import { addCacheOptions, storeFor } from './source-options.js';

const HELP = `
Files are recognised by their hash, whatever their names, and copied into the
cache.
Exit status 2 means that a path held nothing that the manifest lists; the other
paths are still imported.

Examples:
  dxc-backcompat import dxc_2023_08_14.zip
  dxc-backcompat import third_party/dxc/dxil.dll downloads`;

async function importPaths(paths: string[], options: SourceFlags): Promise<void> {
  const store = storeFor(options);
  const goingOnAfterBadInput = (work: Promise<void>): Promise<void> =>
    work.catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      process.exitCode = reportFailure(error);
    });
  const importPath = async (target: string): Promise<void> => {
    for (const { file, what, kept } of await store.import(target)) {
      console.log(kept ? `Imported ${what} from ${file}` : `Left out ${file}: it is ${what}`);
    }
  };
  const importMatches = async (pattern: string): Promise<void> => {
    for (const target of expandWildcards([pattern])) await goingOnAfterBadInput(importPath(target));
  };
  for (const pattern of paths) await goingOnAfterBadInput(importMatches(pattern));
}

export function register(program: Command): void {
  const command = program
    .command('import')
    .description('put binaries that you already have into the cache')
    .argument('<path...>', 'a release archive, a library, an npm tarball, or a folder that holds any of them');
  addCacheOptions(command).addHelpText('after', HELP).action(importPaths);
}
