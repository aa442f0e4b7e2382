import { copyFile, readFile } from 'node:fs/promises';
import path from 'node:path';
import { FILE_NAMES, type Asset, type Manifest, type NpmPackage } from '../manifest/manifest.js';
import { hashFile } from '../support/files.js';
import { copyBinary, unpackRelease } from './archive/layout.js';
import { unpack } from './archive/unpack.js';
import type { Cache } from './cache.js';
import { Refusal } from './faults.js';
import { allItems, archiveHashes, entryName, placeOf, type Item } from './items.js';

export interface InstallContext {
  manifest: Manifest;
  cache: Cache;
  signal?: AbortSignal;
}

async function checkHashes(file: string, pinned: Omit<Asset, 'name'>): Promise<void> {
  for (const algorithm of ['sha256', 'sha512'] as const) {
    if (pinned[algorithm] === undefined) continue;
    const actual = await hashFile(file, algorithm);
    if (actual === pinned[algorithm]) continue;
    throw new Refusal(`wrong hash: its ${algorithm} is ${actual}, and the manifest pins ${pinned[algorithm]}`);
  }
}

export function packageHash(npm: NpmPackage): string {
  return Buffer.from(npm.integrity.slice('sha512-'.length), 'base64').toString('hex');
}

/** The dxc of 1.7.2212 for Linux asks for its library by a numbered name, which that archive does not have. */
async function numberedName(executable: string | undefined): Promise<string | undefined> {
  if (executable === undefined) return undefined;
  return /libdxcompiler\.so(\.\d+)+(?=\0)/.exec(await readFile(executable, 'latin1'))?.[0];
}

/** Makes an item's entry from `files` (usual name to path). A validator never shares a folder with a compiler. */
export async function installItem(
  cache: Cache,
  item: Item,
  files: ReadonlyMap<string, string>,
  origin: { hash: string; source: string },
): Promise<void> {
  const { dxc, dxv } = FILE_NAMES[item.platform];
  await cache.ensure(entryName(item, origin.hash), origin.source, async (folder) => {
    for (const name of item.role === 'compiler' ? [item.fileName, dxc, dxv] : [item.fileName]) {
      const file = files.get(name);
      if (file === undefined) continue;
      const target = path.join(folder, placeOf(item, name));
      await copyBinary(file, target);
      const alias = name === FILE_NAMES.linux.compiler ? await numberedName(files.get(dxc)) : undefined;
      if (alias) await copyFile(target, path.join(path.dirname(target), alias));
    }
  });
}

/** Checks the archive that `wanted` comes in, then caches its validator and its compiler. Gives what it held. */
export async function installAsset(
  { manifest, cache, signal }: InstallContext,
  wanted: Item,
  archive: string,
  source: string,
): Promise<Item[]> {
  const asset = wanted.release?.assets[wanted.platform];
  const [hash] = archiveHashes(wanted);
  if (!asset || !hash) throw new Refusal('it is not pinned');
  await checkHashes(archive, asset);
  return cache.withScratch(async (scratch) => {
    const files = await unpackRelease(archive, wanted.platform, scratch, signal);
    const items = [wanted, ...allItems(manifest).filter(({ role }) => role !== wanted.role)].filter(
      (item) => item.owner === wanted.owner && item.platform === wanted.platform && files.has(item.fileName),
    );
    for (const item of items) await installItem(cache, item, files, { hash, source });
    return items;
  });
}

/** Checks an npm tarball and each pinned file in it, then caches those. Gives what it held. */
export async function installPackage(
  { manifest, cache, signal }: InstallContext,
  npm: NpmPackage,
  tarball: string,
): Promise<Item[]> {
  await checkHashes(tarball, { sha512: packageHash(npm) });
  const items = allItems(manifest).filter((item) => item.npm?.integrity === npm.integrity);
  const paths = items.map((item) => item.npm?.files[item.fileName]?.path);
  return cache.withScratch(async (scratch) => {
    const entries = await unpack(tarball, scratch, { wanted: (name) => paths.includes(name), signal });
    for (const item of items) {
      const pinned = item.npm?.files[item.fileName];
      const file = entries.find(({ name }) => name === pinned?.path)?.file;
      if (!pinned || !file) throw new Refusal(`it does not hold ${pinned?.path}`);
      await checkHashes(file, pinned);
      const origin = { hash: pinned.sha256, source: `npm:${npm.package}` };
      await installItem(cache, item, new Map([[item.fileName, file]]), origin);
    }
    return items;
  });
}
