import { constants } from 'node:buffer';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { InputError, messageOf } from '../support/errors.js';
import { isFile, isFolder } from '../support/files.js';
import { PACKAGE_NAME } from '../support/package.js';
import { decodeText, readBoundedFile } from '../support/text.js';
import { cellKey, pairKey } from './keys.js';
import { FORMAT_VERSION, resultsSchema, type Results } from './schema.js';

export const RESULTS_FILE = 'results.json';
/** Where a run goes when another program holds results.json open. */
const SAVED_BESIDE = /^results\.\d{8}T\d{6}\.json$/;

function damaged(file: string, cause: string): InputError {
  return new InputError(`${file} is damaged: ${cause}.`, 'Use another copy of it, or run the tests again.');
}

function parseJson(file: string): unknown {
  const text = decodeText(readBoundedFile(file, constants.MAX_STRING_LENGTH));
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position === undefined ? '' : ` at line ${text.slice(0, Number(position)).split('\n').length}`;
    throw damaged(file, `it is cut short or is not JSON${line}`);
  }
}

function checkFormat(file: string, data: unknown): void {
  const version = z.object({ formatVersion: z.number() }).safeParse(data).data?.formatVersion;
  if (version === undefined) {
    throw new InputError(
      `${file} does not hold results: it has no formatVersion.`,
      `Name the ${RESULTS_FILE} that run or sweep wrote, or its folder.`,
    );
  }
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${file} has format version ${version}, and this ${PACKAGE_NAME} reads version ${FORMAT_VERSION}.`,
      `Update ${PACKAGE_NAME}.`,
    );
  }
}

/** What the schema cannot say. Any of these would make the counts wrong. */
function findContradiction({ pairs, cells, shards }: Results): string | undefined {
  const pairKeys = new Set(pairs.map(pairKey));
  if (pairKeys.size < pairs.length) return 'it lists a pair twice';
  const seen = new Set<string>();
  for (const [index, cell] of cells.entries()) {
    if (!pairKeys.has(pairKey(cell))) return `cells[${index}] belongs to no pair`;
    if (seen.has(cellKey(cell))) return `cells[${index}] repeats an earlier cell`;
    seen.add(cellKey(cell));
  }
  return shards?.present.some((index) => index > shards.count) ? 'it holds a shard beyond the count' : undefined;
}

/** The folder's results.json, unless a later run could not replace it and was saved beside it. */
export function resultsFileIn(folder: string): string {
  const own = path.join(folder, RESULTS_FILE);
  const names = isFile(own) ? readdirSync(folder) : [];
  const newest = names
    .filter((name) => SAVED_BESIDE.test(name))
    .sort()
    .at(-1);
  if (newest === undefined) return own;
  const beside = path.join(folder, newest);
  const startOf = (file: string): number => Date.parse(readResults(file).startedAt);
  return startOf(beside) > startOf(own) ? beside : own;
}

export function readResults(fileOrFolder: string): Results {
  const file = isFolder(fileOrFolder) ? resultsFileIn(fileOrFolder) : fileOrFolder;
  const data = parseJson(file);
  checkFormat(file, data);
  const parsed = resultsSchema.safeParse(data);
  if (!parsed.success) {
    const [issue] = parsed.error.issues as [z.core.$ZodIssue];
    throw damaged(file, `${z.core.toDotPath(issue.path)}: ${issue.message}`);
  }
  const contradiction = findContradiction(parsed.data);
  if (contradiction) throw damaged(file, contradiction);
  return parsed.data;
}

/** The JSON files in a folder, but for its own results, and the results in the folders directly below it. */
export function findFilesBelow(folder: string): string[] {
  const hasOwn = isFile(path.join(folder, RESULTS_FILE));
  return readdirSync(folder)
    .filter((name) => name !== RESULTS_FILE && !(hasOwn && SAVED_BESIDE.test(name)))
    .sort()
    .map((name) => (name.endsWith('.json') ? path.join(folder, name) : resultsFileIn(path.join(folder, name))))
    .filter(isFile);
}

/**
 * A results file, a folder with one, or a folder of such folders, as CI's downloaded artifacts are.
 * This spares a wildcard, which Windows shells do not expand.
 */
export function findResultFiles(fileOrFolder: string): string[] {
  if (!isFolder(fileOrFolder)) return [fileOrFolder];
  const own = resultsFileIn(fileOrFolder);
  return isFile(own) ? [own] : findFilesBelow(fileOrFolder);
}
