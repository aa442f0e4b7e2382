import path from 'node:path';
import { optionValues, type DxcArguments } from '../dxc/arguments.js';
import { fromGuestPath } from '../host/platform.js';
import type { Dependency } from '../host/protocol.js';
import type { Platform } from '../manifest/manifest.js';
import { searchIncludes } from './includes.js';

const OPENED_FILE = /^(?:; )?Opening file \[(.*)\], stack top \[\d+\]\r?\n/gm;
const FILE_OPTIONS = ['include', 'imacros', 'import-binding-table', 'setrootsignature', 'setprivate'];

/**
 * What a dxc executable may read for this compile, or undefined when that cannot be known in full. dxc's own list
 * (`-H`) does not serve: it leaves out the places that were tried in vain, where a new file would be found.
 */
export function predictDependencies(args: DxcArguments): Dependency[] | undefined {
  if (optionValues(args, 'D').some((define) => define.includes('__has_include'))) return undefined;
  const files = [...args.inputs, ...optionValues(args, ...FILE_OPTIONS)];
  const { dependencies, isComplete } = searchIncludes(files, optionValues(args, 'I'));
  return isComplete ? dependencies : undefined;
}

/**
 * Holds a prediction to what `dxc -H` printed. A file that was not foreseen voids it, and so does a name that cannot be
 * read back: dxc.exe prints names in the console's code page.
 */
export function confirmDependencies(
  predicted: Dependency[] | undefined,
  output: string,
  platform: Platform,
): Dependency[] | undefined {
  const present = new Set(predicted?.flatMap(([file, hash]) => (hash ? [file] : [])));
  const opened = [...output.matchAll(OPENED_FILE)].map(([, file = '']) => path.resolve(fromGuestPath(platform, file)));
  return opened.every((file) => present.has(file)) ? predicted : undefined;
}

export const withoutOpenedFiles = (output: string): string => output.replace(OPENED_FILE, '');
