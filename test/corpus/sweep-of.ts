import path from 'node:path';
import { collectShaders } from '../../harness/corpus/collect.js';
import { withForwardSlashes } from '../../harness/support/files.js';
import { temporaryFolder } from '../helpers/folders.js';

export const DEFAULTS = { includeFolders: [], defines: [], shaderModel: '6_5' };
export const PIXEL = 'float4 main() : SV_Target { return 1; }\n';
export const FUZZ = { seed: 4, numRuns: Number(process.env.BACKCOMPAT_FUZZ_RUNS ?? 200) };

/** Collects from a new folder of `files`. `summary` maps each name to its arguments, its reason or its bytes. */
export async function sweepOf(files, { paths = ['.'], includeFolders = [], ...options } = {}) {
  const folder = temporaryFolder(files);
  const inFolder = (name) => path.join(folder, name);
  const collection = await collectShaders(paths.map(inFolder), {
    ...DEFAULTS,
    ...options,
    includeFolders: includeFolders.map(inFolder),
  });
  const short = (word) => (word.includes(folder) ? withForwardSlashes(word.replace(folder, '~')) : word);
  const describe = (shader) => shader.args?.map(short).join(' ') ?? shader.reason ?? [shader.offset, shader.length];
  const summary = Object.fromEntries(collection.shaders.map((shader) => [shader.name, describe(shader)]));
  return { ...collection, folder, summary, names: collection.shaders.map(({ name }) => name) };
}
