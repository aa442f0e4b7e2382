import path from 'node:path';
import { hasOption, mapPaths, parseDxcArguments, withoutOutputs, type DxcArguments } from '../host/dxc-arguments.js';
import { UserError } from '../support/errors.js';
import { isFile, withForwardSlashes } from '../support/files.js';
import { lowerVersion, type Version } from '../support/version.js';
import { canonicalOptions, shaderOf } from './compile.js';
import { isSource, linesOf, textOrFault, unusable, type Corpus, type FoundFile } from './corpus.js';
import { labelled } from './names.js';
import type { Shader } from './shader.js';
import { SCRATCH_PLACEHOLDER, litCommands } from './test-files/lit.js';
import { Dialects, taefCommands, type TestCommand } from './test-files/taef.js';

interface Compile {
  /** Equal for compiles that are the same, also in different files. */
  key: string;
  /** The arguments with nothing of this machine in them. */
  label: string[];
  source?: string;
  shader: Shader;
}

const TEST_EXTENSIONS = new Set(['.test', '.ll']);
const GATE = /%dxilver\s+(\d+\.\d+)/i;

function labelOf(file: string, command: DxcArguments): string[] {
  const folder = path.dirname(file);
  const portable = (word: string): string => {
    const short = word
      .replaceAll(file, '%s')
      .replaceAll(folder + path.sep, '')
      .replaceAll(folder, '.');
    return (short === word ? word : withForwardSlashes(short)).replaceAll(SCRATCH_PLACEHOLDER, '%t');
  };
  return [...command.inputs.filter((input) => input !== file), ...canonicalOptions(command)].map(portable);
}

function whyUnusable(command: DxcArguments, source: string, isInScratch: boolean): string | undefined {
  const input = command.inputs.at(-1) ?? '';
  if (input === '-') return 'It reads its source from standard input.';
  const readsScratch = [input, ...canonicalOptions(command)].some((word) => word.includes(SCRATCH_PLACEHOLDER));
  if (readsScratch || (isInScratch && !path.isAbsolute(input))) {
    return 'Its input is made by an earlier command, and a sweep runs none.';
  }
  return isFile(source) || hasOption(command, 'link')
    ? undefined
    : `Its source ${path.basename(source)} does not exist.`;
}

function compileOf({ file, name }: FoundFile, test: TestCommand, gate: Version | undefined): Compile | undefined {
  const isInScratch = test.cwd?.includes(SCRATCH_PLACEHOLDER) ?? false;
  const cwd = path.resolve(path.dirname(file), isInScratch ? '' : (test.cwd ?? ''));
  const command = withoutOutputs(parseDxcArguments(test.args, cwd));
  const input = command.inputs.at(-1);
  // Such as `--version`.
  if (input === undefined) return undefined;
  const source = path.resolve(cwd, input);
  const place = { name, file, line: test.line };
  const label = labelOf(file, command);
  const reason = whyUnusable(command, source, isInScratch);
  if (reason) return { key: JSON.stringify([file, label]), label, shader: unusable(place, reason) };
  const absolute = mapPaths(command, (word) => path.resolve(cwd, word));
  const shader = shaderOf(place, command, cwd);
  if (shader.kind === 'source' && gate) shader.gate = gate;
  const moved = cwd === path.dirname(file) ? [] : ['in', withForwardSlashes(path.relative(path.dirname(file), cwd))];
  return {
    key: JSON.stringify([absolute.inputs, canonicalOptions(absolute)]),
    label: [...label, ...moved],
    source,
    shader,
  };
}

/** Keeps the first of each. It claims as much as any of its copies does, so the lowest gate holds, or none. */
function distinct(compiles: readonly Compile[]): Compile[] {
  const byKey = new Map<string, Compile>();
  for (const compile of compiles) {
    const [kept, copy] = [byKey.get(compile.key)?.shader, compile.shader];
    if (!kept) byKey.set(compile.key, compile);
    else if (kept.kind === 'source' && copy.kind === 'source' && kept.gate) {
      if (copy.gate) kept.gate = lowerVersion(kept.gate, copy.gate);
      else delete kept.gate;
    }
  }
  return [...byKey.values()];
}

function compilesOfText(found: FoundFile, text: string, dialects: Dialects): Compile[] {
  const { file, name } = found;
  const commands = dialects.isTaef(file, text)
    ? taefCommands(file, text, SCRATCH_PLACEHOLDER)
    : litCommands(file, text);
  const lines = GATE.test(text) ? linesOf(text) : [];
  const compiles = distinct(
    commands.flatMap((command) => compileOf(found, command, GATE.exec(lines[command.line - 1] ?? '')?.[1]) ?? []),
  );
  if (compiles.length > 1) for (const { shader, label } of compiles) shader.name = labelled(name, label);
  return compiles;
}

function compilesOf(found: FoundFile, dialects: Dialects): Compile[] {
  const faulty = ({ message }: Error): Compile[] => [{ key: found.file, label: [], shader: unusable(found, message) }];
  const text = textOrFault(found.file);
  if (typeof text !== 'string') return isSource(found) || found.extension === '.test' ? faulty(text) : [];
  if (!text.includes('RUN:') || !/dxc/i.test(text)) return [];
  try {
    return compilesOfText(found, text, dialects);
  } catch (error) {
    if (error instanceof UserError) return faulty(error);
    throw error;
  }
}

/** lit and TAEF tests: each distinct dxc compile in their RUN lines, whatever their requirements say. */
export const testFiles: Corpus = (files) => {
  const dialects = new Dialects();
  const compiles = files
    .filter((found) => isSource(found) || TEST_EXTENSIONS.has(found.extension) || found.isGiven)
    .flatMap((found) => compilesOf(found, dialects));
  return {
    shaders: distinct(compiles).map(({ shader }) => shader),
    claimed: compiles.flatMap(({ shader, source }) => (source ? [shader.file, source] : [shader.file])),
  };
};
