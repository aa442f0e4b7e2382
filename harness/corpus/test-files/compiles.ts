import path from 'node:path';
import { hasOption, mapPaths, optionValue, parseDxcArguments, withoutOptions } from '../../dxc/arguments.js';
import type { DxcArguments } from '../../dxc/arguments.js';
import { SCRATCH_PLACEHOLDER } from '../../lit/list-commands.js';
import { valuesFor } from '../../lit/substitutions.js';
import { withForwardSlashes } from '../../support/files.js';
import { lowerVersion, type Version } from '../../dxc/version.js';
import { canonicalOptions, forDxil, shaderOf } from '../compile.js';
import { unusable, type FoundFile } from '../corpus.js';
import type { Disk } from '../disk.js';
import { readPrecompiled } from '../precompiled.js';
import type { FoundLink, FoundShader, Located, UnusableReason } from '../shader.js';
import type { SplitFiles } from './split-file.js';
import type { TestCommand } from './taef.js';

export interface Compile {
  /** Equal for compiles that are the same, also in different files. */
  key: string;
  /** What tells it from the other compiles of its file. */
  words: string[];
  source?: string;
  /** It is a command of `dxc` under that name, or a line that cannot be read. */
  isPlain?: boolean;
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
  if (hasOption(command, 'dumpbin')) return ['no-module', 'It only reads a container that an earlier command makes.'];
  return ['unknown-command', 'Its input is made by an earlier command, and a sweep runs none.'];
}

/** What the commands of one test share. */
export interface TestContext {
  found: FoundFile;
  disk: Disk;
  split?: SplitFiles;
  /** The compiles so far, by the file that each writes. */
  outputs: Map<string, FoundShader>;
}

/** A link's libraries are made by earlier commands of its test, or lie beside it. */
function linkOf(place: Located, command: DxcArguments, cwd: string, { outputs, disk }: TestContext): FoundShader {
  const libraries: FoundLink['libraries'] = [];
  for (const written of command.inputs.at(-1)?.split(';').filter(Boolean) ?? []) {
    const file = path.resolve(cwd, written);
    const stored = outputs.has(file) ? undefined : disk.findFile(file);
    const library = stored === undefined ? outputs.get(file) : readPrecompiled({ name: place.name, file: stored })[0];
    if (library?.kind !== 'source' && library?.kind !== 'container')
      return unusable(
        place,
        'unknown-command',
        `Its library ${path.basename(file)} is made by no compile of the test.`,
      );
    libraries.push(library);
  }
  const shader = shaderOf(
    place,
    withoutOptions({ ...command, inputs: [] }, (name) => name === 'link'),
    cwd,
  );
  return shader.kind === 'source' ? { kind: 'link', ...place, args: shader.args, cwd, libraries } : shader;
}

function compileOfCommand(context: TestContext, test: TestCommand, command: DxcArguments, cwd: string): Compile {
  const { found, disk, split } = context;
  const { file, name } = found;
  const isInScratch = test.cwd?.startsWith(SCRATCH_PLACEHOLDER) ?? false;
  const options = canonicalOptions(command);
  const words = command.inputs.filter((input) => input !== file).concat(options);
  const place = { name, file, line: test.line };
  const compile = (shader: FoundShader, key = [file, ...words], source?: string): Compile => {
    if (cwd !== path.dirname(file)) words.push('in', cwd);
    return { key: [...key, source === undefined ? cwd : ''].join('\0'), words, source, shader };
  };
  if (test.program === 'dxl') words.push('-link');
  if (test.program === 'dxl' || hasOption(command, 'link')) return compile(linkOf(place, command, cwd, context));
  const inScratch = (word: string): string => path.resolve(test.cwd ?? SCRATCH_PLACEHOLDER, word);
  const text = split?.sourceAt(inScratch(command.inputs.at(-1) ?? ''));
  if (split && text) {
    const shader = shaderOf(
      place,
      mapPaths(forDxil(command), (word) => split.shown(inScratch(word))),
      cwd,
    );
    return compile(shader.kind === 'source' ? { ...shader, text } : shader);
  }
  let hasOtherPath = false;
  const absolute = mapPaths(command, (word) =>
    word === file ? file : ((hasOtherPath = true), path.resolve(cwd, word)),
  );
  const written = absolute.inputs.at(-1) ?? '';
  const source = written === file ? file : disk.findFile(written);
  const reason = whyUnusable(command, words, isInScratch);
  if (reason) return compile(unusable(place, ...reason));
  if (source === undefined)
    return compile(unusable(place, 'missing-source', `Its source ${path.basename(written)} does not exist.`));
  const own = source === written ? command : { ...command, inputs: [source] };
  const key = absolute.inputs.slice(0, -1).concat(source, hasOtherPath ? canonicalOptions(absolute) : options);
  return compile(shaderOf(place, test.program === 'alias' ? forDxil(own) : own, cwd), key, source);
}

/** Undefined for a command that has no input, such as `--version`. */
export function compileOf(context: TestContext, test: TestCommand, gate?: Version): Compile | undefined {
  const folder = path.dirname(context.found.file);
  const cwd = test.cwd?.startsWith(SCRATCH_PLACEHOLDER) ? folder : (test.cwd ?? folder);
  const command = parseDxcArguments(test.args, cwd);
  if (command.inputs.length === 0) return undefined;
  const compile = compileOfCommand(context, test, command, cwd);
  const { shader } = compile;
  compile.isPlain = test.program === 'dxc';
  if (shader.kind === 'source' || shader.kind === 'link') {
    if (gate) shader.gate = gate;
    if (test.expectsErrors || hasOption(command, 'verify')) shader.isMeantToFail = true;
  }
  const output = optionValue(command, 'Fo');
  if (output !== undefined) context.outputs.set(path.resolve(cwd, output), shader);
  return compile;
}

/** Keeps the first of each. It claims as much as any of its copies does, so the lowest gate holds, or none. */
export function distinct(compiles: readonly Compile[]): Compile[] {
  const byKey = new Map<string, Compile>();
  for (const compile of compiles) {
    const kept = byKey.get(compile.key)?.shader;
    const copy = compile.shader;
    if (!kept) byKey.set(compile.key, compile);
    else if ('args' in kept && 'args' in copy) {
      if (copy.isMeantToFail) kept.isMeantToFail = true;
      if (kept.gate && copy.gate) kept.gate = lowerVersion(kept.gate, copy.gate);
      else if (kept.gate) delete kept.gate;
    }
  }
  return [...byKey.values()];
}
