import { accessSync, closeSync, constants, existsSync, openSync, readSync, readdirSync, rmSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { InputError, codeOf } from '../support/errors.js';
import { isFile, isFolder, writeFileAtomically } from '../support/files.js';
import { isRunning } from '../support/owner.js';
import { PACKAGE_NAME } from '../support/package.js';

export interface OutputFile<Source> {
  name: string;
  /** Text near the start of the file, which shows that this tool wrote it. */
  mark: string;
  render(source: Source): string;
}

const HEAD_BYTES = 512;
const PARTIAL_FILE = /^(?<name>.+)\.(?<pid>\d+)-[\da-f]{8}\.partial$/;
const CHOOSE_ANOTHER = 'Choose another folder with --out.';

function headOf(file: string): string {
  const descriptor = openSync(file, 'r');
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return head.toString('utf8', 0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

function isReplaceable(file: string, mark: string): boolean {
  if (!existsSync(file)) return true;
  if (!isFile(file)) return false;
  // A formatter may have laid the file out anew, and an empty one holds nothing to lose.
  const head = headOf(file).replace(/\s/g, '');
  return head === '' || head.includes(mark.replace(/\s/g, ''));
}

function nearestExisting(folder: string): string {
  const parent = path.dirname(folder);
  return existsSync(folder) || parent === folder ? folder : nearestExisting(parent);
}

/** Refuses a folder that cannot be written, or in which a report would replace somebody's file. It writes nothing. */
export function checkOutputFolder(folder: string, files: readonly Omit<OutputFile<never>, 'render'>[]): void {
  const existing = nearestExisting(folder);
  if (!isFolder(existing))
    throw new InputError(`Cannot write into ${folder}: ${existing} is not a folder.`, CHOOSE_ANOTHER);
  try {
    accessSync(existing, constants.W_OK);
  } catch (error) {
    throw new InputError(
      `Cannot write into ${folder}: ${existing} is not writable (${codeOf(error)}).`,
      CHOOSE_ANOTHER,
    );
  }
  const foreign = files.find(({ name, mark }) => !isReplaceable(path.join(folder, name), mark));
  if (foreign) {
    throw new InputError(
      `${path.join(folder, foreign.name)} was not written by ${PACKAGE_NAME}, and a report would replace it.`,
      'Move it away, or choose another folder with --out.',
    );
  }
}

/** A hard kill in mid-write leaves one behind. */
function clearPartialFiles(folder: string, names: readonly string[]): void {
  for (const entry of readdirSync(folder)) {
    const { name = '', pid } = PARTIAL_FILE.exec(entry)?.groups ?? {};
    if (names.includes(name) && !isRunning(Number(pid))) rmSync(path.join(folder, entry), { force: true });
  }
}

/** Renders one file at a time, so that only one is in memory. */
export async function writeOutputFiles<Source>(
  folder: string,
  files: readonly OutputFile<Source>[],
  source: Source,
): Promise<void> {
  checkOutputFolder(folder, files);
  await mkdir(folder, { recursive: true });
  clearPartialFiles(
    folder,
    files.map(({ name }) => name),
  );
  for (const file of files) await writeFileAtomically(path.join(folder, file.name), file.render(source));
}
