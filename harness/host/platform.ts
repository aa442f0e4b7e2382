import { closeSync, openSync, readSync } from 'node:fs';
import type { Platform, Release } from '../manifest/manifest.js';

export const NATIVE_PLATFORM: Platform = process.platform === 'win32' ? 'windows' : 'linux';

/** The variable by which dxc and dxv are given a validator. */
export const VALIDATOR_VARIABLE = 'DXC_DXIL_DLL_PATH';

/** What a binary was built for, by its first bytes. A script is built for nothing. */
export function binaryPlatform(head: Buffer): Platform | undefined {
  const text = head.toString('latin1', 0, 4);
  if (text.startsWith('MZ')) return 'windows';
  return text === '\x7fELF' ? 'linux' : undefined;
}

export function platformOfBinary(file: string): Platform | undefined {
  const magic = Buffer.alloc(4);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, magic);
  } finally {
    closeSync(descriptor);
  }
  return binaryPlatform(magic);
}

/** The builds of a release that may run here, best first. Whatever is pinned has a Windows build. */
export function platformsToTry(release: Release | undefined, preferred: Platform = NATIVE_PLATFORM): Platform[] {
  const platforms = new Set<Platform>([preferred, NATIVE_PLATFORM, 'windows']);
  return [...platforms].filter((platform) => platform === 'windows' || release?.assets[platform] !== undefined);
}

export function needsWine(platform: Platform): boolean {
  return platform === 'windows' && NATIVE_PLATFORM !== 'windows';
}

/** A path as a program of that platform must be given it. Wine shows the whole file system as drive Z. */
export function toGuestPath(platform: Platform, file: string): string {
  return needsWine(platform) && file.startsWith('/') ? `Z:${file.replaceAll('/', '\\')}` : file;
}

export function fromGuestPath(platform: Platform, file: string): string {
  return needsWine(platform) ? file.replace(/^Z:/i, '').replaceAll('\\', '/') : file;
}
