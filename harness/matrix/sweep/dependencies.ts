import path from 'node:path';
import type { DxcArguments } from '../../dxc/arguments.js';
import { fromGuestPath } from '../../host/platform.js';
import type { Dependency } from '../../host/protocol.js';
import type { Platform } from '../../manifest/manifest.js';
import { FileHashes } from '../file-hashes.js';

const OPENED_FILE = /^(?:; )?Opening file \[(.*)\], stack top \[\d+\]\r?\n/gm;
const FILE_OPTIONS = ['import-binding-table', 'setrootsignature', 'setprivate'];

/** dxc lists the includes that it opened, and not the places that it tried first, where a new file would win. */
function withShadowingPlaces(opened: string[], folders: string[]): string[] {
  const places = [...new Set([...folders, ...opened.map((file) => path.dirname(file))])];
  const spellings = new Set(opened.flatMap((file) => places.map((place) => path.relative(place, file))));
  const plain = [...spellings].filter((spelling) => !spelling.startsWith('..'));
  return [...opened, ...places.flatMap((place) => plain.map((spelling) => path.resolve(place, spelling)))];
}

/** Separates what `dxc -H` printed into the files that it read and the rest. */
export function dependenciesIn(
  output: string,
  { inputs, options }: DxcArguments,
  platform: Platform,
): { diagnostics: string; dependencies: Dependency[] } {
  const valuesOf = (names: string[]): string[] =>
    options.flatMap(({ name, values }) => (names.includes(name) ? values : []));
  const opened = [...output.matchAll(OPENED_FILE)].map(([, file = '']) => path.resolve(fromGuestPath(platform, file)));
  const folders = [...inputs.map((input) => path.dirname(input)), ...valuesOf(['I'])];
  const files = new Set([...inputs, ...valuesOf(FILE_OPTIONS), ...withShadowingPlaces(opened, folders)]);
  const hashes = new FileHashes();
  return {
    diagnostics: output.replace(OPENED_FILE, ''),
    dependencies: [...files].map((file) => [file, hashes.of(file)]),
  };
}
