import {
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { InputError, codeOf, messageOf } from '../support/errors.js';
import { isFile, isFolder, isHeldOpen, writeFileAtomically } from '../support/files.js';
import { isRunning } from '../support/owner.js';
import { PACKAGE_NAME } from '../support/package.js';
import { oneLine, withoutCommands } from './escape.js';

export interface MarkedFile {
  name: string;
  /** Text near the start of the file, which shows that this tool wrote it. */
  mark: string;
}

export interface OutputFile<Source> extends MarkedFile {
  render(source: Source): string;
}

/** A file that could not be replaced or removed, and so still tells of an earlier run. */
export interface HeldFile {
  file: string;
  /** Where its new content went instead. */
  savedAs?: string;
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

function ownerOf(file: string, mark: string): 'nobody' | 'this-tool' | 'somebody' | 'unreadable' {
  if (!existsSync(file)) return 'nobody';
  if (!isFile(file)) return 'somebody';
  try {
    // A formatter may have laid the file out anew, and an empty one holds nothing to lose.
    const head = headOf(file).replace(/\s/g, '');
    if (head === '') return 'nobody';
    return head.includes(mark.replace(/\s/g, '')) ? 'this-tool' : 'somebody';
  } catch (error) {
    if (isHeldOpen(error)) return 'unreadable';
    throw error;
  }
}

/** A link that leads nowhere counts as existing: no folder can be made in its place. */
function nearestExisting(folder: string): string {
  try {
    lstatSync(folder);
    return folder;
  } catch {
    const parent = path.dirname(folder);
    return parent === folder ? folder : nearestExisting(parent);
  }
}

/**
 * Only writing shows a full disk, a name that is not allowed, or an access control list on Windows.
 * The missing folders are made inside a folder of our own, so that a parallel run never sees them come and go.
 */
function tryWriting(existing: string, folder: string): void {
  const probe = mkdtempSync(path.join(existing, `.${PACKAGE_NAME}-`));
  try {
    // One at a time: a recursive mkdir never ends when a name is refused with ENOENT.
    let below = probe;
    for (const name of path.relative(existing, folder).split(path.sep).filter(Boolean)) {
      below = path.join(below, name);
      mkdirSync(below);
    }
    writeFileSync(path.join(below, 'probe'), PACKAGE_NAME);
    if (existing !== folder) return;
    // Windows can allow new folders where it allows no new file.
    writeFileSync(`${probe}.probe`, PACKAGE_NAME);
    rmSync(`${probe}.probe`, { maxRetries: 3 });
  } finally {
    rmSync(probe, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Refuses a folder that cannot be written, or in which a report would replace somebody's file. It leaves nothing. */
export function checkOutputFolder(folder: string, files: readonly MarkedFile[]): void {
  const existing = nearestExisting(path.resolve(folder));
  if (!isFolder(existing)) {
    throw new InputError(`Cannot write into ${folder}: ${existing} is not a folder.`, CHOOSE_ANOTHER);
  }
  try {
    tryWriting(existing, path.resolve(folder));
  } catch (error) {
    const cause = codeOf(error) ?? messageOf(error);
    throw new InputError(`Cannot write into ${folder}: ${existing} is not writable (${cause}).`, CHOOSE_ANOTHER);
  }
  const foreign = files.find(({ name, mark }) => ownerOf(path.join(folder, name), mark) === 'somebody');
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

/** Removes those of the files that this tool wrote, unless they hold the text `unless` near their start. */
export function removeOwnFiles(folder: string, files: readonly MarkedFile[], unless?: () => string): HeldFile[] {
  return files.flatMap(({ name, mark }) => {
    const file = path.join(folder, name);
    const owner = ownerOf(file, mark);
    if (owner === 'unreadable') return [{ file }];
    if (owner !== 'this-tool' || (unless && headOf(file).includes(unless()))) return [];
    try {
      rmSync(file, { force: true });
      return [];
    } catch (error) {
      if (isHeldOpen(error)) return [{ file }];
      throw error;
    }
  });
}

async function tryReplacing(file: string, mark: string, content: string): Promise<boolean> {
  if (ownerOf(file, mark) === 'unreadable') return false;
  try {
    await writeFileAtomically(file, content);
    return true;
  } catch (error) {
    if (isHeldOpen(error) && existsSync(file)) return false;
    throw error;
  }
}

/** As `results.20260310T020000.json`. */
function withTime(file: string): string {
  const { dir, name, ext } = path.parse(file);
  return path.join(dir, `${name}.${new Date().toISOString().replace(/[-:]|\.\d+Z/g, '')}${ext}`);
}

/** Where the file of this name in `folder` was written. */
export function writtenPath(folder: string, name: string, held: readonly HeldFile[]): string {
  const file = path.join(folder, name);
  return held.find((each) => each.file === file)?.savedAs ?? file;
}

export function warnOfHeldFile({ file, savedAs }: HeldFile): void {
  const next = savedAs ? `The new one is ${savedAs}.` : 'Close that program and delete the file.';
  const warning = `warning: ${file} is held by another program, and still tells of an earlier run. ${next}`;
  console.error(withoutCommands(oneLine(warning)));
}

/** Renders one file at a time, so that only one is in memory. One that another program holds gets another name. */
export async function writeOutputFiles<Source>(
  folder: string,
  files: readonly OutputFile<Source>[],
  source: Source,
  onHeld: (held: HeldFile) => void = warnOfHeldFile,
): Promise<void> {
  checkOutputFolder(folder, files);
  await mkdir(folder, { recursive: true });
  clearPartialFiles(
    folder,
    files.map(({ name }) => name),
  );
  for (const output of files) {
    const file = path.join(folder, output.name);
    const content = output.render(source);
    if (await tryReplacing(file, output.mark, content)) continue;
    const savedAs = withTime(file);
    await writeFileAtomically(savedAs, content);
    onHeld({ file, savedAs });
  }
}
