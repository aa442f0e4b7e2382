import { InputError } from '../support/errors.js';
import { byName, compareText } from '../support/order.js';
import { SHADER_MODEL } from './build-settings.js';
import { joinReadings, unusable, type Corpus, type Reading } from './corpus.js';
import { withUniqueNames } from './names.js';
import { optionFiles } from './option-files.js';
import { plainSources } from './plain.js';
import { precompiled } from './precompiled.js';
import type { ShaderCollection, SweepOptions } from './shader.js';
import { shaderMakeConfigs } from './shadermake.js';
import { testFiles } from './test-files.js';
import { findFiles } from './walk.js';

/** A file that says how to compile a source comes before the guess from the source alone. */
const CORPORA: readonly Corpus[] = [precompiled, testFiles, shaderMakeConfigs, optionFiles, plainSources];

const UNKNOWN_KIND = 'It is no HLSL source, test, ShaderMake config, option file or compiled shader.';

/** Every shader at or below `paths`, which are absolute files and folders of any kinds, sorted by name. It only reads. */
export async function collectShaders(paths: readonly string[], options: SweepOptions): Promise<ShaderCollection> {
  if (!SHADER_MODEL.test(options.shaderModel)) {
    throw new InputError(`"${options.shaderModel}" is not a shader model.`, 'Write it as 6_5 or 6_10.');
  }
  const { files, unreadable } = findFiles(paths);
  const withFiles = { ...options, files: files.map(({ file }) => file) };
  const readings: Reading[] = [];
  let unclaimed = files;
  for (const corpus of CORPORA) {
    const reading = await corpus(unclaimed, withFiles);
    const claimed = new Set(reading.claimed);
    unclaimed = unclaimed.filter(({ file }) => !claimed.has(file));
    readings.push(reading);
  }
  const { shaders, includes } = joinReadings(readings);
  const unknown = unclaimed
    .filter(({ isGiven }) => isGiven)
    .map((found) => unusable(found, 'unknown-command', UNKNOWN_KIND));
  return {
    shaders: withUniqueNames([...shaders, ...unreadable, ...unknown]).sort(byName),
    includes: includes.sort(compareText),
  };
}
