// What a file suggests before it is preprocessed. Stored results name their cells after these guesses, so the rules
// here must not change. Better evidence belongs in evidence.ts.
import path from 'node:path';
import { compareShaderModels, type Stage } from '../build-settings.js';
import { stageAttributesIn, type HlslFunction, type Outline } from './outline.js';
import { stageOfFunctionName, targetOfAttribute, targetOfFileName, type Target } from './stages.js';

/** One way to compile a file. A library has no entry point. */
export interface EntryPoint extends Target {
  name?: string;
}

/** What in a function's head limits it to some stages. The first match decides. */
const SIGNS: [sign: RegExp, stages: Stage[]][] = [
  [/\boutputcontrolpoints\s*\(/i, ['hs']],
  [/\bdomain\s*\(/i, ['ds']],
  [/\bmaxvertexcount\s*\(/i, ['gs']],
  [/\boutputtopology\s*\(/i, ['ms']],
  [/\b(?:numthreads\s*\(|SV_(?:DispatchThread|GroupThread|Group)ID\b)/i, ['cs', 'as']],
  [/\bSV_(?:Target|Depth)/i, ['ps']],
  [/\bSV_VertexID\b|:\s*POSITION\d*\b|\)\s*:\s*SV_Position\b/i, ['vs']],
];
const SEMANTIC = /[^:]:\s*[A-Za-z]/;

function couldBeEntryPoint({ name, head }: HlslFunction, stage: Stage): boolean {
  const signed = SIGNS.find(([sign]) => sign.test(head))?.[1];
  if (signed) return signed.includes(stage);
  const named = stageOfFunctionName(name);
  if (named) return named === stage;
  // Only these two stages need no attribute.
  return /main/i.test(name) || ((stage === 'vs' || stage === 'ps') && SEMANTIC.test(head));
}

/** For a file whose name gives its stage: `main`, else every function that fits the stage and that nothing calls. */
function entryPointsOfStage({ functions }: Outline, target: Target): EntryPoint[] {
  if (target.stage === 'lib') return [target];
  if (functions.some(({ name }) => name === 'main')) return [{ ...target, name: 'main' }];
  const uncalled = functions.filter(({ isReferred }) => !isReferred);
  const fitting = uncalled.filter((candidate) => couldBeEntryPoint(candidate, target.stage));
  return [...new Set(fitting.map(({ name }) => name))].map((name) => ({ ...target, name }));
}

/** The entry points that `[shader("...")]` marks. */
function markedEntryPoints({ functions, stageAttributes }: Outline): EntryPoint[] {
  const marked = functions.flatMap(({ name, head }) =>
    stageAttributesIn(head).flatMap((attribute) => {
      const target = targetOfAttribute(attribute);
      return target ? [{ ...target, name }] : [];
    }),
  );
  if (marked.length === stageAttributes.length && marked.every(({ stage }) => stage !== 'lib')) {
    return [...new Map(marked.map((entry) => [`${entry.stage} ${entry.name}`, entry])).values()];
  }
  // One library holds them all, also those whose function a macro or a namespace hides.
  const models = stageAttributes.flatMap((attribute) => targetOfAttribute(attribute)?.since ?? []);
  return [{ stage: 'lib', since: ['6_3', ...models].sort(compareShaderModels).at(-1) }];
}

/** The entry points that a file's text and name suggest. `entry` is the one that a command names. */
export function guessesOf(file: string, outline: Outline, entry?: string): EntryPoint[] {
  const marked = markedEntryPoints(outline);
  if (marked.length > 0) return marked;
  const target = targetOfFileName(path.parse(file).name);
  if (!target) return [];
  if (entry !== undefined) return [{ ...target, name: entry }];
  const found = entryPointsOfStage(outline, target);
  // Variants are often a few defines and an #include of the file that has `main`.
  const mayHideMain = outline.includes.length > 0 || outline.mentionsMain;
  return found.length === 0 && mayHideMain ? [{ ...target, name: 'main' }] : found;
}
