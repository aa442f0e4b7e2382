import { InputError } from '../support/errors.js';
import { byName, compareText } from '../support/order.js';
import { isUtf16 } from '../support/text.js';
import { SHADER_MODEL } from './build-settings.js';
import { readBuilds } from './builds.js';
import { nameDescribed } from './builds/naming.js';
import { joinReadings, unusable, type Reading } from './corpus.js';
import { withUniqueNames } from './names.js';
import { plainSources } from './plain.js';
import { precompiled } from './precompiled.js';
import type { ShaderCollection, SweepOptions } from './shader.js';
import { shaderMakeConfigs } from './shadermake.js';
import { testFiles } from './test-files.js';
import { findFiles } from './walk.js';

const UNKNOWN_KIND = 'It is no HLSL source, test or compiled shader, and no build file or log that compiles one.';

/** Every shader at or below `paths`, which are absolute files and folders of any kinds, sorted by name. It only reads. */
export async function collectShaders(paths: readonly string[], options: SweepOptions): Promise<ShaderCollection> {
  if (!SHADER_MODEL.test(options.shaderModel)) {
    throw new InputError(`"${options.shaderModel}" is not a shader model.`, 'Write it as 6_5 or 6_10.');
  }
  const { files, unreadable } = findFiles(paths);
  const includeNothing = new Set<string>();
  const onRead = (file: string, bytes: Buffer): void => {
    if (!isUtf16(bytes) && !bytes.includes('include')) includeNothing.add(file);
    options.onRead?.(file, bytes);
  };
  const withFiles = { ...options, files: files.map(({ file }) => file), includeNothing, onRead };
  const readings: Reading[] = [];
  let unclaimed = files;
  const take = <Taken extends Reading>(reading: Taken): Taken => {
    const claimed = new Set(reading.claimed);
    unclaimed = unclaimed.filter(({ file }) => !claimed.has(file));
    readings.push(reading);
    return reading;
  };
  // A file that says how to compile a source comes before the guess from the source alone.
  for (const corpus of [precompiled, testFiles, shaderMakeConfigs]) take(await corpus(unclaimed, withFiles));
  const otherNames = joinReadings(readings).shaders.map(({ name }) => name);
  const { described } = take(await readBuilds(unclaimed, files, withFiles));
  const sources = new Set(described.filter(({ isForDxil }) => isForDxil).map(({ source }) => source));
  const plain = await plainSources(unclaimed, { ...withFiles, described: sources });
  take({ ...plain, shaders: nameDescribed(described, plain.shaders, otherNames) });
  const { shaders, includes } = joinReadings(readings);
  const unknown = unclaimed
    .filter(({ isGiven }) => isGiven)
    .map((found) => unusable(found, 'unknown-command', UNKNOWN_KIND));
  return {
    shaders: withUniqueNames([...shaders, ...unreadable, ...unknown]).sort(byName),
    includes: includes.sort(compareText),
  };
}
