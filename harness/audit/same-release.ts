import { FILE_NAMES, type Manifest } from '../manifest/manifest.js';
import type { Binary } from './recognise.js';

export type ReleaseMatch = 'same' | 'different' | 'unknown';

/** The first three numbers, which name a release or a release and its patches. A build of main has 0 as the third. */
function seriesOf(version: string): string {
  return version.replace(/^101\./, '1.').replace(/\.\d+$/, '');
}

/** Up to 1.8.2407 the validator was built apart from the compiler, with a build number of its own. */
function wasBuiltApart({ version }: Binary): boolean {
  return version?.startsWith('101.') ?? false;
}

/** By its hash, or else by a file version that the manifest records for such a file. */
export function releaseOf(manifest: Manifest, { pinnedRelease, role, version }: Binary): string | undefined {
  if (pinnedRelease || !version) return pinnedRelease;
  const names = role === 'validator' ? (['dxil.dll'] as const) : (['dxc.exe', 'dxcompiler.dll'] as const);
  return manifest.releases.find(({ files }) => names.some((name) => files[name]?.fileVersion === version))?.name;
}

function compareVersioned(manifest: Manifest, validator: Binary, compiler: Binary): ReleaseMatch {
  if (!validator.version || !compiler.version) return 'unknown';
  const series = seriesOf(validator.version);
  if (series !== seriesOf(compiler.version)) return 'different';
  if (wasBuiltApart(validator)) {
    // The series settles it only where it had a single release.
    const releases = manifest.releases.filter(({ name }) => `${name}.`.startsWith(`${series}.`));
    return releases.length === 1 ? 'same' : 'unknown';
  }
  if (validator.version !== compiler.version) return 'different';
  // Builds of main can share a version, such as 1.9.0.0, without sharing a commit.
  return series.endsWith('.0') ? 'unknown' : 'same';
}

/** Beside a release's very compiler, a validator that only has the version of that release's has been changed. */
export function isAltered(manifest: Manifest, validator: Binary, compiler: Binary): boolean {
  const release = manifest.releases.find(({ name }) => name === compiler.pinnedRelease);
  const isSameBuild = validator.platform === compiler.platform && validator.processor === compiler.processor;
  const pinned = release?.files[FILE_NAMES[validator.platform].validator]?.sha256;
  return isSameBuild && pinned !== undefined && validator.pinnedRelease === undefined;
}

/** Whether two binaries come from one release, by the strongest evidence that both have. */
export function matchReleases(manifest: Manifest, validator: Binary, compiler: Binary): ReleaseMatch {
  const matchOf = (left: string, right: string): ReleaseMatch => (left === right ? 'same' : 'different');
  const byVersion = compareVersioned(manifest, validator, compiler);
  // Versions come before hashes: a stray library in a pinned archive is a stray all the same.
  if (byVersion === 'different') return byVersion;
  if (validator.pinnedRelease && compiler.pinnedRelease)
    return matchOf(validator.pinnedRelease, compiler.pinnedRelease);
  if (validator.commit && !wasBuiltApart(validator)) {
    if (compiler.commit) return matchOf(validator.commit, compiler.commit);
    if (compiler.possibleCommits?.includes(validator.commit)) return 'same';
  }
  const [validatorRelease, compilerRelease] = [releaseOf(manifest, validator), releaseOf(manifest, compiler)];
  return validatorRelease && compilerRelease ? matchOf(validatorRelease, compilerRelease) : byVersion;
}
