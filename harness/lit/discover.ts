import { readdirSync, realpathSync, type Dirent } from 'node:fs';
import path from 'node:path';
import { InputError, messageOf } from '../support/errors.js';
import { isFile, isFolder, isInside, withForwardSlashes } from '../support/files.js';
import { byName } from '../support/order.js';
import { prefixesOf } from '../support/path-tails.js';
import { readTextFile } from '../support/text.js';
import { DEFAULT_CONFIG, applyLocalConfig, type FolderConfig, type SupportRule } from './config/local-config.js';

export interface LitTest {
  /** `prefix` and the path below the suite, with forward slashes. */
  name: string;
  file: string;
  /** The folder, or the single file, that was asked for. */
  suite: string;
  /** Empty for one suite; among several, what tells this one from the others, ending in a slash. */
  prefix: string;
  /** What the lit.local.cfg files above the test say of `config.unsupported`. */
  rules?: readonly SupportRule[];
}

type Found = Pick<LitTest, 'file' | 'rules'>;

const LOCAL_CONFIG = 'lit.local.cfg';
const ROOT_CONFIGS = ['lit.cfg', 'lit.cfg.py'];
const NEVER_SEARCHED = ['Output', '.git', '.svn'];

function isLitRoot(folder: string): boolean {
  return ROOT_CONFIGS.some((name) => isFile(path.join(folder, name)));
}

function configOf(folder: string, inherited: FolderConfig): FolderConfig {
  const file = path.join(folder, LOCAL_CONFIG);
  const base = isLitRoot(folder) ? DEFAULT_CONFIG : inherited;
  return isFile(file) ? applyLocalConfig(base, file, readTextFile(file)) : base;
}

/** What a suite takes from the folders between the nearest lit.cfg and itself. */
function inheritedConfig(suiteFolder: string): FolderConfig {
  const parents: string[] = [];
  for (let folder = realpathSync(suiteFolder); !isLitRoot(folder); parents.unshift(folder)) {
    if (folder === path.dirname(folder)) return DEFAULT_CONFIG;
    folder = path.dirname(folder);
  }
  return parents.reduce((config, folder) => configOf(folder, config), DEFAULT_CONFIG);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort(byName);
  } catch (error) {
    throw new InputError(`Cannot list the tests in ${folder}: ${messageOf(error)}`, 'Check its permissions.');
  }
}

function isTestName(name: string, { suffixes }: FolderConfig): boolean {
  const suffix = path.extname(name).toLowerCase();
  return !name.startsWith('.') && suffixes.some((wanted) => wanted.toLowerCase() === suffix);
}

/** `trail` holds the real paths of the folders being searched, `followed` those of all the links taken so far. */
function* search(folder: string, inherited: FolderConfig, trail: string[], followed: Set<string>): Generator<Found> {
  const config = configOf(folder, inherited);
  const here = [...trail, realpathSync(folder)];
  for (const entry of entriesOf(folder)) {
    const file = path.join(folder, entry.name);
    if (config.excludes.includes(entry.name)) continue;
    if (!entry.isDirectory() && !(entry.isSymbolicLink() && isFolder(file))) {
      if (isTestName(entry.name, config)) yield { file, rules: config.rules };
      continue;
    }
    if (NEVER_SEARCHED.includes(entry.name)) continue;
    if (entry.isSymbolicLink()) {
      const target = realpathSync(file);
      if (followed.has(target) || here.some((open) => isInside(target, open))) continue;
      followed.add(target);
    }
    yield* search(file, config, here, followed);
  }
}

function folderOf(suite: string): string {
  if (isFolder(suite)) return suite;
  if (isFile(suite)) return path.dirname(suite);
  throw new InputError(`The suite ${suite} does not exist.`, 'Give --suite a folder of tests, or one test file.');
}

/** A file that is asked for by name is a test whatever its suffix, as in lit. */
function testsOf(suite: string, folder: string): Iterable<Found> {
  const inherited = inheritedConfig(folder);
  if (suite === folder) return search(folder, inherited, [], new Set());
  return [{ file: suite, rules: configOf(folder, inherited).rules }];
}

/** The tests of each suite, a folder or a single file, sorted by name. */
export function discoverTests(suites: readonly string[]): LitTest[] {
  const folders = new Map(suites.map((suite) => path.resolve(suite)).map((suite) => [suite, folderOf(suite)]));
  const prefixes = folders.size > 1 ? prefixesOf([...folders.values()]) : undefined;
  const tests = new Map<string, LitTest>();
  for (const [suite, folder] of folders) {
    const prefix = prefixes?.get(folder) ?? '';
    for (const found of testsOf(suite, folder)) {
      const name = prefix + withForwardSlashes(path.relative(folder, found.file));
      // Suites that overlap run a file once.
      if (!tests.has(found.file)) tests.set(found.file, { name, suite, prefix, ...found });
    }
  }
  return [...tests.values()].sort(byName);
}
