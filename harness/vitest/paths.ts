import { existsSync } from 'node:fs';
import path from 'node:path';
import { UPSTREAM } from '../matrix/suite/find-suites.js';
import { isFile } from '../support/files.js';
import type { ProjectOptions } from './provided.js';

/** Two letters or more before the colon, so that a drive is no scheme. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const LOOKS_LIKE_PATH = /[\\/]|\.(dll|so|exe)$/i;

/** Makes every path among the options absolute, from `root`. Names such as `1.8.2502` and `ci:main` stay. */
export function withAbsolutePaths(options: ProjectOptions, root: string): ProjectOptions {
  const resolve = (file: string): string => path.resolve(root, file);
  const resolveIf = (exists: (file: string) => boolean, selector: string): string =>
    exists(resolve(selector)) || (LOOKS_LIKE_PATH.test(selector) && !SCHEME.test(selector))
      ? resolve(selector)
      : selector;
  const { suites, compilers, validators, known, manifest, cache, mirror } = options;
  return {
    ...options,
    suites: suites?.map((suite) => (suite === UPSTREAM ? suite : resolve(suite))),
    compilers: compilers?.map((selector) => resolveIf(existsSync, selector)),
    validators: validators
      ?.flatMap((selector) => (isFile(resolve(selector)) ? [selector] : selector.split(',')))
      .map((selector) => resolveIf(isFile, selector.trim())),
    known: known && resolve(known),
    manifest: manifest && resolve(manifest),
    cache: cache && resolve(cache),
    mirror: mirror && (SCHEME.test(mirror) ? mirror : resolve(mirror)),
  };
}
