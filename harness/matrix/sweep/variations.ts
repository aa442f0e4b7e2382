import path from 'node:path';
import { canonicalOptions } from '../../corpus/compile.js';
import { labelled } from '../../corpus/names.js';
import { stageEntriesIn } from '../../corpus/plain.js';
import type { FoundShader, FoundSource, Setting, SweepOptions } from '../../corpus/shader.js';
import { formatDxcArguments, hasOption, mapPaths, optionValue, parseDxcArguments } from '../../dxc/arguments.js';
import { withOption, withoutOptions, type DxcArguments, type DxcOption } from '../../dxc/arguments.js';
import { ownValidatorChoice, targetOf, whyNotValidated } from '../../dxc/reach.js';
import { compareVersions, type Version } from '../../dxc/version.js';
import { sha256 } from '../../support/files.js';
import { FIRST_WITH_16_BIT_TYPES, withModel, withModelAtLeast, withValue } from './profile.js';

/** A shader, compiled in another way than it was found. */
export interface Variation extends FoundSource {
  /** What differs, such as `-Od`. */
  variation: string;
  original: FoundSource;
  shaderModel?: Version;
}

/** A compile, the words that tell it from the original, and the settings that it is about. */
type Change = [args: DxcArguments, words: string[], fixed: Setting[]];

const FIRST_MODELS: Record<string, Version> = { lib: '6.3', ms: '6.5', as: '6.5' };
const FIRST_WITH_LIBRARIES = '6.3';
/** The entry points of one library are mostly alike, and each costs as much as the library. */
const MOST_ENTRIES = 4;
const ONLY_WITH_BYPASS = /^(?:fspv-|fvk-|vkbr$|verify-|Fi$)/;

export const isVariation = (found: FoundShader): found is Variation => 'variation' in found;

function isBypass(option: DxcOption): boolean {
  const alone = { inputs: [], options: [option] };
  return option.name !== 'T' && (whyNotValidated(alone) ?? ownValidatorChoice(alone)) !== undefined;
}

const profileWords = (args: DxcArguments): string[] => ['-T', optionValue(args, 'T') ?? ''];

function optionChanges(args: DxcArguments): Change[] {
  const level = hasOption(args, 'Od', 'O0') ? 'O3' : 'Od';
  const anyLevel = withoutOptions(args, (name) => /^O[d0-3]$/.test(name));
  const language = Number(optionValue(args, 'HV') ?? 2021) < 2021 ? '2021' : '2018';
  const changes: Change[] = [
    [withOption(anyLevel, level), [`-${level}`], []],
    [withValue(args, 'HV', language), ['-HV', language], ['language']],
  ];
  if (!hasOption(args, 'Zi', 'Zs')) changes.push([withValue(withOption(args, 'Zi'), 'Qembed_debug'), ['-Zi'], []]);
  if (!hasOption(args, 'enable-16bit-types')) {
    const raised = withModelAtLeast(args, FIRST_WITH_16_BIT_TYPES);
    changes.push([withOption(raised, 'enable-16bit-types'), ['-enable-16bit-types'], []]);
  }
  return changes;
}

/** A shader as a library, or the shaders in a library each for its own stage. */
function stageChanges(found: FoundSource, args: DxcArguments, options: SweepOptions): Change[] {
  if (targetOf(args)?.stage !== 'lib') {
    const anyEntry = withoutOptions(args, (name) => name === 'E');
    // Without this a function that has no [shader] attribute is left out.
    const library = withValue(withModelAtLeast(anyEntry, FIRST_WITH_LIBRARIES, 'lib'), 'default-linkage', 'external');
    return [[library, profileWords(library), []]];
  }
  const forStage = withoutOptions(args, (name) => /^(?:exports|export-shaders-only|default-linkage)$/.test(name));
  const entries = stageEntriesIn(found.text ?? args.inputs.at(-1) ?? '', args, options);
  return entries.slice(0, MOST_ENTRIES).map(({ stage, name }) => {
    const alone = withValue(withModelAtLeast(forStage, FIRST_MODELS[stage] ?? '6.0', stage), 'E', name);
    return [alone, [...profileWords(alone), '-E', name], []];
  });
}

function changesOf(
  found: FoundSource,
  args: DxcArguments,
  models: readonly Version[],
  options: SweepOptions,
): Change[] {
  const target = targetOf(args);
  if (!target || target.stage === 'rootsig' || hasOption(args, 'link')) return [];
  const first = FIRST_MODELS[target.stage] ?? '6.0';
  const bypasses = args.options.filter(isBypass);
  const kept = args.options.filter((option) => !isBypass(option) && !ONLY_WITH_BYPASS.test(option.name));
  const base = withModelAtLeast({ ...args, options: kept }, first);
  const isOffline = target.stage === 'lib' && targetOf(base)?.shaderModel !== target.shaderModel;
  const otherModels = models
    .filter((model) => compareVersions(model, first) >= 0)
    .map((model) => withModel(base, model));
  const changes: Change[] = [
    [base, isOffline ? profileWords(base) : [], []],
    ...otherModels.map((other): Change => [other, profileWords(other), ['model']]),
    ...optionChanges(base),
    ...stageChanges(found, base, options),
  ];
  const without = bypasses.length > 0 ? ['without', ...bypasses.map(({ name }) => `-${name}`)] : [];
  return changes
    .map(([changed, words, fixed]): Change => [changed, [...words, ...without], fixed])
    .filter(([, words]) => words.length > 0);
}

/** Equal for compiles that differ only in where their profile and entry point stand. */
function identityOf({ text }: FoundSource, args: DxcArguments): string {
  const others = canonicalOptions(withoutOptions(args, (name) => name === 'T' || name === 'E'));
  const entry = targetOf(args)?.stage === 'lib' ? '' : (optionValue(args, 'E') ?? 'main');
  return sha256(
    JSON.stringify([args.inputs, text, targetOf(args), optionValue(args, 'T')?.endsWith('x'), entry, others]),
  );
}

/** The variations of every source, less those that are another shader's compile already. */
export function variationsOf(
  shaders: readonly FoundShader[],
  models: readonly Version[],
  options: SweepOptions,
): Variation[] {
  const sources = shaders
    .filter((found) => found.kind === 'source')
    .map((found) => {
      const args = mapPaths(parseDxcArguments(found.args, found.cwd), (file) => path.resolve(found.cwd, file));
      return { found, args };
    });
  const taken = new Set(sources.map(({ found, args }) => identityOf(found, args)));
  const isNew = (identity: string): boolean => taken.size < taken.add(identity).size;
  return sources.flatMap(({ found, args }) =>
    changesOf(found, args, models, options)
      .filter(([changed]) => isNew(identityOf(found, changed)))
      .map(([changed, words, fixed]) => ({
        ...found,
        name: labelled(found.name, ['vary', ...words]),
        args: formatDxcArguments(changed),
        unstated: found.unstated?.filter((setting) => !fixed.includes(setting)),
        variation: words.join(' '),
        original: found,
        shaderModel: targetOf(changed)?.shaderModel,
      })),
  );
}
