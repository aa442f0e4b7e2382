import {
  FILE_NAMES,
  PLATFORMS,
  type Manifest,
  type NpmPackage,
  type PinnedCompiler,
  type Platform,
  type Release,
} from '../manifest/manifest.js';

/** Something that the cache can hold: a validator, a compiler, or a part of the runtime for Wine. */
export interface Item {
  role: 'validator' | 'compiler' | 'runtime';
  owner: string;
  platform: Platform;
  /** The one file that it cannot do without, such as `dxil.dll`. */
  fileName: string;
  release?: Release;
  npm?: NpmPackage;
}

function withPackage(item: Item, npm: NpmPackage | undefined): Item {
  return npm?.files[item.fileName] ? { ...item, npm } : item;
}

export function validatorItem(release: Release, platform: Platform): Item {
  const fileName = FILE_NAMES[platform].validator;
  return withPackage({ role: 'validator', owner: release.name, platform, fileName, release }, release.npm);
}

export function compilerItem({ name, release, npm }: PinnedCompiler, platform: Platform): Item {
  const fileName = FILE_NAMES[platform].compiler;
  return withPackage({ role: 'compiler', owner: name, platform, fileName, release }, npm ?? release?.npm);
}

export function runtimeItem(owner: 'node' | 'koffi', npm: NpmPackage): Item {
  return { role: 'runtime', owner, platform: 'windows', fileName: owner === 'node' ? 'node.exe' : 'koffi.node', npm };
}

export function allItems({ releases, compilers, wineRuntime }: Manifest): Item[] {
  return [
    ...PLATFORMS.flatMap((platform) => releases.map((release) => validatorItem(release, platform))),
    ...PLATFORMS.flatMap((platform) => compilers.map((compiler) => compilerItem(compiler, platform))),
    ...(wineRuntime ? [runtimeItem('node', wineRuntime.node), runtimeItem('koffi', wineRuntime.koffi)] : []),
  ];
}

export function describeItem({ role, owner, platform, fileName }: Item): string {
  return role === 'runtime' ? `${fileName} for Wine` : `${role} ${owner} for ${platformName(platform)}`;
}

export function platformName(platform: Platform): string {
  return platform === 'windows' ? 'Windows' : 'Linux';
}

export function archiveHashes({ release, platform }: Item): string[] {
  const asset = release?.assets[platform];
  return [asset?.sha256, asset?.sha512].filter((hash) => hash !== undefined);
}

/** The hashes of its main file: the release's own, then that of the copy on npm. */
export function fileHashes({ release, npm, fileName }: Item): string[] {
  const known: Partial<Record<string, { sha256: string }>> = release?.files ?? {};
  return [known[fileName]?.sha256, npm?.files[fileName]?.sha256].filter((hash) => hash !== undefined);
}

/** An entry is named after the hash that vouched for it, so a manifest never gets what another one pinned. */
export function entryName({ role, owner, platform }: Item, hash: string): string {
  return `${role}-${owner}-${platform}-${hash.slice(0, 16)}`;
}

/** The entries that may hold the item, the best first. None when the manifest pins no such thing. */
export function entryNames(item: Item): string[] {
  return [...archiveHashes(item), ...fileHashes(item)].map((hash) => entryName(item, hash));
}

/** Where a file lies in its entry. On Linux, dxc finds its library through the rpath `$ORIGIN/../lib`. */
export function placeOf({ role, platform }: Item, fileName: string): string {
  if (role !== 'compiler' || platform === 'windows') return fileName;
  return `${fileName.endsWith('.so') ? 'lib' : 'bin'}/${fileName}`;
}
