import type { Command } from 'commander';
import { openStore, type SourceFlags, type Store, type StoreHooks } from '../fetch/store.js';
import { showDownloads } from './download-progress.js';
import { interruption } from './interruption.js';

export function addManifestOption(command: Command): Command {
  return command.option(
    '--manifest <file>',
    'the list of releases and their hashes (BACKCOMPAT_MANIFEST; default: the shipped validators.yaml)',
  );
}

export function addCacheOptions(command: Command): Command {
  return addManifestOption(command).option(
    '--cache <dir>',
    'where binaries are kept (BACKCOMPAT_CACHE; default: a folder for each user)',
  );
}

export function addSourceOptions(command: Command): Command {
  return addCacheOptions(command)
    .option('--sources <names>', 'where to download from, in order (BACKCOMPAT_SOURCES; default: github,npm)')
    .option(
      '--mirror <url-or-dir>',
      'a source to ask first, which holds release archives as <tag>/<file name> (BACKCOMPAT_MIRROR)',
    )
    .option('--offline', 'use only the cache, and a mirror that is a folder (BACKCOMPAT_OFFLINE=1)');
}

/** Shows downloads on stderr, and stops them at Ctrl-C. */
export function storeHooks(): StoreHooks {
  return { signal: interruption.signal(), onProgress: showDownloads(process.stderr) };
}

export function storeFor(options: SourceFlags): Store {
  return openStore(options, storeHooks());
}
