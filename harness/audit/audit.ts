import path from 'node:path';
import type { Manifest } from '../manifest/manifest.js';
import type { PackagedBinary } from '../results/signoff/package.js';
import { isFolder } from '../support/files.js';
import { hashPackage } from './package-hash.js';
import { isAltered, matchReleases, releaseOf } from './same-release.js';
import type { Binary } from './recognise.js';
import { findBinaries } from './search.js';

export interface AuditedFile extends PackagedBinary {
  commit?: string;
  release?: string;
}

export interface AuditReport {
  /** Of the archive; for a folder, of the list of its files with their hashes. */
  sha256: string;
  isFolder: boolean;
  /** Every dxc executable and compiler library. */
  compilers: AuditedFile[];
  validators: AuditedFile[];
  /** One sentence each. The package passes when there is none. */
  problems: string[];
}

function foldersOf(binary: Binary): string[] {
  return binary.path.split('/').slice(0, -1);
}

/** Higher for a nearer compiler: more folders in common, and above all the same folder. */
function nearness(validator: Binary, compiler: Binary): number {
  const [left, right] = [foldersOf(validator), foldersOf(compiler)];
  const parting = left.findIndex((name, index) => name !== right[index]);
  if (parting !== -1) return parting;
  return left.length === right.length ? Infinity : left.length;
}

function preferring(binaries: Binary[], isPreferred: (binary: Binary) => boolean): Binary[] {
  return binaries.some(isPreferred) ? binaries.filter(isPreferred) : binaries;
}

/** The compilers beside a validator. One that lies apart is held to the nearest: it is shipped with them all the same. */
function compilersFor(validator: Binary, compilers: Binary[]): Binary[] {
  const ofPlatform = preferring(compilers, ({ platform }) => platform === validator.platform);
  // A dxc with no mark of its origin, as on Linux, is judged by its library.
  const telling = preferring(ofPlatform, (each) => each.role !== 'dxc' || Boolean(each.version ?? each.pinnedRelease));
  const nearest = Math.max(...telling.map((compiler) => nearness(validator, compiler)));
  return telling.filter((compiler) => nearness(validator, compiler) === nearest);
}

export function describeOrigin({ release, version, commit }: AuditedFile): string {
  const marks = [release && `release ${release}`, version && `version ${version}`, commit && `commit ${commit}`];
  return marks.filter(Boolean).join(', ') || 'origin unknown';
}

function audited(manifest: Manifest, binary: Binary): AuditedFile {
  const { role, platform, processor, sha256, version, commit } = binary;
  return {
    path: binary.path,
    role,
    platform,
    processor,
    sha256,
    version,
    commit,
    release: releaseOf(manifest, binary),
  };
}

function problemsOf(manifest: Manifest, validator: Binary, compilers: Binary[]): string[] {
  const describe = (binary: Binary): string => `${binary.path} (${describeOrigin(audited(manifest, binary))})`;
  return compilersFor(validator, compilers).flatMap((compiler) => {
    const match = matchReleases(manifest, validator, compiler);
    if (match === 'same') {
      if (!isAltered(manifest, validator, compiler)) return [];
      return [
        `The validator ${describe(validator)} does not have the hash that release ${compiler.pinnedRelease} pins.`,
      ];
    }
    const claim = match === 'different' ? 'is not' : 'cannot be shown to be';
    return [`The validator ${describe(validator)} ${claim} from the same release as ${describe(compiler)}.`];
  });
}

/** Looks through a folder or an archive for validators that do not belong with its compiler. Runs nothing in it. */
export async function auditPackage(target: string, manifest: Manifest, signal?: AbortSignal): Promise<AuditReport> {
  const { binaries, unread } = await findBinaries(path.resolve(target), manifest, signal);
  const compilers = binaries.filter(({ role }) => role !== 'validator');
  const validators = binaries.filter(({ role }) => role === 'validator');
  return {
    sha256: await hashPackage(target, signal),
    isFolder: isFolder(target),
    compilers: compilers.map((binary) => audited(manifest, binary)),
    validators: validators.map((binary) => audited(manifest, binary)),
    problems: [...validators.flatMap((validator) => problemsOf(manifest, validator, compilers)), ...unread],
  };
}
