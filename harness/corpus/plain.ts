import path from 'node:path';
import { parseDxcArguments } from '../dxc/arguments.js';
import { InputError } from '../support/errors.js';
import { mapWithPauses } from '../support/pauses.js';
import { definesAndIncludes } from './build-settings.js';
import { HEADER_EXTENSIONS, isSource, joinReadings, textOrFault, unusable } from './corpus.js';
import type { Corpus, FoundFile, Reading } from './corpus.js';
import { labelled } from './names.js';
import { entriesOf, guessedAmong, type Entry } from './plain/entries.js';
import { guessesOf, type EntryPoint } from './plain/guesses.js';
import { factsOfIncludes } from './plain/facts.js';
import { doubtAbout, mainWithoutStage } from './plain/no-entry.js';
import { outlineOf } from './plain/outline.js';
import { projectOf } from './plain/project.js';
import { Source } from './plain/source.js';
import { profileOf } from './plain/stages.js';
import type { FoundShader, FoundSource, SweepOptions } from './shader.js';

export { completeCommand, stageEntriesIn, type Completion } from './plain/complete.js';

const SHARED_EXTENSION =
  /^\.(?:[vpghdc]sh?|vert|frag|geom|tesc|tese|comp|mesh|task|r(?:gen|int|[ac]hit|miss|call)|compute|usf)$/;
const SIGN_OF_HLSL = /:\s*SV_\w|\[\s*(?:numthreads|shader)\s*\(/i;

type Compile = Omit<Entry, 'view'> & Partial<Entry>;

/** `orElse` is for a source without entry points, and is asked once it is known that nothing includes the source. */
interface Finding {
  shaders: FoundShader[];
  orElse?: () => FoundShader | undefined;
}

/**
 * The entry point whose cell is named after the file alone. Stored results know a lone guess by that name, so it keeps
 * the name whatever else is found. A library that turns out to be empty passes it on.
 */
function bearerOfName(entries: readonly Compile[], guesses: readonly EntryPoint[]): Compile | undefined {
  const [first] = entries;
  const [guessed] = guessedAmong(entries, guesses);
  if (guessed) return guesses.length === 1 ? guessed : undefined;
  return entries.length === 1 || guesses[0]?.stage === 'lib' ? first : undefined;
}

function shaderOf({ file, name }: FoundFile, entry: Compile, isBare: boolean, options: SweepOptions): FoundSource {
  const entryOption = entry.name ? ['-E', entry.name] : [];
  const includes = entry.view?.includes;
  const added = includes?.added.flatMap((folder) => ['-I', folder]) ?? [];
  return {
    kind: 'source',
    name: isBare ? name : labelled(name, ['-T', entry.stage, ...entryOption]),
    file,
    args: ['-T', profileOf(entry, options), ...entryOption, ...definesAndIncludes(options), ...added, file],
    cwd: path.dirname(file),
    origin: { stage: entry.by, entry: entry.name && 'the source', options: "the sweep's own" },
    unstated: ['model', 'types', 'language'],
    ...(includes && factsOfIncludes(includes)),
  };
}

function shadersOf(
  found: FoundFile,
  entries: readonly Compile[],
  guesses: readonly EntryPoint[],
  options: SweepOptions,
): FoundSource[] {
  const bearer = bearerOfName(entries, guesses);
  return entries.map((entry) => shaderOf(found, entry, entry === bearer, options));
}

function readSource(found: FoundFile, options: SweepOptions): Finding {
  const text = textOrFault(found.file, options.onRead);
  if (typeof text !== 'string') return { shaders: [unusable(found, 'unreadable', text.message)] };
  const outline = outlineOf(text);
  const guesses = isSource(found) ? guessesOf(found.file, outline) : [];
  const unconfirmed = guesses.map((guess) => ({ ...guess, by: 'the text before preprocessing' }));
  const source = new Source({ name: found.file, text }, parseDxcArguments(definesAndIncludes(options), '.'), options);
  try {
    const { entries, view } = entriesOf(source, guesses);
    const library = unconfirmed.filter(({ stage }) => stage === 'lib').map((guess) => ({ ...guess, view }));
    if (options.described?.has(found.file)) {
      const guessed = guessedAmong(entries, guesses);
      const heirs = library.map((guess) => entries[0] ?? guess);
      return { shaders: shadersOf(found, guessed.length > 0 ? guessed : heirs, guesses, options) };
    }
    const shaders = [...shadersOf(found, entries, guesses, options), ...mainWithoutStage(found, view, entries)];
    if (shaders.length > 0) return { shaders };
    const inText = outline.functions.find(({ name }) => name === 'main' || name === guesses[0]?.name);
    const orElse = (): FoundShader | undefined =>
      doubtAbout(found, source, view, inText?.name) ?? shadersOf(found, library, guesses, options)[0];
    return { shaders, orElse };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The compiler may manage a source that is past a limit here.
    if (guesses.length > 0) return { shaders: shadersOf(found, unconfirmed, guesses, options) };
    return { shaders: [unusable(found, 'unreadable', error.message)] };
  }
}

/** GLSL and other languages use these extensions too. Only HLSL has its attributes and semantics. */
function readIfShader(found: FoundFile, options: SweepOptions): Finding | undefined {
  const text = textOrFault(found.file);
  if (typeof text !== 'string' || !SIGN_OF_HLSL.test(text)) return undefined;
  const { shaders } = readSource(found, options);
  return shaders.some(({ kind }) => kind === 'source') ? { shaders } : undefined;
}

/** Source files that nothing else describes. Those that have no entry point after preprocessing are includes. */
export const plainSources: Corpus = async (files, options) => {
  const candidates = files.filter(
    (found) => isSource(found) || found.isGiven || SHARED_EXTENSION.test(found.extension),
  );
  const findings = await mapWithPauses(candidates, (found) => {
    const isHeader = HEADER_EXTENSIONS.has(found.extension) && !found.isGiven;
    const read = isSource(found) ? readSource : readIfShader;
    const finding: Finding | undefined = isHeader ? { shaders: [] } : read(found, options);
    return finding ? [{ found, ...finding }] : [];
  });
  const project = projectOf(options);
  const readings = await mapWithPauses(findings.flat(), ({ found, shaders, orElse }): Reading => {
    const doubt = project.isIncluded(found.file) ? undefined : orElse?.();
    const isInclude = shaders.length === 0 && !doubt && !options.described?.has(found.file);
    return { shaders: doubt ? [doubt] : shaders, includes: isInclude ? [found.name] : [], claimed: [found.file] };
  });
  return joinReadings(readings);
};
