import type { SourceText } from '../../check/shader.js';
import { hasOption, optionValue, withOption, withoutOptions, type DxcArguments } from '../../dxc/arguments.js';
import { InputError } from '../../support/errors.js';
import { STAGES, type Stage } from '../build-settings.js';
import { textOrFault } from '../corpus.js';
import type { Located, Setting, SweepOptions } from '../shader.js';
import { entriesOf, guessedAmong, type Entry } from './entries.js';
import { guessesOf } from './guesses.js';
import { evidentEntryPoint, evidentStage } from './evidence.js';
import { factsOfIncludes } from './facts.js';
import type { IncludeSearch } from './include-search.js';
import { outlineOf } from './outline.js';
import { Source, type View } from './source.js';
import { profileOf, stageOfFunctionName, targetOfFileName, targetOfStage } from './stages.js';

/** A build's command, with what it left open filled in. */
export interface Completion extends Pick<Located, 'origin' | 'unstated' | 'hint'> {
  command: DxcArguments;
  assumed: string[];
}

/** A stage alone, or a profile of FXC: either leaves the shader model open. */
const OPEN_PROFILE = /^[a-z]{2,3}(?:$|_[1-5]_)/;

const withoutProfile = (command: DxcArguments): DxcArguments => withoutOptions(command, (name) => name === 'T');

function stageOf(command: DxcArguments): Stage | undefined {
  const written = optionValue(command, 'T')?.split('_')[0];
  return STAGES.find((known) => known === written);
}

function sourceOf(file: string | SourceText, command: DxcArguments, options: SweepOptions): Source {
  if (typeof file !== 'string') return new Source(file, command, options);
  const text = textOrFault(file, options.onRead);
  if (typeof text !== 'string') throw text;
  return new Source({ name: file, text }, command, options);
}

function entriesWithoutProfile(source: Source, name: string | undefined): Entry[] {
  const guesses = guessesOf(source.written.name, outlineOf(source.written.text), name);
  const { entries, view } = entriesOf(source, guesses);
  if (name === undefined) {
    const [guessed] = guesses.length === 1 ? guessedAmong(entries, guesses) : [];
    const only = guessed ?? entries.find((entry) => entry.name === 'main');
    return only ? [only] : entries;
  }
  const known = entries.find((entry) => entry.name === name);
  if (known) return [known];
  const definition = view.program().named(name);
  const evident = definition && evidentStage(definition, view.program());
  if (evident) return [entries.find(({ stage }) => stage === 'lib' && stage === evident.stage) ?? { ...evident, view }];
  const [ofFile, ofName] = [targetOfFileName(source.stem), stageOfFunctionName(name)];
  if (ofFile) return [{ ...ofFile, by: "the file's name", view }];
  return ofName ? [{ ...targetOfStage(ofName), by: "the function's name", view }] : [];
}

/**
 * dxc would take `main`. Where there is none, the build names the entry point in a way that was not understood.
 * Where nothing has the build's stage either, that compile will fail, and must not hide what the source does have.
 */
function entriesWithProfile(source: Source, stage: Stage, hasEntry: boolean): Entry[] {
  const view = source.view(stage);
  const asWritten = [{ ...targetOfStage(stage), by: '', view }];
  if (hasEntry || stage === 'lib' || view.includes.missing.length > 0) return asWritten;
  if (view.stretches.some((stretch) => stretch.includes('main'))) return asWritten;
  const { entries } = entriesOf(source, []);
  const fitting = entries.filter((entry) => entry.stage === stage);
  return fitting.length > 0 ? fitting : [...asWritten, ...entries];
}

function completed(written: DxcArguments, entry: Omit<Entry, 'view'>, options: SweepOptions, view?: View): Completion {
  const profile = optionValue(written, 'T');
  const isOpen = profile === undefined || OPEN_PROFILE.test(profile);
  const entryName = hasOption(written, 'E') ? undefined : entry.name;
  let command = isOpen ? withOption(withoutProfile(written), 'T', profileOf(entry, options)) : written;
  if (entryName !== undefined) command = withOption(command, 'E', entryName);
  for (const folder of view?.includes.added ?? []) command = withOption(command, 'I', folder);
  const unstated: Setting[] = isOpen ? ['model', 'types', 'language'] : ['language'];
  const origin = {
    ...(profile === undefined && { stage: entry.by }),
    ...(entryName !== undefined && { entry: 'the source' }),
  };
  return { command, origin, unstated, ...(view ? factsOfIncludes(view.includes) : { assumed: [] }) };
}

/**
 * Gives a build's command the profile, entry point and include folders that it lacks. Its paths are absolute.
 * There is one result for each entry point that fits, and none when nothing gives a stage.
 */
export function completeCommand(file: string | SourceText, command: DxcArguments, options: SweepOptions): Completion[] {
  const profile = optionValue(command, 'T');
  const stage = stageOf(command);
  if (profile !== undefined && !stage && !profile.startsWith('rootsig')) return [{ command, assumed: [] }];
  try {
    const source = sourceOf(file, command, options);
    const entries =
      profile === undefined
        ? entriesWithoutProfile(source, optionValue(command, 'E'))
        : entriesWithProfile(source, stage ?? 'lib', hasOption(command, 'E'));
    return entries.map((entry) => {
      const hasOtherStage = stage !== undefined && entry.stage !== stage;
      return completed(hasOtherStage ? withoutProfile(command) : command, entry, options, entry.view);
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The compiler may manage a source that is past a limit here, or else will say what is wrong with it.
    return profile === undefined ? [] : [completed(command, { ...targetOfStage(stage ?? 'lib'), by: '' }, options)];
  }
}

/** The search for the includes of a command that is otherwise whole. Undefined for a source that is past a limit. */
export function includesOf(file: string, command: DxcArguments, options: SweepOptions): IncludeSearch | undefined {
  try {
    return sourceOf(file, command, options).view(stageOf(command) ?? 'lib').includes;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The functions of a library that can also be compiled alone, each for its stage. */
export function stageEntriesIn(
  file: string | SourceText,
  command: DxcArguments,
  options: SweepOptions,
): { stage: Stage; name: string }[] {
  try {
    const program = sourceOf(file, command, options).view('lib').program();
    return program.functions.flatMap((definition) => {
      const stage = definition.isNested ? undefined : evidentEntryPoint(definition, program)?.stage;
      return stage && stage !== 'lib' ? [{ stage, name: definition.name }] : [];
    });
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
