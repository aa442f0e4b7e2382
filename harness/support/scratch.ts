import { mkdirSync, mkdtempSync, readFileSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { UnavailableError, messageOf, orElse } from './errors.js';
import { MACHINE, isRunning } from './owner.js';
import { PACKAGE_NAME } from './package.js';

/** Every child of a run carries its scratch folder in this variable, so that it can be found after a hard kill. */
const OWNER_VARIABLE = 'BACKCOMPAT_SCRATCH';

const PREFIX = `${PACKAGE_NAME}-${MACHINE}-`;

// These serve every Wine program of the prefix, those of other runs too, and end by themselves.
const WINE_SERVICE = /^(\S*wineserver|C:\\windows\\)/i;

/** Windows ends a process's children with it; Linux leaves them running. */
function killProcessesOf(folder: string): void {
  for (const pid of orElse(() => readdirSync('/proc'), []).filter((name) => /^\d+$/.test(name))) {
    const read = (name: string): string => orElse(() => readFileSync(`/proc/${pid}/${name}`, 'utf8'), '');
    const isOwned = read('environ').split('\0').includes(`${OWNER_VARIABLE}=${folder}`);
    if (isOwned && !WINE_SERVICE.test(read('cmdline'))) orElse(() => process.kill(Number(pid), 'SIGKILL'), false);
  }
}

/** What cannot be removed now, because a dying process holds it, is removed by the next run. */
function removeFolder(folder: string): void {
  orElse(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }), undefined);
}

function clearAway(folder: string): void {
  killProcessesOf(folder);
  removeFolder(folder);
}

function clearAbandoned(parent: string): void {
  for (const name of orElse(() => readdirSync(parent), [])) {
    const pid = name.startsWith(PREFIX) ? Number.parseInt(name.slice(PREFIX.length)) : 0;
    if (pid > 0 && !isRunning(pid)) clearAway(path.join(parent, name));
  }
}

function createFolder(): string {
  try {
    const parent = realpathSync.native(tmpdir());
    clearAbandoned(parent);
    return mkdtempSync(path.join(parent, `${PREFIX}${process.pid}-`));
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
