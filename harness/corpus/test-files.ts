import { UserError } from '../support/errors.js';
import { mapWithPauses } from '../support/pauses.js';
import { isSource, linesOf, textOrFault, unusable, type Corpus, type FoundFile } from './corpus.js';
import { labelled } from './names.js';
import type { SweepOptions } from './shader.js';
import { compileOf, distinct, portableWords, type Compile } from './test-files/compiles.js';
import { litCommands } from './test-files/lit.js';
import { Dialects, taefCommands } from './test-files/taef.js';

const TEST_EXTENSIONS = new Set(['.test', '.ll']);
const GATE = /%dxilver\s+(\d+\.\d+)/i;

/** Most of a test is what follows its last RUN line, which is not needed. */
function throughLastRunLine(text: string): string {
  const end = text.indexOf('\n', text.lastIndexOf('RUN:'));
  return end < 0 ? text : text.slice(0, end);
}

function compilesOfText(found: FoundFile, text: string, dialects: Dialects): Compile[] {
  const { file, name } = found;
  const { commands, faults } = dialects.isTaef(file, text)
    ? { commands: taefCommands(file, text), faults: [] }
    : litCommands(file, text);
  const lines = faults.length > 0 || GATE.test(text) ? linesOf(text) : [];
  const compiles = distinct([
    ...commands.flatMap((command) => compileOf(found, command, GATE.exec(lines[command.line - 1] ?? '')?.[1]) ?? []),
    ...faults.map(({ line, message }) => {
      const words = lines[line - 1]?.match(/\S+/g) ?? [];
      return {
        key: [file, ...words].join('\0'),
        words,
        shader: unusable({ name, file, line }, 'unknown-command', message),
      };
    }),
  ]);
  if (compiles.length > 1)
    for (const { shader, words } of compiles) shader.name = labelled(name, portableWords(file, words));
  return compiles;
}

function compilesOf(found: FoundFile, dialects: Dialects, { onRead }: SweepOptions): Compile[] {
  const faulty = ({ message }: Error): Compile[] => [
    { key: found.file, words: [], shader: unusable(found, 'unreadable', message) },
  ];
  const text = textOrFault(found.file, onRead);
  if (typeof text !== 'string') return isSource(found) || found.extension === '.test' ? faulty(text) : [];
  const script = text.includes('RUN:') ? throughLastRunLine(text) : '';
  if (!/dxc/i.test(script)) return [];
  try {
    return compilesOfText(found, script, dialects);
  } catch (error) {
    if (error instanceof UserError) return faulty(error);
    throw error;
  }
}

/** lit and TAEF tests: each distinct dxc compile in their RUN lines, whatever their requirements say. */
export const testFiles: Corpus = async (files, options) => {
  const dialects = new Dialects();
  const candidates = files.filter((found) => isSource(found) || TEST_EXTENSIONS.has(found.extension) || found.isGiven);
  const compiles = (await mapWithPauses(candidates, (found) => compilesOf(found, dialects, options))).flat();
  return {
    shaders: distinct(compiles).map(({ shader }) => shader),
    claimed: compiles.flatMap(({ shader, source }) => (source ? [shader.file, source] : [shader.file])),
  };
};
