import { win32 } from 'node:path';
import { FILE_NAMES, type Platform } from '../../manifest/manifest.js';
import { distinct } from '../keys.js';
import type { BinaryRecord, CompilerRecord, Results } from '../schema.js';
import { compilerLabel } from '../words.js';

export interface PackagedBinary {
  /** From the root of the package, with forward slashes; `!/` leads into an archive inside it. */
  path: string;
  role: 'dxc' | 'compiler' | 'validator';
  platform: Platform;
  processor?: string;
  sha256: string;
  version?: string;
}

export interface PackageAudit {
  path: string;
  sha256: string;
  isFolder: boolean;
  compilers: readonly PackagedBinary[];
  validators: readonly PackagedBinary[];
  problems: readonly string[];
}

/** The results may come from another system, so either slash parts a path. */
export function fileName(file: string): string {
  return win32.basename(file).toLowerCase();
}

function folderOf({ path }: PackagedBinary): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** A validator counts as tested under whatever name it ran. */
export function testedHashes({ compilers, pairs }: Results): Set<string> {
  const validators = pairs.flatMap(({ state, library }) => (state === 'proved' && library) || []);
  return new Set([...compilers.flatMap(({ binaries }) => binaries), ...validators].map(({ sha256 }) => sha256));
}

/** Builds for other systems and processors may be shipped too, in folders of their own. */
function couldRunInPlaceOf(other: PackagedBinary, tested: PackagedBinary): boolean {
  if (other.platform !== tested.platform) return false;
  const isOtherProcessor = other.processor && tested.processor && other.processor !== tested.processor;
  return !isOtherProcessor || folderOf(other) === folderOf(tested);
}

function absent(what: string, { path, sha256 }: BinaryRecord): string {
  return `The package does not hold ${what}: no file in it has the SHA-256 of ${path}, ${sha256}.`;
}

function validatorRefusals(results: Results, compiler: CompilerRecord, audit: PackageAudit): string[] {
  const tested = results.pairs.find((pair) => pair.compiler === compiler.name && pair.validator === 'current')?.library;
  if (!tested) return [];
  const copies = audit.validators.filter(({ sha256 }) => sha256 === tested.sha256);
  const [copy] = copies;
  if (!copy) return [absent(`the validator that was tested with ${compilerLabel(results, compiler.name)}`, tested)];
  const { validator } = FILE_NAMES[copy.platform];
  if (copies.some(({ path }) => fileName(path) === validator)) return [];
  return [`The package holds the tested validator only as ${copy.path}, and a compiler looks for ${validator}.`];
}

/** The library is the compiler proper, so the package must hold it. A dxc matters only if one was tested. */
function compilerRefusals(results: Results, compiler: CompilerRecord, audit: PackageAudit): string[] {
  const { name, kind, binaries } = compiler;
  const library = binaries.at(kind === 'library' ? 0 : -1);
  const label = compilerLabel(results, name);
  const copies = audit.compilers.filter(({ sha256 }) => sha256 === library?.sha256);
  if (!library) return [`The results do not record the files of ${label}, so the package cannot be compared.`];
  if (copies.length === 0) return [absent(`the compiler that was tested, ${label}`, library)];
  const tested = testedHashes(results);
  const hasDxc = kind === 'executable' || binaries.length > 1;
  return [...audit.compilers, ...audit.validators]
    .filter(({ role, sha256 }) => !tested.has(sha256) && (role !== 'dxc' || hasDxc))
    .filter((other) => copies.some((copy) => couldRunInPlaceOf(other, copy)))
    .map(({ path, role, sha256 }) => `The package ships a ${role} that was not tested: ${path}, SHA-256 ${sha256}.`);
}

/** Why the package is not what was tested. */
export function packageRefusals(results: Results, audit: PackageAudit): string[] {
  return distinct([
    ...audit.problems.map((problem) => `The package fails its audit: ${problem}`),
    ...results.compilers.flatMap((compiler) => [
      ...compilerRefusals(results, compiler, audit),
      ...validatorRefusals(results, compiler, audit),
    ]),
  ]);
}
