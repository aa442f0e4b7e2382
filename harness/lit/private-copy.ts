import { accessSync, constants, mkdirSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { isFile, isFolder, isInside } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import { readTextFile } from '../support/text.js';
import { DEFAULT_CONFIG } from './config/local-config.js';
import { copyFileWritable, filesBelow } from './copy.js';

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n\0]+)[">]/gm;

function isSmallReadableFile(file: string): boolean {
  try {
    accessSync(file, constants.R_OK);
    return isFile(file) && statSync(file).size <= LIMITS.textFileBytes;
  } catch {
    return false;
  }
}

/** What a test may use without naming it: its folder's Inputs, and the small files beside it that are not tests. */
function companionsOf(folder: string): string[] {
  const isTest = (name: string): boolean => DEFAULT_CONFIG.suffixes.includes(path.extname(name).toLowerCase());
  const others = readdirSync(folder).filter((name) => !isTest(name));
  return [path.join(folder, 'Inputs'), ...others.map((name) => path.join(folder, name)).filter(isSmallReadableFile)];
}

function includesOf(file: string, testFolder: string): string[] {
  if (!isSmallReadableFile(file)) return [];
  const names = [...readTextFile(file).matchAll(INCLUDE)].map(([, name = '']) => name.replaceAll('\\', '/'));
  return names
    .filter((name) => !path.isAbsolute(name))
    .flatMap((name) => [path.resolve(file, '..', name), path.resolve(testFolder, name)])
    .filter(isFile);
}

function neededFiles(file: string, named: readonly string[], scratch: string): Set<string> {
  const folder = path.dirname(file);
  const starts = new Set([file, ...named, ...companionsOf(folder)]);
  const needed = new Set([...starts].flatMap(filesBelow).filter((found) => !isInside(scratch, found)));
  // A set's iterator also visits what is added meanwhile, so includes of includes are found.
  for (const found of needed) for (const included of includesOf(found, folder)) needed.add(included);
  return needed;
}

function commonFolder(start: string, files: Iterable<string>): string {
  let folder = start;
  for (const file of files) {
    while (!isInside(folder, file) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  }
  return folder;
}

/** Copies a test and what it needs into the scratch folder, laid out as in the source tree. Returns the test's copy. */
export async function copyForWriting(
  file: string,
  named: readonly string[],
  scratch: string,
  signal: AbortSignal,
): Promise<string> {
  const needed = neededFiles(file, named, scratch);
  // Paths that do not exist yet count too, so that no `..` leads out of the copy.
  const top = path.dirname(commonFolder(path.dirname(file), [...needed, ...named]));
  const copyOf = (original: string): string => path.join(scratch, 'Source', path.relative(top, original));
  const folders = [...needed, ...named].flatMap((one) => [one, path.dirname(one)]);
  for (const folder of new Set(folders)) if (isFolder(folder)) mkdirSync(copyOf(folder), { recursive: true });
  for (const original of needed) {
    signal.throwIfAborted();
    if (isFile(original)) await copyFileWritable(original, copyOf(original));
  }
  return copyOf(file);
}
