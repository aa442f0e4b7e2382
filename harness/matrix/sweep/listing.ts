import type { FoundShader } from '../../corpus/shader.js';
import type { Manifest } from '../../manifest/manifest.js';
import { plural } from '../../support/text.js';
import { nameOfPath } from '../../toolchain/find-compiler.js';
import { commandOf } from '../fault.js';
import type { SweepOptions } from '../options.js';
import { planSweep } from './plan.js';
import { shaderOf } from './shader-of.js';
import { isVariation } from './variations.js';

function detailsOf(found: FoundShader): (string | undefined)[] {
  const place = nameOfPath(found.file) + (found.line === undefined ? '' : `:${found.line}`);
  const hint = found.hint && `try ${found.hint}`;
  if (found.kind === 'unusable') return [`cannot be swept (${place}): ${found.reason}`, hint];
  if (found.kind === 'container') return [`a compiled shader in ${place}`];
  const command = commandOf(shaderOf(found), found.file);
  if (isVariation(found)) return [command];
  const { stage = place, entry = place, options = place } = found.origin ?? {};
  const isOneLine = [stage, entry, options].every((origin) => origin === stage);
  const hasEntry = found.origin?.entry !== undefined || found.line !== undefined;
  return [
    command,
    isOneLine
      ? `stage, entry and options: ${stage}`
      : `stage: ${stage}; ${hasEntry ? `entry: ${entry}; ` : ''}options: ${options}`,
    found.assumed?.length ? `assumed: ${found.assumed.join('; ')}` : undefined,
    hint,
  ];
}

/** The lines that say what a sweep would compile, and why so. Nothing is fetched or compiled. */
export async function listSweep(options: SweepOptions, manifest: Manifest): Promise<string[]> {
  const plan = await planSweep(options, manifest);
  const isWanted = (name: string): boolean => !options.filter || name.search(options.filter) >= 0;
  const listed = [...plan.shaders, ...plan.variations].filter(({ name }) => isWanted(name));
  const includes = plan.includes.filter(isWanted);
  const unusable = listed.filter(({ kind }) => kind === 'unusable').length;
  const variations = listed.filter(isVariation).length;
  const counts = [
    plural(listed.length - unusable - variations, 'shader'),
    ...(options.vary ? [plural(variations, 'variation')] : []),
    `${unusable} that cannot be swept`,
    plural(includes.length, 'include'),
  ];
  return [
    ...listed.flatMap((found) => [found.name, ...detailsOf(found).flatMap((line) => (line ? `  ${line}` : []))]),
    ...includes.map((name) => `${name} is an include`),
    `${counts.join(', ')}.`,
  ];
}
