import path from 'node:path';
import { FILE_NAMES, type Platform } from '../../manifest/manifest.js';
import type { UnpackOptions } from './budget.js';
import { unpack } from './unpack.js';

/** Where a release keeps its x64 binaries, perhaps below a top-level folder. A Linux name may be a link to a numbered one. */
const PLACES: Record<Platform, RegExp> = {
  windows: /(^|\/)bin\/x64\/(dxil\.dll|dxcompiler\.dll|dx[cv]\.exe)$/i,
  linux: /(^|\/)(bin\/dx[cv](-[\d.]+)?|lib\/libdx(il|compiler)\.so(\.[\d.]+)?)$/,
};

/** The binaries of a release archive, from their usual names (`dxil.dll`) to unpacked files. All else is skipped. */
export async function unpackRelease(
  archive: string,
  platform: Platform,
  scratch: string,
  signal: UnpackOptions['signal'],
): Promise<Map<string, string>> {
  const entries = await unpack(archive, scratch, { wanted: (name) => PLACES[platform].test(name), signal });
  const depthOf = (name: string): number => name.split('/').length;
  // An archive may carry a whole build tree further down; the release's own files are the topmost.
  entries.sort((left, right) => depthOf(left.name) - depthOf(right.name));
  const files = new Map<string, string>();
  for (const fileName of Object.values(FILE_NAMES[platform])) {
    const entry = entries.find(({ name }) => path.posix.basename(name).toLowerCase() === fileName);
    if (entry) files.set(fileName, entry.file);
  }
  return files;
}
