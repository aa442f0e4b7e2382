import { FILE_NAMES, PLATFORMS, type Release } from '../../manifest/manifest.js';
import type { PairRecord } from '../schema.js';
import { fileName } from './package.js';

// A pair is named after whatever file it was given, so its name shows nothing.

export type RequiredRelease = Pick<Release, 'name' | 'files' | 'npm'>;

const VALIDATOR_FILES: readonly string[] = PLATFORMS.map((platform) => FILE_NAMES[platform].validator);

function pinnedHashes({ files, npm }: RequiredRelease, name: string): string[] {
  const entries = [...Object.entries(files), ...Object.entries(npm?.files ?? {})];
  return entries.flatMap(([file, pin]) => (file === name && pin?.sha256) || []);
}

/** Where the manifest pins only the archive, the library must have been unpacked from it by this tool. */
function isValidatorOf(release: RequiredRelease, { library, released }: PairRecord): boolean {
  if (!library) return false;
  if (VALIDATOR_FILES.some((name) => pinnedHashes(release, name).includes(library.sha256))) return true;
  const name = fileName(library.path);
  const isUnpinned = VALIDATOR_FILES.includes(name) && pinnedHashes(release, name).length === 0;
  return isUnpinned && released === true && library.source !== 'local';
}

/** Why a pair that ran is not the validator that its name says, as the rest of a sentence about it. */
export function mistakenIdentity(pair: PairRecord, releases: readonly RequiredRelease[]): string | undefined {
  const { validator, library } = pair;
  const used = library ? `${library.path}, SHA-256 ${library.sha256}` : 'no library';
  if (validator === 'internal') return library && `is not the compiler's own validator: it used ${used}.`;
  if (validator === 'current') {
    const isShipped = library && VALIDATOR_FILES.includes(fileName(library.path));
    return isShipped ? undefined : `is not the validator that came with the compiler: it used ${used}.`;
  }
  const release = releases.find(({ name }) => name === validator);
  if (!release || isValidatorOf(release, pair)) return undefined;
  return (
    `is not that release: it used ${used}, which is not its pinned dxil.dll or libdxil.so. ` +
    'Name the release itself, not a file.'
  );
}
