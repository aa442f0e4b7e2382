import { splitResponseFile } from '../../dxc/arguments.js';
import { SHADER_MODEL, STAGES, compareShaderModels, definesAndIncludes } from '../build-settings.js';
import type { SweepOptions } from '../shader.js';
import { configError, type ConfigLine } from './lines.js';

/** One line of a config, after its braces were expanded. */
export interface Permutation {
  words: string[];
  source: string;
  /** dxc's arguments, without the source. */
  args: string[];
  /** The line gives no shader model. */
  isModelOpen: boolean;
}

/** ShaderMake has gained options over time, and its forks have more. One such line does not end a sweep. */
export interface UnknownOption {
  words: string[];
  source: string;
  option: string;
}

const SHORT_OPTIONS = {
  T: 'profile',
  E: 'entryPoint',
  D: 'define',
  o: 'output',
  O: 'optimization',
  s: 'outputSuffix',
  m: 'shaderModel',
  X: 'compilerOptions',
} as const;
/** These concern other targets, or choose the compiler, which a sweep does itself. */
const WITHOUT_EFFECT = [
  'compilerOptionsSPIRV',
  'compilerDXIL',
  'compilerSPIRV',
  'metalShaderConverterOptions',
] as const;
const SWITCHES_WITHOUT_EFFECT = ['--noRegShifts'];
const OPTIONS = [...Object.values(SHORT_OPTIONS), 'compilerOptionsDXIL', ...WITHOUT_EFFECT] as const;
type Values = Partial<Record<(typeof OPTIONS)[number], string[]>>;

const SPELLINGS = new Map<string, keyof Values>([
  ...Object.entries(SHORT_OPTIONS).map(([letter, option]) => [`-${letter}`, option] as const),
  ...OPTIONS.map((option) => [`--${option}`, option] as const),
]);
const USAGE =
  'A line is: path/to/shader -T stage [-E entry] [-D NAME={0,1}] [-O 0..3] [-m 6_5] [-o folder] [-s suffix]';
const PROFILE = new RegExp(`^(${[...STAGES, 'rootsig'].join('|')})(?:_(\\d+_\\d+))?$`);
const FULL_OPTIMIZATION = 3;

/** `-T ps`, `-Tps`, `--profile ps` or `--profile=ps`. Gives the first word that is no known option, if there is one. */
function readOptions(line: ConfigLine, words: readonly string[]): Values | string {
  const values: Values = {};
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    if (SWITCHES_WITHOUT_EFFECT.includes(word)) continue;
    const [, long, longValue, short, shortValue] = /^(?:(--[^=]+)(?:=(.*))?|(-.)(.+)?)$/s.exec(word) ?? [];
    const option = SPELLINGS.get(long ?? short ?? '');
    if (!option && word.startsWith('-')) return word;
    if (!option) throw configError(line, `"${word}" is not an option of a ShaderMake config.`, USAGE);
    const value = longValue ?? shortValue ?? words[++index];
    if (value === undefined) throw configError(line, `${word} needs a value.`, USAGE);
    (values[option] ??= []).push(value);
  }
  return values;
}

interface Target {
  stage: string;
  shaderModel: string;
  isModelOpen: boolean;
}

function targetOf(line: ConfigLine, values: Values, options: SweepOptions): Target {
  const profile = values.profile?.at(-1);
  if (profile === undefined) throw configError(line, 'the line names no stage with -T.', USAGE);
  const [, stage, ownModel] = PROFILE.exec(profile) ?? [];
  if (!stage) throw configError(line, `"${profile}" is not a stage.`, `Use one of ${STAGES.join(', ')}.`);
  // Older configs write a whole profile, often one of FXC's, which DXIL does not have.
  const usableModel = ownModel && compareShaderModels(ownModel, '6_0') >= 0 ? ownModel : undefined;
  const shaderModel = values.shaderModel?.at(-1) ?? usableModel ?? options.shaderModel;
  if (!SHADER_MODEL.test(shaderModel)) {
    throw configError(line, `"${shaderModel}" is not a shader model.`, 'Write it as 6_5 or 6_10.');
  }
  return { stage, shaderModel, isModelOpen: !values.shaderModel && usableModel === undefined };
}

function optimizationOf(line: ConfigLine, values: Values): string {
  const written = values.optimization?.at(-1) ?? String(FULL_OPTIMIZATION);
  if (!/^\d+$/.test(written)) {
    throw configError(line, `"${written}" is not an optimization level.`, 'Use -O 0, 1, 2 or 3.');
  }
  const level = Math.min(Number(written), FULL_OPTIMIZATION);
  return level === 0 ? '-Od' : `-O${level}`;
}

/** The arguments are those that ShaderMake gives dxc for DXIL, in its order, less `-nologo` and `-Fo`. */
export function readPermutation(line: ConfigLine, options: SweepOptions): Permutation | UnknownOption {
  const words = splitResponseFile(line.text).filter(Boolean);
  const [source, ...rest] = words;
  if (source === undefined || source.startsWith('-')) {
    throw configError(line, 'the line does not start with a source file.', USAGE);
  }
  const values = readOptions(line, rest);
  if (typeof values === 'string') return { words, source, option: values };
  const { stage, shaderModel, isModelOpen } = targetOf(line, values, options);
  const args = [
    ...['-T', `${stage}_${shaderModel}`, '-E', values.entryPoint?.at(-1) ?? 'main'],
    ...(values.define ?? []).flatMap((define) => ['-D', define]),
    ...definesAndIncludes(options),
    optimizationOf(line, values),
    ...(compareShaderModels(shaderModel, '6_2') >= 0 ? ['-enable-16bit-types'] : []),
    ...[...(values.compilerOptions ?? []), ...(values.compilerOptionsDXIL ?? [])].flatMap(splitResponseFile),
  ];
  return { words, source, args, isModelOpen };
}
