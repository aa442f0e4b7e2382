import { accessSync, constants, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import which from 'which';
import type { Store } from '../fetch/store.js';
import { UnavailableError, orElse } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { runProcess, type Environment } from '../support/process.js';
import type { Scratch } from '../support/scratch.js';

export interface Wine {
  program: string;
  prefix: string;
  /** To be laid over a child's environment. */
  environment: Environment;
}

const READY_FILE = 'ready-for-dxc-backcompat';

const SETTINGS: Environment = {
  WINEDEBUG: '-all',
  WINEARCH: 'win64',
  // No offers to install Mono or Gecko, no menu entries, and no debugger, which would keep a crashed process alive.
  WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe,winedbg.exe=',
  WINEPATH: undefined,
  DISPLAY: undefined,
  WAYLAND_DISPLAY: undefined,
  // Wine reads file names in the locale's encoding.
  LC_ALL: 'C.UTF-8',
};

export function findWine(): string {
  const program = which.sync('wine', { nothrow: true }) ?? which.sync('wine64', { nothrow: true });
  if (program) return program;
  throw new UnavailableError(
    'Windows binaries need Wine here, and it is not on PATH.',
    'Install Wine; on Debian and Ubuntu: sudo apt-get install --no-install-recommends wine wine64',
  );
}

interface WineNeeds {
  store: Store;
  scratch: Scratch;
  signal: AbortSignal;
  note(text: string): void;
}

async function createPrefix({ program, prefix, environment }: Wine, needs: WineNeeds): Promise<void> {
  needs.note(`Setting up Wine in ${prefix}. This takes about 20 seconds and 700 MB.`);
  rmSync(prefix, { recursive: true, force: true });
  mkdirSync(prefix, { recursive: true });
  const { folder } = needs.scratch;
  // Node refuses to start on the Windows version that a new prefix claims to be.
  const { exitCode, stdout } = await runProcess(program, ['winecfg', '-v', 'win10'], {
    cwd: folder,
    scratch: folder,
    env: { ...process.env, ...needs.scratch.environment, ...environment },
    mergeStderr: true,
    signal: needs.signal,
  });
  if (exitCode !== 0) {
    rmSync(prefix, { recursive: true, force: true });
    throw new UnavailableError(
      `Wine could not set up ${prefix}: ${stdout.toString().trim() || `exit status ${exitCode}`}`,
      'Check that 64-bit Wine is installed, and that the disk has 700 MB free.',
    );
  }
  writeFileSync(path.join(prefix, READY_FILE), '');
}

/** Wine writes to its prefix on every start, and refuses one that belongs to another user. */
function canHoldPrefix(folder: string): boolean {
  return orElse(() => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return statSync(folder).uid === process.getuid?.();
  }, false);
}

/** Wine with a prefix of the tool's own, so that nothing installed in the user's can be found by a compiler. */
export async function prepareWine(needs: WineNeeds): Promise<Wine> {
  const cached = path.join(needs.store.cacheFolder, 'wine');
  const program = findWine();
  const prefix = canHoldPrefix(cached) ? cached : needs.scratch.newPath();
  const wine = { program, prefix, environment: { ...SETTINGS, WINEPREFIX: prefix } };
  const isReady = (): boolean => isFile(path.join(prefix, READY_FILE));
  const create = async (): Promise<void> => (isReady() ? undefined : createPrefix(wine, needs));
  if (!isReady()) await (prefix === cached ? needs.store.withLock('wine', create) : create());
  return wine;
}
