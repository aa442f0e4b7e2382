import path from 'node:path';
import { parseDxcArguments } from '../dxc/arguments.js';
import { InputError } from '../support/errors.js';
import { mapWithPauses } from '../support/pauses.js';
import { definesAndIncludes } from './build-settings.js';
import { HEADER_EXTENSIONS, SHADER_EXTENSIONS, isSource, joinReadings, textOrFault, unusable } from './corpus.js';
import type { Corpus, FoundFile, Reading } from './corpus.js';
import { labelled } from './names.js';
import { entriesOf, guessedAmong, type Entry } from './plain/entries.js';
import { guessesOf, type EntryPoint } from './plain/guesses.js';
import { factsOfIncludes } from './plain/facts.js';
import { Includers, standaloneEntries } from './plain/headers.js';
import { doubtAbout, hiddenBranches, mainWithoutStage, untriedBranches, type Branch } from './plain/no-entry.js';
import { outlineOf } from './plain/outline.js';
import { projectOf } from './plain/project.js';
import { Source } from './plain/source.js';
import { profileOf } from './plain/stages.js';
import type { FoundShader, FoundSource, SweepOptions } from './shader.js';

export { completeCommand, includesOf, stageEntriesIn, type Completion } from './plain/complete.js';

const SHARED_EXTENSION =
  /^\.(?:[vpghdc]sh?|vert|frag|geom|tesc|tese|comp|mesh|task|r(?:gen|int|[ac]hit|miss|call)|compute|usf)$/;
const SIGN_OF_HLSL = /:\s*SV_\w|\[\s*(?:numthreads|shader)\s*\(/i;

/** An entry point, or a guess at one in a source that could not be preprocessed. */
type Candidate = Omit<Entry, 'view'> & Partial<Entry>;

/** `orElse` is for a source without entry points, and is asked once it is known that nothing includes the source. */
interface Finding {
  shaders: FoundShader[];
  orElse?: () => FoundShader[];
}

/**
 * The entry point whose cell is named after the file alone. Stored results know a lone guess by that name, so it keeps
 * the name whatever else is found. A library that turns out to be empty passes it on.
 */
function bearerOfName(entries: readonly Candidate[], guesses: readonly EntryPoint[]): Candidate | undefined {
  const [first] = entries;
  const [guessed] = guessedAmong(entries, guesses);
  if (guessed) return guesses.length === 1 ? guessed : undefined;
  return entries.length === 1 || guesses[0]?.stage === 'lib' ? first : undefined;
}

function shaderOfEntry(
  { file, name }: FoundFile,
  entry: Candidate,
  isBare: boolean,
  options: SweepOptions,
): FoundSource {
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
  entries: readonly Candidate[],
  guesses: readonly EntryPoint[],
  options: SweepOptions,
): FoundSource[] {
  const bearer = bearerOfName(entries, guesses);
  return entries.map((entry) => shaderOfEntry(found, entry, entry === bearer, options));
}

function shadersOfBranch(found: FoundFile, { define, entries }: Branch, options: SweepOptions): FoundSource[] {
  const withDefine = { ...options, defines: [...options.defines, define] };
  const place = { ...found, name: labelled(found.name, ['-D', define]) };
  return shadersOf(place, entries, [], withDefine).map((shader) => ({
    ...shader,
    assumed: ['each macro that chooses an entry point, in turn', ...(shader.assumed ?? [])],
  }));
}

function sourceOf({ file }: FoundFile, text: string, options: SweepOptions): Source {
  return new Source({ name: file, text }, parseDxcArguments(definesAndIncludes(options), '.'), options);
}

function readSource(found: FoundFile, options: SweepOptions): Finding {
  const text = textOrFault(found.file, options.onRead);
  if (typeof text !== 'string') return { shaders: [unusable(found, 'unreadable', text.message)] };
  const outline = outlineOf(text);
  const guesses = isSource(found) ? guessesOf(found.file, outline) : [];
  const unconfirmed = guesses.map((guess) => ({ ...guess, by: 'the text before preprocessing' }));
  const source = sourceOf(found, text, options);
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
    const orElse = (): FoundShader[] => {
      const branches = hiddenBranches(source, view);
      // One macro is the user's to give. Of several, no option could give each in turn.
      if (branches.length > 1)
        return [
          ...branches.flatMap((branch) => shadersOfBranch(found, branch, options)),
          ...untriedBranches(found, view),
        ];
      const doubt = doubtAbout(found, view, branches[0], inText?.name);
      return doubt ? [doubt] : shadersOf(found, library, guesses, options).slice(0, 1);
    };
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

/** A header's name suggests nothing, and it is no gap that a macro or a lost include might hide an entry point in it. */
function shadersOfHeader(found: FoundFile, includers: Includers, options: SweepOptions): FoundShader[] {
  const text = textOrFault(found.file, options.onRead);
  if (typeof text !== 'string' || options.described?.has(found.file)) return [];
  try {
    const { entries } = entriesOf(sourceOf(found, text, options), []);
    const others = entries.length > 0 ? includers.of(found) : [];
    if (others.length === 0) return shadersOf(found, entries, [], options);
    const standalone = standaloneEntries(text, entries, others);
    return shadersOf(found, standalone, [], options).map((shader) => ({ ...shader, hasIncluder: true }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return includers.of(found).length > 0 ? [] : [unusable(found, 'unreadable', error.message)];
  }
}

function readingOf(found: FoundFile, shaders: FoundShader[], { described }: SweepOptions): Reading {
  const isInclude = shaders.length === 0 && !described?.has(found.file);
  return { shaders, includes: isInclude ? [found.name] : [], claimed: [found.file] };
}

const isHeader = ({ extension, isGiven }: FoundFile): boolean => HEADER_EXTENSIONS.has(extension) && !isGiven;

function mayInclude(file: string): boolean {
  const extension = path.extname(file).toLowerCase();
  return SHADER_EXTENSIONS.has(extension) || HEADER_EXTENSIONS.has(extension) || SHARED_EXTENSION.test(extension);
}

/** Source files that nothing else describes. Those that have no entry point after preprocessing are includes. */
export const plainSources: Corpus = async (files, options) => {
  const candidates = files.filter(
    (found) => !isHeader(found) && (isSource(found) || found.isGiven || SHARED_EXTENSION.test(found.extension)),
  );
  const findings = await mapWithPauses(candidates, (found) => {
    const finding = (isSource(found) ? readSource : readIfShader)(found, options);
    return finding ? [{ found, ...finding }] : [];
  });
  const project = projectOf(options);
  const ofSources = await mapWithPauses(findings.flat(), ({ found, shaders, orElse }) =>
    readingOf(found, orElse && !project.isIncluded(found.file) ? orElse() : shaders, options),
  );
  // Headers come last, so that a source which only a header includes does not count as included above.
  const others = options.files?.filter((file) => !options.includeNothing?.has(file) && mayInclude(file));
  const includers = new Includers(project, others ?? []);
  const ofHeaders = await mapWithPauses(files.filter(isHeader), (found) =>
    readingOf(found, shadersOfHeader(found, includers, options), options),
  );
  return joinReadings([...ofSources, ...ofHeaders]);
};
