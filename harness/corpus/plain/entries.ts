import { STAGES, compareShaderModels } from '../build-settings.js';
import type { EntryPoint } from './guesses.js';
import { evidentEntryPoint, evidentStage, likelyEntryPoint, markOf, servesAnotherStage } from './evidence.js';
import type { Evidence } from './evidence.js';
import type { Program } from './program.js';
import { STAGE_MACRO, type Source, type View } from './source.js';
import { targetOfFileName, type Target } from './stages.js';

/** One way to compile a source. A library has no name. */
export interface Entry extends Evidence {
  name?: string;
  view: View;
}

type Found = Omit<Entry, 'view'>;

export function guessedAmong<Item extends EntryPoint>(
  entries: readonly Item[],
  guesses: readonly EntryPoint[],
): Item[] {
  const keyOf = ({ stage, name = '' }: EntryPoint): string => `${stage} ${name}`;
  const guessed = new Set(guesses.map(keyOf));
  return entries.filter((entry) => guessed.has(keyOf(entry)));
}

function libraryOf(program: Program, guesses: readonly EntryPoint[]): (Found & { holdsMarked: boolean }) | undefined {
  const marks = program.functions.flatMap((definition) => {
    const mark = markOf(definition);
    return mark ? [{ ...mark, needsLibrary: mark.stage === 'lib' || definition.isNested }] : [];
  });
  const guess = guesses.find(({ stage }) => stage === 'lib');
  const holder = marks.find(({ needsLibrary }) => needsLibrary) ?? (guess && marks[0]);
  const exports = program.functions.some(({ result }) => result.modifiers.includes('export'));
  const by = holder?.by ?? (exports ? 'export' : guess && program.hasSubobjects && 'its subobjects');
  if (!by) return undefined;
  const since = ['6_3', ...marks.flatMap((mark) => mark.since ?? [])].sort(compareShaderModels).at(-1);
  return { stage: 'lib', since, by, holdsMarked: holder !== undefined };
}

/** A guess from the file's name holds for a function that says nothing against it. */
function isBorneOut({ stage, name }: EntryPoint, program: Program): boolean {
  const definition = program.named(name);
  if (!definition) return false;
  const evident = evidentStage(definition, program);
  if (evident) return evident.stage === stage;
  if (name === 'main') return true;
  const needsNoAttribute = stage === 'vs' || stage === 'ps';
  return needsNoAttribute && program.signatureOf(definition).isComplete && !servesAnotherStage(definition, program);
}

function entriesInView(view: View, ofFile: Target | undefined, guesses: readonly EntryPoint[]): Entry[] {
  const program = view.program();
  const library = libraryOf(program, guesses);
  const hasMain = program.named('main') !== undefined;
  const found = new Map<string | undefined, Found>(library && [[undefined, library]]);
  const borneOut = new Map(guesses.filter((guess) => isBorneOut(guess, program)).map((guess) => [guess.name, guess]));
  for (const definition of program.functions) {
    const { name, isNested } = definition;
    if (isNested || found.has(name)) continue;
    const guess = borneOut.get(name);
    if (library?.holdsMarked && markOf(definition) && !guess) continue;
    const named = guess ?? (name === 'main' && ofFile?.stage !== 'lib' ? ofFile : undefined);
    const evidence =
      evidentEntryPoint(definition, program) ??
      (name === 'main' ? evidentStage(definition, program) : undefined) ??
      (named && { stage: named.stage, since: named.since, by: "the file's name" }) ??
      likelyEntryPoint(definition, program, hasMain ? undefined : ofFile);
    if (evidence) found.set(name, { ...evidence, name });
  }
  return [...found.values()].map((entry) => ({ ...entry, view }));
}

/** The entry points that are left after preprocessing. `guesses` are those that the text alone suggests. */
export function entriesOf(
  source: Source,
  guesses: readonly EntryPoint[],
  defines: readonly string[] = [],
): { entries: Entry[]; view: View } {
  const ofFile = targetOfFileName(source.stem);
  const view = source.view(ofFile?.stage ?? 'ps', defines);
  if (!view.tested.has(STAGE_MACRO)) return { entries: entriesInView(view, ofFile, guesses), view };
  const entries = STAGES.flatMap((stage) =>
    entriesInView(source.view(stage, defines), ofFile, guesses).filter((entry) => entry.stage === stage),
  );
  return { entries, view };
}
