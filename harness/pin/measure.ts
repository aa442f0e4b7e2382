import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { FILE_NAMES, PLATFORMS, type Asset, type Platform } from '../manifest/manifest.js';
import { InputError } from '../support/errors.js';
import { hashFile, sha256 } from '../support/files.js';
import { unpackRelease } from '../fetch/archive/layout.js';
import { readVersionResource } from '../audit/version-resource.js';
import { Refusal } from '../fetch/faults.js';
import type { PublishedAsset, PublishedRelease } from './github-api.js';

export interface Measured {
  asset: Asset;
  files: Record<string, { sha256: string; fileVersion?: string }>;
}

const EXTENSIONS: Record<Platform, RegExp> = { windows: /\.zip$/i, linux: /\.(tar\.gz|tgz)$/i };
const OTHER_ASSET = /pdb|symbols|source|arm64|aarch64|mac|darwin/i;

/** A release's one archive for each platform. `named` settles it where the names leave a doubt. */
export function chooseAssets(release: PublishedRelease, named: readonly string[]): [Platform, PublishedAsset][] {
  const names = release.assets.map(({ name }) => name);
  const refuse = (cause: string): InputError =>
    new InputError(`${release.tag_name} ${cause}.`, `Choose with --asset from: ${names.join(', ') || 'nothing yet'}`);
  const unknown = named.find((name) => !names.includes(name));
  if (unknown !== undefined) throw refuse(`has no asset named ${unknown}`);
  const isCandidate = (name: string): boolean =>
    named.length > 0 ? named.includes(name) : /dxc/i.test(name) && !OTHER_ASSET.test(name);
  const chosen = PLATFORMS.flatMap((platform) => {
    const assets = release.assets.filter(({ name }) => EXTENSIONS[platform].test(name) && isCandidate(name));
    if (assets.length > 1) throw refuse(`has several archives for ${platform}`);
    return assets.map((asset): [Platform, PublishedAsset] => [platform, asset]);
  });
  if (chosen.length === 0) throw refuse('has no archive that looks like a DXC release');
  return chosen;
}

/** Computes the hashes of a downloaded archive and of the binaries in it. */
export async function measure(
  archive: string,
  published: PublishedAsset,
  platform: Platform,
  signal?: AbortSignal,
): Promise<Measured> {
  const { size } = await stat(archive);
  if (size !== (published.size ?? size)) throw new Refusal(`${size} bytes came, and GitHub lists ${published.size}`);
  const asset = { name: published.name, sha256: await hashFile(archive), sha512: await hashFile(archive, 'sha512') };
  if (published.digest?.startsWith('sha256:') && published.digest !== `sha256:${asset.sha256}`) {
    throw new Refusal(`wrong hash: its sha256 is ${asset.sha256}, and GitHub lists ${published.digest}`);
  }
  const unpacked = await unpackRelease(archive, platform, path.dirname(archive), signal);
  const { validator } = FILE_NAMES[platform];
  if (!unpacked.has(validator)) throw new Refusal(`it holds no x64 ${validator}`);
  const files: Measured['files'] = {};
  for (const [name, file] of unpacked) {
    const bytes = await readFile(file);
    files[name] = { sha256: sha256(bytes), fileVersion: (await readVersionResource(bytes))?.version };
  }
  return { asset, files };
}
