import { mkdirSync, mkdtempSync, readFileSync, readdirSync, readlinkSync, realpathSync, rmSync } from 'node:fs';
import { hostname, tmpdir, userInfo } from 'node:os';
import path from 'node:path';
import { UnavailableError, codeOf, messageOf } from './errors.js';
import { sha256 } from './files.js';
import { PACKAGE_NAME } from './package.js';

/** Every child of a run carries its scratch folder in this variable, so that it can be found after a hard kill. */
const OWNER_VARIABLE = 'BACKCOMPAT_SCRATCH';

// These serve every Wine program of the prefix, those of other runs too, and end by themselves.
const WINE_SERVICE = /^(\S*wineserver|C:\\windows\\)/i;

function orElse<Value>(attempt: () => Value, fallback: Value): Value {
  try {
    return attempt();
  } catch {
    return fallback;
  }
}

/** A process number means something only to the same user, machine and container. */
function folderPrefix(): string {
  const place = [
    hostname(),
    orElse(() => userInfo().username, ''),
    orElse(() => readlinkSync('/proc/self/ns/pid'), ''),
  ];
  return `${PACKAGE_NAME}-${sha256(place.join('\n')).slice(0, 6)}-`;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Windows ends a process's children with it; Linux leaves them running. */
function killProcessesOf(folder: string): void {
  for (const pid of orElse(() => readdirSync('/proc'), []).filter((name) => /^\d+$/.test(name))) {
    const read = (name: string): string => orElse(() => readFileSync(`/proc/${pid}/${name}`, 'utf8'), '');
    const isOwned = read('environ').split('\0').includes(`${OWNER_VARIABLE}=${folder}`);
    if (isOwned && !WINE_SERVICE.test(read('cmdline'))) orElse(() => process.kill(Number(pid), 'SIGKILL'), false);
  }
}

/** What cannot be removed now, because a dying process holds it, is removed by the next run. */
export function removeFolder(folder: string): void {
  orElse(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }), undefined);
}

function clearAway(folder: string): void {
  killProcessesOf(folder);
  removeFolder(folder);
}

function clearAbandoned(parent: string, prefix: string): void {
  for (const name of orElse(() => readdirSync(parent), [])) {
    const pid = name.startsWith(prefix) ? Number.parseInt(name.slice(prefix.length)) : 0;
    if (pid > 0 && !isAlive(pid)) clearAway(path.join(parent, name));
  }
}

function createFolder(): string {
  try {
    const parent = realpathSync.native(tmpdir());
    const prefix = folderPrefix();
    clearAbandoned(parent, prefix);
    return mkdtempSync(path.join(parent, `${prefix}${process.pid}-`));
  } catch (error) {
    throw new UnavailableError(
      `Cannot make a temporary folder in ${tmpdir()}: ${messageOf(error)}`,
      'Free some space there, or set TMPDIR (TEMP on Windows) to another folder.',
    );
  }
}

/** The temporary folder of one run. Making one clears what killed runs left behind. */
export class Scratch {
  readonly folder: string;
  private placeCount = 0;

  constructor() {
    this.folder = createFolder();
    process.once('exit', this.close);
  }

  /** To be part of the environment of every child. */
  get environment(): Record<string, string> {
    return { [OWNER_VARIABLE]: this.folder };
  }

  /** A path that nothing else uses. */
  newPath(): string {
    return path.join(this.folder, String(++this.placeCount));
  }

  newFolder(): string {
    const folder = this.newPath();
    mkdirSync(folder);
    return folder;
  }

  readonly close = (): void => {
    process.off('exit', this.close);
    clearAway(this.folder);
  };
}
