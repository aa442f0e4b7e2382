import { stat } from 'node:fs/promises';
import path from 'node:path';
import { FILE_NAMES, PLATFORMS, releaseWithFile } from '../manifest/manifest.js';
import { InputError } from '../support/errors.js';
import { hashFile, isFolder } from '../support/files.js';
import { LIMITS, formatBytes } from '../support/limits.js';
import { PACKAGE_NAME } from '../support/package.js';
import { archiveFormat, readHead } from './archive/unpack.js';
import { Refusal } from './faults.js';
import { installAsset, installItem, installPackage, packageHash, type InstallContext } from './install.js';
import { allItems, archiveHashes, describeItem, fileHashes, type Item } from './items.js';
import { cannotRead, walkFiles } from './walk.js';

export interface Imported {
  file: string;
  /** What the file turned out to be, or to hold. */
  what: string;
  /** False for a file that is known, but of no use by itself or not what its name says. */
  kept: boolean;
}

const TOOLS = PLATFORMS.flatMap((platform) => [FILE_NAMES[platform].dxc, FILE_NAMES[platform].dxv]);

async function importArchive(context: InstallContext, file: string, sha256: string): Promise<Item[]> {
  const items = allItems(context.manifest);
  const sha512 = await hashFile(file, 'sha512');
  const inAsset = items.find((item) => archiveHashes(item).some((hash) => hash === sha256 || hash === sha512));
  if (inAsset) {
    const held = await installAsset(context, inAsset, file, 'import');
    if (held.length > 0) return held;
    throw new Refusal(`it has the hash of ${inAsset.owner}'s archive, but holds no x64 ${inAsset.fileName}`);
  }
  const npm = items.find((item) => item.npm && packageHash(item.npm) === sha512)?.npm;
  return npm ? installPackage(context, npm, file) : [];
}

async function importLibrary(context: InstallContext, file: string, hash: string): Promise<Item[]> {
  const items = allItems(context.manifest).filter((item) => fileHashes(item).includes(hash));
  for (const item of items) {
    await installItem(context.cache, item, new Map([[item.fileName, file]]), { hash, source: 'import' });
  }
  return items;
}

async function importFile(context: InstallContext, file: string): Promise<Imported[]> {
  const hash = await hashFile(file).catch((error: unknown) => Promise.reject(cannotRead(file, error)));
  const importAs = archiveFormat(await readHead(file)) ? importArchive : importLibrary;
  const items = await importAs(context, file, hash).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw new InputError(`Cannot import ${file}: ${error.message}.`, 'Check its entry in the manifest.');
  });
  if (items.length > 0) return items.map((item) => ({ file, what: describeItem(item), kept: true }));
  const owner = releaseWithFile(context.manifest, hash, TOOLS);
  return owner ? [{ file, what: `an executable of ${owner.name}; those come only from its archive`, kept: false }] : [];
}

function misnamed({ manifest }: InstallContext, file: string): Imported[] {
  const namesake = manifest.releases.find(({ assets }) =>
    Object.values(assets).some(({ name }) => name === path.basename(file)),
  );
  if (!namesake) return [];
  return [{ file, what: `named like the archive of ${namesake.name}, but has another hash`, kept: false }];
}

async function nothingPinned(context: InstallContext, target: string, notes: Imported[]): Promise<InputError> {
  const details = notes.map(({ file, what }) => `\n${file} is ${what}.`).join('');
  const what = isFolder(target) ? `No file in ${target} has` : `${target} does not have`;
  const hash = isFolder(target) || details ? '' : ` Its SHA-256 is ${await hashFile(target)}.`;
  return new InputError(
    `${what} a hash that ${context.manifest.file} pins.${hash}${details}`,
    "Import a release's archive exactly as it was published, or its x64 library. " +
      `Any other validator can be tested by its path: ${PACKAGE_NAME} run <path>`,
  );
}

/** Recognises files by hash alone, so an unknown archive is never opened. Throws when it knows nothing there. */
export async function importPath(context: InstallContext, target: string): Promise<Imported[]> {
  const recognised: Imported[] = [];
  const notes: Imported[] = [];
  let files = 0;
  for await (const file of walkFiles(path.resolve(target))) {
    context.signal?.throwIfAborted();
    files++;
    if ((await stat(file)).size > LIMITS.archiveBytes) {
      notes.push({ file, what: `above the limit of ${formatBytes(LIMITS.archiveBytes)}`, kept: false });
      continue;
    }
    const imported = await importFile(context, file);
    recognised.push(...imported);
    if (imported.length === 0) notes.push(...misnamed(context, file));
  }
  if (files === 0) throw new InputError(`${target} holds no file.`, 'Give an archive, a library or a folder of them.');
  if (recognised.length === 0) throw await nothingPinned(context, target, notes);
  return [...recognised, ...notes];
}
