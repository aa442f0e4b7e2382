import { chmod, copyFile, mkdir } from 'node:fs/promises';
import path from 'node:path';
import { FILE_NAMES, type Platform } from '../../manifest/manifest.js';
import type { UnpackOptions } from './budget.js';
import { unpack } from './unpack.js';

/** Where a release keeps its x64 binaries, perhaps below a top-level folder. A Linux name may be a link to a numbered one. */
const PLACES: Record<Platform, RegExp> = {
  windows: /(^|\/)bin\/x64\/(dxil\.dll|dxcompiler\.dll|dx[cv]\.exe)$/i,
  linux: /(^|\/)(bin\/(x64\/)?dx[cv](-[\d.]+)?|lib\/(x64\/)?libdx(il|compiler)\.so(\.[\d.]+)?)$/,
};
const ANYWHERE_BUT_OTHER_MACHINES = /^(?!(.*\/)?(x86|arm64\w*)\/)(.*\/)?(dxil\.dll|dxcompiler\.dll|dx[cv]\.exe)$/i;

/** From the usual names of DXC's binaries (`dxil.dll`) to unpacked files. */
export type Binaries = Map<string, string>;

async function unpackBinaries(
  archive: string,
  platform: Platform,
  scratch: string,
  options: UnpackOptions,
): Promise<Binaries> {
  const entries = await unpack(archive, scratch, options);
  const depthOf = (name: string): number => name.split('/').length;
  // An archive may carry a whole build tree further down; the release's own files are the topmost.
  entries.sort((left, right) => depthOf(left.name) - depthOf(right.name));
  const files: Binaries = new Map();
  for (const fileName of Object.values(FILE_NAMES[platform])) {
    const entry = entries.find(({ name }) => path.posix.basename(name).toLowerCase() === fileName);
    if (entry) files.set(fileName, entry.file);
  }
  return files;
}

/** The binaries of a release archive. All else is skipped. */
export function unpackRelease(
  archive: string,
  platform: Platform,
  scratch: string,
  signal?: AbortSignal,
): Promise<Binaries> {
  return unpackBinaries(archive, platform, scratch, { wanted: (name) => PLACES[platform].test(name), signal });
}

/** The x64 Windows binaries of an archive that need not be laid out as a release is. */
export function unpackBuild(archive: string, scratch: string, signal?: AbortSignal): Promise<Binaries> {
  return unpackBinaries(archive, 'windows', scratch, {
    wanted: (name) => ANYWHERE_BUT_OTHER_MACHINES.test(name),
    signal,
  });
}

/** Puts an unpacked binary in its place. Neither unpacking nor the older Linux releases give it its execute bit. */
export async function copyBinary(file: string, target: string): Promise<void> {
  await mkdir(path.dirname(target), { recursive: true });
  await copyFile(file, target);
  await chmod(target, 0o755);
}
