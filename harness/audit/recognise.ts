import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { binaryPlatform } from '../host/platform.js';
import { FILE_NAMES, PLATFORMS, releaseWithFile, type Manifest, type Platform } from '../manifest/manifest.js';
import { sha256 } from '../support/files.js';
import { LIMITS, formatBytes } from '../support/limits.js';
import { Refusal } from '../fetch/faults.js';
import { readVersionResource } from './version-resource.js';

/** The keys of FILE_NAMES that matter to an audit. */
const ROLES = ['validator', 'compiler', 'dxc'] as const;
type Role = (typeof ROLES)[number];

export interface Binary {
  path: string;
  role: Role;
  platform: Platform;
  /** As `x64`; absent where the file has no sound header. */
  processor?: string;
  sha256: string;
  version?: string;
  /** Eight digits of the commit that it was built from. */
  commit?: string;
  /** On Linux: every string in it that could be its commit. */
  possibleCommits?: string[];
  /** The release that pins its hash, or that of the archive around it. */
  pinnedRelease?: string;
}

// From 1.8.2502 a validator's version resource is the same as the compiler's, so only the content tells them apart.
const ENTRY_POINT = 'DxcCreateInstance';
const VALIDATOR_TEXT = 'does not match expected for module';
const FRONT_END_TEXT = '__HLSL_VERSION';
const DRIVER_TEXT = 'dxc failed : Invalid DXIL container';

/** By the machine field of a PE or ELF header. */
const PROCESSORS: Record<Platform, Record<number, string>> = {
  windows: { 0x14c: 'x86', 0x1c4: 'arm', 0x8664: 'x64', 0xaa64: 'arm64' },
  linux: { 3: 'x86', 40: 'arm', 62: 'x64', 183: 'arm64' },
};

const PE_DLL_FLAG = 0x2000;
const ELF_INTERPRETER = /\/ld-(linux|musl)[\w.-]*\.so/;

function isLibrary(bytes: Buffer, platform: Platform): boolean {
  // An ELF program names its loader by an absolute path, directly after its headers.
  if (platform === 'linux') return !ELF_INTERPRETER.test(bytes.toString('latin1', 0, 4096));
  const flagsAt = bytes.length >= 64 ? bytes.readUInt32LE(60) + 22 : bytes.length;
  return flagsAt + 2 <= bytes.length && (bytes.readUInt16LE(flagsAt) & PE_DLL_FLAG) !== 0;
}

function processorOf(bytes: Buffer, platform: Platform): string | undefined {
  if (bytes.length < 64 || !binaryPlatform(bytes)) return undefined;
  const machineAt = platform === 'linux' ? 18 : bytes.readUInt32LE(60) + 4;
  return machineAt + 2 <= bytes.length ? PROCESSORS[platform][bytes.readUInt16LE(machineAt)] : undefined;
}

function roleByContent(bytes: Buffer, platform: Platform): Role | undefined {
  if (!bytes.includes(ENTRY_POINT)) return undefined;
  if (!isLibrary(bytes, platform)) return bytes.includes(DRIVER_TEXT) ? 'dxc' : undefined;
  if (!bytes.includes(VALIDATOR_TEXT)) return undefined;
  return bytes.includes(FRONT_END_TEXT) ? 'compiler' : 'validator';
}

/** Linux binaries have no version resource, but DXC's libraries hold their commit as a string of its own. */
function embeddedCommit(bytes: Buffer): Pick<Binary, 'commit' | 'possibleCommits'> {
  const found = new Set<string>();
  const step = 1 << 24;
  for (let start = 0; start < bytes.length; start += step) {
    const text = bytes.toString('latin1', start, start + step + 10);
    for (const [digits] of text.matchAll(/(?<=\0)[0-9a-f]{8}(?=\0)/g)) found.add(digits);
  }
  // Tables of digits and filler look the same, and with two candidates either would be a guess.
  const candidates = [...found].filter((digits) => new Set(digits).size > 2 && !'0123456789abcdef'.includes(digits));
  return { commit: candidates.length === 1 ? candidates[0] : undefined, possibleCommits: candidates };
}

/** A compiler would load a file of this name, whatever it holds. */
function roleByName(shownPath: string): { role: Role; platform: Platform } | undefined {
  const name = path.win32.basename(shownPath).toLowerCase();
  const all = PLATFORMS.flatMap((platform) => ROLES.map((role) => ({ role, platform })));
  return all.find(({ role, platform }) => FILE_NAMES[platform][role] === name);
}

/** Tells whether a file is a dxc, a compiler library or a validator: by hash, else by content, else by name. */
export async function recognise(
  manifest: Manifest,
  file: string,
  shownPath: string,
  head: Buffer,
): Promise<Binary | undefined> {
  const named = roleByName(shownPath);
  // On Linux, a dxc may be a script, and an archive may hold a link to the compiler library as a small file.
  const isLoadedByName = named?.role === 'validator' || named?.platform === 'windows';
  const platform = binaryPlatform(head) ?? (isLoadedByName ? named.platform : undefined);
  if (!platform) return undefined;
  if ((await stat(file)).size >= LIMITS.archiveBytes) {
    throw new Refusal(`it is above the limit of ${formatBytes(LIMITS.archiveBytes)}`);
  }
  const bytes = await readFile(file);
  const hash = sha256(bytes);
  const releaseAs = (role: Role): string | undefined =>
    releaseWithFile(manifest, hash, [FILE_NAMES[platform][role]])?.name;
  const role = ROLES.find(releaseAs) ?? roleByContent(bytes, platform) ?? named?.role;
  if (!role) return undefined;
  const readMarks = platform === 'windows' ? readVersionResource : embeddedCommit;
  const marks = platform === 'linux' && role === 'dxc' ? {} : await readMarks(bytes);
  return {
    path: shownPath,
    role,
    platform,
    processor: processorOf(bytes, platform),
    sha256: hash,
    ...marks,
    pinnedRelease: releaseAs(role),
  };
}
