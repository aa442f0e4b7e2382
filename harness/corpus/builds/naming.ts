import path from 'node:path';
import { hasOption, mapPaths, optionValue, parseDxcArguments, withoutOptions } from '../../dxc/arguments.js';
import type { DxcArguments } from '../../dxc/arguments.js';
import { withForwardSlashes } from '../../support/files.js';
import { remember } from '../../support/once.js';
import { canonicalOptions } from '../compile.js';
import { labelled } from '../names.js';
import type { FoundShader } from '../shader.js';

/** A build's compile of a source that could also be swept by itself. */
export interface Described {
  shader: FoundShader;
  source: string;
  sourceName: string;
  command: DxcArguments;
  isForDxil: boolean;
  /** It already has the name of its command. */
  isNamed: boolean;
}

function stageAndEntryOf(command: DxcArguments): string {
  const stage = optionValue(command, 'T')?.split('_')[0];
  return stage === 'lib' ? stage : `${stage} ${optionValue(command, 'E') ?? 'main'}`;
}

/** A plain source is compiled optimized and without debug information, and its name goes to the compile most like it. */
function distanceFromPlain({ command }: Described): number {
  return ['Od', 'Zi', 'D'].filter((name) => hasOption(command, name)).length;
}

function labelOf({ command, source, sourceName }: Described, showsIncludes: boolean): string {
  const relative = mapPaths(
    withoutOptions(command, (name) => name === 'I' && !showsIncludes),
    (file) => withForwardSlashes(path.relative(path.dirname(source), file)) || '.',
  );
  return labelled(sourceName, canonicalOptions(relative));
}

/**
 * Names the builds' compiles after their sources, and gives back the plain shaders that none of them stands for.
 * A compile takes over the name under which its source and entry point are swept without a build, so that stored
 * known failures and baselines hold when a build file comes to be read.
 */
export function nameDescribed(
  described: readonly Described[],
  plain: readonly FoundShader[],
  otherNames: readonly string[],
): FoundShader[] {
  const bySource = new Map<string, Described[]>();
  for (const compile of described) remember(bySource, compile.source, () => []).push(compile);
  const heirs = new Set<Described>();
  const kept = plain.filter((shader) => {
    const candidates = bySource.get(shader.file);
    if (!candidates || shader.kind !== 'source') return true;
    const target = stageAndEntryOf(parseDxcArguments(shader.args, shader.cwd));
    const [heir] = candidates
      .filter((compile) => compile.isForDxil && !heirs.has(compile) && stageAndEntryOf(compile.command) === target)
      .sort((left, right) => distanceFromPlain(left) - distanceFromPlain(right));
    if (!heir) return true;
    heirs.add(heir);
    heir.shader.name = shader.name;
    return false;
  });
  const taken = new Set([...otherNames, ...plain.map(({ name }) => name)]);
  for (const compiles of bySource.values()) {
    for (const compile of compiles.filter((one) => !one.isNamed && !heirs.has(one))) {
      const isOnly = compiles.length === 1 && !taken.has(compile.sourceName);
      const short = isOnly ? compile.sourceName : labelOf(compile, false);
      compile.shader.name = taken.has(short) ? labelOf(compile, true) : short;
      taken.add(compile.shader.name);
    }
  }
  return kept;
}
