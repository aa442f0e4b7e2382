import { UserError } from '../support/errors.js';
import { mapWithPauses } from '../support/pauses.js';
import { isSource, linesOf, textOrFault, unusable, type Corpus, type FoundFile } from './corpus.js';
import { Disk } from './disk.js';
import { labelled } from './names.js';
import type { SweepOptions } from './shader.js';
import { compileOf, distinct, portableWords, type Compile, type TestContext } from './test-files/compiles.js';
import { isExpectedToFail } from './test-files/expectations.js';
import { litCommands, type TestScript } from './test-files/lit.js';
import { SplitFiles } from './test-files/split-file.js';
import { Dialects, taefCommands } from './test-files/taef.js';

const TEST_EXTENSIONS = new Set(['.test', '.ll']);
const GATE = /%dxilver\s+(\d+\.\d+)/i;

/** Most of a test is what follows its last RUN line, which is not needed. */
function throughLastRunLine(text: string): string {
  const end = text.indexOf('\n', text.lastIndexOf('RUN:'));
  return end < 0 ? text : text.slice(0, end);
}

function compilesOfText(found: FoundFile, text: string, script: string, dialects: Dialects, disk: Disk): Compile[] {
  const { file, name } = found;
  const { commands, splits, faults }: TestScript = dialects.isTaef(file, script)
    ? { commands: taefCommands(file, script, text), splits: [], faults: [] }
    : litCommands(file, script);
  const lines = faults.length > 0 || GATE.test(script) ? linesOf(script) : [];
  const split = splits.length > 0 ? new SplitFiles(file, text, splits) : undefined;
  const context: TestContext = { found, disk, split, outputs: new Map() };
  if (isExpectedToFail(text)) for (const command of commands) command.expectsErrors = true;
  const compiles = distinct([
    ...commands.flatMap((command) => compileOf(context, command, GATE.exec(lines[command.line - 1] ?? '')?.[1]) ?? []),
    ...faults.map(({ line, message }) => {
      const words = lines[line - 1]?.match(/\S+/g) ?? [];
      const shader = unusable({ name, file, line }, 'unknown-command', message);
      return { key: [file, ...words].join('\0'), words, shader, isPlain: true };
    }),
  ]);
  if (compiles.length === 1) return compiles;
  // A test's only dxc command has the test's name, whatever links or other commands stand beside it.
  const [only, second] = compiles.filter(({ isPlain }) => isPlain);
  const bearer = second ? undefined : (only ?? compiles.find(({ source }) => source === file));
  for (const compile of compiles)
    if (compile !== bearer) compile.shader.name = labelled(name, portableWords(file, compile.words));
  return compiles;
}

function compilesOf(found: FoundFile, dialects: Dialects, disk: Disk, { onRead }: SweepOptions): Compile[] {
  const faulty = ({ message }: Error): Compile[] => [
    { key: found.file, words: [], shader: unusable(found, 'unreadable', message) },
  ];
  const text = textOrFault(found.file, onRead);
  if (typeof text !== 'string') return isSource(found) || found.extension === '.test' ? faulty(text) : [];
  const whole = text.includes('\n') ? text : text.replaceAll('\r', '\n');
  const script = whole.includes('RUN:') ? throughLastRunLine(whole) : '';
  if (!/dx[cl]/i.test(script)) return [];
  try {
    return compilesOfText(found, whole, script, dialects, disk);
  } catch (error) {
    if (error instanceof UserError) return faulty(error);
    throw error;
  }
}

/** lit and TAEF tests: each distinct compile and link in their RUN lines, whatever their requirements say. */
export const testFiles: Corpus = async (files, options) => {
  const dialects = new Dialects();
  const disk = new Disk(options.files);
  const candidates = files.filter((found) => isSource(found) || TEST_EXTENSIONS.has(found.extension) || found.isGiven);
  const compiles = (await mapWithPauses(candidates, (found) => compilesOf(found, dialects, disk, options))).flat();
  return {
    shaders: distinct(compiles).map(({ shader }) => shader),
    claimed: compiles.flatMap(({ shader, source }) => (source ? [shader.file, source] : [shader.file])),
  };
};
