import path from 'node:path';
import { optionValues, parseDxcArguments, withOption, type DxcArguments } from '../dxc/arguments.js';
import { remember } from '../support/once.js';
import { STAGES, missingSourceReason, portablePath } from './build-settings.js';
import { MOVED_SOURCE, locateFile, type LocatedFile } from './builds/locate.js';
import { pathValue } from './builds/values.js';
import { forDxil, shaderOf, withoutSkippedValidation } from './compile.js';
import { isSource, joinReadings, linesOf, textOrFault, unusable } from './corpus.js';
import type { Corpus, FoundFile, Reading } from './corpus.js';
import { Disk } from './disk.js';
import { labelled } from './names.js';
import { includesOf } from './plain.js';
import { factsOfIncludes } from './plain/facts.js';
import type { IncludeSearch } from './plain/include-search.js';
import type { FoundShader, SweepOptions } from './shader.js';
import { activeLines, permutationsOf } from './shadermake/lines.js';
import { readPermutation } from './shadermake/permutation.js';

const STARTS_WITH_SOURCE = /^(?:"[^"]*|[^\s"#/-][^\s"]*|\/[^\s"/][^\s"]*)\.(?:hlsli?|fx|slang)"?(?:\s|$)/i;
const STAGE_ALONE = new RegExp(`\\s(?:-T\\s*|--profile[\\s=]+)"?(?:\\{|(?:${STAGES.join('|')})(?:["\\s]|$))`);
const OPEN_MODEL = ['model'] as const;
const WHOLE_PROFILE = /(?:^|\s)[-/]T\s*[a-z]+_\d/;

/** `.cfg` is also the extension of lit's files, of option files and of much else, so the content decides. */
function isConfig({ extension, isGiven }: FoundFile, text: string): boolean {
  const lines = linesOf(text)
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('//') && !line.startsWith('#'));
  const shaderLines = lines.filter((line) => STARTS_WITH_SOURCE.test(line));
  // Prose may quote a line of a config, but does not begin with one.
  if (extension !== '.cfg') return shaderLines[0] === lines[0] && shaderLines.some((line) => STAGE_ALONE.test(line));
  if (
    lines.some((line) => !line.startsWith('-') && STAGE_ALONE.test(line)) ||
    shaderLines.some((line) => line.includes('{'))
  )
    return true;
  if (lines.some((line) => WHOLE_PROFILE.test(line))) return false;
  return isGiven || shaderLines.some((line) => /\s-\w/.test(line));
}

function readConfig({ file, name }: FoundFile, text: string, options: SweepOptions): Reading {
  const cwd = path.dirname(file);
  const disk = new Disk(options.files);
  const sources = new Map<string, LocatedFile | undefined>();
  const searches = new Map<string, IncludeSearch | undefined>();
  const shaders = new Map<string, FoundShader>();
  for (const line of activeLines(file, text, options.defines).flatMap(permutationsOf)) {
    const permutation = readPermutation(line, options);
    const { words, source } = permutation;
    const place = { name: labelled(name, [portablePath(source), ...words.slice(1)]), file, line: line.line };
    if (shaders.has(place.name)) continue;
    if ('option' in permutation) {
      const reason = `"${permutation.option}" is not an option of a ShaderMake config that is known here.`;
      shaders.set(place.name, unusable(place, 'unknown-command', reason));
      continue;
    }
    const found = remember(sources, source, () => locateFile(source, { file, cwd: pathValue(cwd) }, disk, options));
    if (!found) {
      shaders.set(place.name, unusable(place, 'missing-source', missingSourceReason(source)));
      continue;
    }
    const written = withoutSkippedValidation(forDxil(parseDxcArguments(permutation.args, cwd)));
    const given: DxcArguments = { ...written.command, inputs: [found.file] };
    // A line may have thousands of permutations, and they seldom differ in the folders that they need.
    const key = JSON.stringify([found.file, optionValues(given, 'I')]);
    const includes = remember(searches, key, () => includesOf(found.file, given, options));
    const command = (includes?.added ?? []).reduce((args, folder) => withOption(args, 'I', folder), given);
    const searched = includes && factsOfIncludes(includes);
    const assumed = [...(found.isMoved ? [MOVED_SOURCE] : []), ...written.assumed, ...(searched?.assumed ?? [])];
    const facts = { ...searched, assumed, ...(permutation.isModelOpen && { unstated: OPEN_MODEL }) };
    shaders.set(place.name, shaderOf({ ...place, ...facts }, command, cwd));
  }
  return {
    shaders: [...shaders.values()],
    // A source that is not where the config says is also swept by itself, under the name that stored results know.
    claimed: [file, ...[...sources.values()].flatMap((found) => (found && !found.isMoved ? found.file : []))],
  };
}

function readIfConfig(found: FoundFile, options: SweepOptions): Reading | undefined {
  const text = textOrFault(found.file);
  if (typeof text === 'string') return isConfig(found, text) ? readConfig(found, text, options) : undefined;
  if (found.isGiven) throw text;
  return found.extension === '.cfg'
    ? { shaders: [unusable(found, 'unreadable', text.message)], claimed: [found.file] }
    : undefined;
}

/** Config files of NVIDIA's ShaderMake: a shader for each permutation. */
export const shaderMakeConfigs: Corpus = (files, options) =>
  joinReadings(
    files
      .filter((found) => ['.cfg', '.txt'].includes(found.extension) || (found.isGiven && !isSource(found)))
      .map((found) => readIfConfig(found, options)),
  );
