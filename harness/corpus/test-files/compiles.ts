import path from 'node:path';
import { hasOption, mapPaths, parseDxcArguments, type DxcArguments } from '../../dxc/arguments.js';
import { SCRATCH_PLACEHOLDER } from '../../lit/list-commands.js';
import { valuesFor } from '../../lit/substitutions.js';
import { isFile, withForwardSlashes } from '../../support/files.js';
import { lowerVersion, type Version } from '../../dxc/version.js';
import { canonicalOptions, shaderOf } from '../compile.js';
import { unusable, type FoundFile } from '../corpus.js';
import type { FoundShader, UnusableReason } from '../shader.js';
import type { TestCommand } from './taef.js';

export interface Compile {
  /** Equal for compiles that are the same, also in different files. */
  key: string;
  /** What tells it from the other compiles of its file. */
  words: string[];
  source?: string;
  shader: FoundShader;
}

/** Puts what does not depend on the machine in place of a test's own paths. */
export function portableWords(file: string, words: readonly string[]): string[] {
  const folder = path.dirname(file);
  return words.map((word) => {
    const native = path.sep === '/' ? word : word.replaceAll('/', path.sep);
    // Any other word stays as it is: a backslash in a mangled name must read the same on Windows.
    if (!native.includes(folder) && !native.includes(SCRATCH_PLACEHOLDER)) return word;
    const { temporary, temporaryFolder } = valuesFor(file, SCRATCH_PLACEHOLDER, '');
    const short = native.replaceAll(temporary, '%t').replaceAll(temporaryFolder, '%T');
    return withForwardSlashes(
      short
        .replaceAll(SCRATCH_PLACEHOLDER, '%T/..')
        .replaceAll(folder + path.sep, '')
        .replaceAll(folder, '.'),
    );
  });
}

function whyUnusable(
  command: DxcArguments,
  words: readonly string[],
  isInScratch: boolean,
): [UnusableReason, string] | undefined {
  const input = command.inputs.at(-1) ?? '';
  if (input === '-') return ['unknown-command', 'It reads its source from standard input.'];
  const usesScratch = words.some((word) => word.includes(path.basename(SCRATCH_PLACEHOLDER)));
  if (!usesScratch && (!isInScratch || path.isAbsolute(input))) return undefined;
  // The old form of these names its output as if it were an input.
  if (hasOption(command, 'P', 'Po')) return ['no-module', 'It only preprocesses.'];
  return ['unknown-command', 'Its input is made by an earlier command, and a sweep runs none.'];
}

/** Undefined for a command that has no input, such as `--version`. */
export function compileOf({ file, name }: FoundFile, test: TestCommand, gate?: Version): Compile | undefined {
  const folder = path.dirname(file);
  const isInScratch = test.cwd?.startsWith(SCRATCH_PLACEHOLDER) ?? false;
  const cwd = isInScratch ? folder : (test.cwd ?? folder);
  const command = parseDxcArguments(test.args, cwd);
  const absolute = mapPaths(command, (word) => (word === file ? file : path.resolve(cwd, word)));
  const source = absolute.inputs.at(-1);
  if (source === undefined) return undefined;
  const words = command.inputs.filter((input) => input !== file).concat(canonicalOptions(command));
  const place = { name, file, line: test.line };
  const isMissing = source !== file && !isFile(source) && !hasOption(command, 'link');
  const reason: [UnusableReason, string] | false =
    whyUnusable(command, words, isInScratch) ??
    (isMissing && ['missing-source', `Its source ${path.basename(source)} does not exist.`]);
  if (cwd !== folder) words.push('in', cwd);
  if (reason) return { key: [file, ...words].join('\0'), words, shader: unusable(place, ...reason) };
  const shader = shaderOf(place, command, cwd);
  if (shader.kind === 'source' && gate) shader.gate = gate;
  return { key: absolute.inputs.concat(canonicalOptions(absolute)).join('\0'), words, source, shader };
}

/** Keeps the first of each. It claims as much as any of its copies does, so the lowest gate holds, or none. */
export function distinct(compiles: readonly Compile[]): Compile[] {
  const byKey = new Map<string, Compile>();
  for (const compile of compiles) {
    const kept = byKey.get(compile.key)?.shader;
    const copy = compile.shader;
    if (!kept) byKey.set(compile.key, compile);
    else if (kept.kind === 'source' && copy.kind === 'source' && kept.gate) {
      if (copy.gate) kept.gate = lowerVersion(kept.gate, copy.gate);
      else delete kept.gate;
    }
  }
  return [...byKey.values()];
}
