import path from 'node:path';
import { packagePath } from '../support/package.js';
import { compareVersions } from '../dxc/version.js';
import { readYamlFile } from '../support/yaml-file.js';
import { manifestSchema, withoutV, type ReleaseFields } from './schema.js';

export type { Asset } from './schema.js';

export const PLATFORMS = ['windows', 'linux'] as const;
export type Platform = (typeof PLATFORMS)[number];

/** What a release calls its binaries. */
export const FILE_NAMES = {
  windows: { validator: 'dxil.dll', compiler: 'dxcompiler.dll', dxc: 'dxc.exe', dxv: 'dxv.exe' },
  linux: { validator: 'libdxil.so', compiler: 'libdxcompiler.so', dxc: 'dxc', dxv: 'dxv' },
} as const;

export interface NpmPackage {
  /** `name@version` */
  package: string;
  integrity: string;
  files: Partial<Record<string, { path: string; sha256: string }>>;
}

export interface Release extends ReleaseFields {
  /** The tag without its `v`. */
  name: string;
}

export interface PinnedCompiler {
  name: string;
  /** Shown wherever the name is. */
  note?: string;
  release?: Release;
  npm?: NpmPackage;
}

export interface Manifest {
  file: string;
  /** Oldest first, previews included. */
  releases: Release[];
  defaultReleases: Release[];
  /** Every release, then the other builds. */
  compilers: PinnedCompiler[];
  defaultCompilerNames: string[];
  /** Releases that `pin --check` does not ask for. */
  ignoredTags: string[];
  wineRuntime?: { node: NpmPackage; koffi: NpmPackage };
}

export const SHIPPED_MANIFEST = packagePath('validators.yaml');

/** The numbers of a tag or name, without a suffix such as `-preview`. */
export function numbersOf(name: string): string {
  return withoutV(name).replace(/-.*/, '');
}

export function compareReleaseNames(left: string, right: string): number {
  return compareVersions(numbersOf(left), numbersOf(right));
}

export function loadManifest(file: string = SHIPPED_MANIFEST): Manifest {
  const absolute = path.resolve(file);
  const fields = readYamlFile(absolute, manifestSchema);
  const releases = fields.releases
    .map((release) => ({ ...release, name: withoutV(release.tag) }))
    .sort((left, right) => compareReleaseNames(left.name, right.name));
  const defaultNames = fields.defaults.validators.map(withoutV);
  return {
    file: absolute,
    releases,
    defaultReleases: releases.filter(({ name }) => defaultNames.includes(name)),
    compilers: [...releases.map((release) => ({ name: release.name, release, npm: release.npm })), ...fields.compilers],
    defaultCompilerNames: fields.defaults.compilers,
    ignoredTags: fields.ignoredTags,
    wineRuntime: fields.wineRuntime,
  };
}

/** The release that has a file of this hash under one of these names, in its archive or in its copy on npm. */
export function releaseWithFile(manifest: Manifest, sha256: string, names: readonly string[]): Release | undefined {
  return manifest.releases.find((release) =>
    [...Object.entries(release.files), ...Object.entries(release.npm?.files ?? {})].some(
      ([name, file]) => names.includes(name) && file?.sha256 === sha256,
    ),
  );
}
