import path from 'node:path';
import { collectShaders } from '../../corpus/collect.js';
import type { FoundShader, Setting, SweepOptions as CorpusOptions } from '../../corpus/shader.js';
import { hasOption } from '../../dxc/arguments.js';
import { minorOf, type Version } from '../../dxc/version.js';
import type { Manifest } from '../../manifest/manifest.js';
import { InputError } from '../../support/errors.js';
import { plural } from '../../support/text.js';
import { DEFAULT_SHADER_MODEL, type SweepOptions } from '../options.js';
import { adding, parseAddedArguments } from './added-arguments.js';
import { variationsOf, type Variation } from './variations.js';

/** What a sweep compiles. No compiler has a part in it, so it is the same for all of them. */
export interface SweepPlan {
  /** Absolute. */
  paths: string[];
  shaders: FoundShader[];
  variations: Variation[];
  includes: string[];
  /** The shaders whose model is the one that `--shader-model` gave. */
  followShaderModel: ReadonlySet<string>;
}

/** Every shader model that some release knows. */
function modelsOf({ releases }: Manifest): Version[] {
  const newest = Math.max(0, ...releases.map(({ shaderModel }) => minorOf(shaderModel)));
  return Array.from({ length: newest + 1 }, (_, minor) => `6.${minor}`);
}

export async function planSweep(
  options: SweepOptions,
  manifest: Manifest,
  onRead?: CorpusOptions['onRead'],
): Promise<SweepPlan> {
  const paths = [...new Set(options.paths.map((given) => path.resolve(given)))];
  const dxcArgs = parseAddedArguments(options.dxcArgs ?? '');
  const settings = {
    includeFolders: (options.includeFolders ?? []).map((folder) => path.resolve(folder)),
    defines: options.defines ?? [],
    shaderModel: options.shaderModel ?? DEFAULT_SHADER_MODEL,
    onRead,
  };
  const { shaders: found, includes } = await collectShaders(paths, { ...settings, dxcArgs });
  if (found.length === 0) {
    throw new InputError(
      `No shader was found in ${paths.join(', ')}; ${plural(includes.length, 'source file')} looked like includes.`,
      'A source needs an entry point, a RUN line or a build that compiles it. Give the macros that it needs with -D.',
    );
  }
  const hasProfile = hasOption(dxcArgs, 'T');
  const stated: Setting[] = hasProfile || options.shaderModel !== undefined ? ['model'] : [];
  const shaders = found.map(adding(dxcArgs, stated));
  const following = hasProfile ? [] : found.filter(({ unstated }) => unstated?.includes('model'));
  return {
    paths,
    shaders,
    variations: options.vary ? variationsOf(shaders, modelsOf(manifest), settings) : [],
    includes,
    followShaderModel: new Set(following.map(({ name }) => name)),
  };
}
