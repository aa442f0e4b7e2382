import { formatDxcArguments, hasOption, withoutOptions, withoutOutputs, type DxcArguments } from '../dxc/arguments.js';
import { unusable } from './corpus.js';
import type { Located, FoundShader } from './shader.js';

/** With these dxc loads a library of the command's choosing, which would let a file run code. */
const LIBRARY_OPTIONS = new Set(['external', 'dxil-dll-path']);

/** A compile that a file describes, less all that would have the sweep write or load what the file names. */
export function shaderOf(place: Located, command: DxcArguments, cwd: string): FoundShader {
  const library = command.options.find(({ name, values }) => LIBRARY_OPTIONS.has(name) && values.some(Boolean));
  if (library)
    return unusable(
      place,
      'chooses-validator',
      `It names a library to load (${library.spelling}), and a sweep loads none.`,
    );
  return { kind: 'source', ...place, args: formatDxcArguments(withoutOutputs(command)), cwd };
}

/** The options in one spelling, so that `/Tps_6_0` and `-T ps_6_0` give the same name and the same compile. */
export function canonicalOptions(command: DxcArguments): string[] {
  const words: string[] = [];
  for (const { name, values } of withoutOutputs(command).options) words.push(`-${name}`, ...values);
  return words;
}

/** Options for SPIR-V do nothing to DXIL, and a compiler that was built without SPIR-V refuses them. */
export function forDxil(command: DxcArguments): DxcArguments {
  return hasOption(command, 'spirv') ? command : withoutOptions(command, (name) => /^f(?:vk|spv)-/.test(name));
}

/** A build that skips validation signs its shaders later, or none would run. A test's `-Vd` is meant, and stays. */
export function withoutSkippedValidation(command: DxcArguments): { command: DxcArguments; assumed: string[] } {
  if (!hasOption(command, 'Vd')) return { command, assumed: [] };
  return {
    command: withoutOptions(command, (name) => name === 'Vd'),
    assumed: ['the build validates and signs it later, so its -Vd is left out'],
  };
}
