import path from 'node:path';
import { formatDxcArguments, hasOption, optionValue, withoutOutputs, type DxcArguments } from '../../dxc/arguments.js';
import { whyNotValidated } from '../../dxc/reach.js';
import { InputError } from '../../support/errors.js';
import { withForwardSlashes } from '../../support/files.js';
import { remember } from '../../support/once.js';
import { compareText } from '../../support/order.js';
import { mapWithPauses } from '../../support/pauses.js';
import { portablePath } from '../build-settings.js';
import { canonicalOptions, shaderOf } from '../compile.js';
import { unusable, type FoundFile } from '../corpus.js';
import type { Disk } from '../disk.js';
import { labelled } from '../names.js';
import { readPrecompiled } from '../precompiled.js';
import type { FoundLink, FoundShader, Located, SweepOptions } from '../shader.js';
import { siteKey, type BuildCommand, type Site } from './command.js';
import { locateFile } from './locate.js';
import type { Described } from './naming.js';
import { keyOfOutput, parseCommand, resolveCommand, unresolved } from './resolve.js';
import type { Compile, Resolution, Unresolved } from './resolve.js';
import { partsOfPath, spelled } from './values.js';

interface Resolved {
  build: BuildCommand;
  written: DxcArguments;
  resolution: Resolution;
}

export interface Settled {
  shaders: FoundShader[];
  /** The sources that a command names as they are. No later corpus sees them. */
  claimed: string[];
  /** Those of `shaders` whose sources a later corpus does see, and whose names depend on what it makes of them. */
  described: Described[];
}

const entryKey = (source: string, command: DxcArguments): string => `${optionValue(command, 'E') ?? 'main'} ${source}`;

/** The order of different options does not matter to dxc, and nor does the `-E main` that it assumes. */
function keyOfCompile(command: DxcArguments): string {
  const options = command.options
    .filter(({ name, values }) => name !== 'E' || values[0] !== 'main')
    .sort((left, right) => compareText(left.name, right.name));
  return JSON.stringify([command.inputs, canonicalOptions({ inputs: [], options })]);
}

/** Scripts also ask for the compiler's version, preprocess, and take containers apart. */
function isCompile({ build, written }: Omit<Resolved, 'resolution'>): boolean {
  if (build.name ?? build.nameIfUnknown) return true;
  if (hasOption(written, 'dumpbin', 'P', 'M', 'version', 'help', '?')) return false;
  return hasOption(written, 'T', 'E') || written.inputs.some((input) => /\.(?:hlsli?|fx)$/i.test(input));
}

/** Leaves out what another command says better. A command that stands as it is in its file always stays. */
function withoutRedundant(all: readonly Resolved[]): Resolved[] {
  const workedOut = new Map<string, Set<FoundFile>>();
  const usual = new Set<string>();
  const byDxc = new Set<string>();
  for (const { build, written, resolution } of all) {
    if (!build.isAlternative) usual.add(siteKey(build));
    if (resolution.kind !== 'unresolved') remember(workedOut, siteKey(build), () => new Set()).add(build.root);
    if (resolution.kind === 'compiles' && build.program === 'dxc' && !hasOption(written, 'spirv'))
      byDxc.add(entryKey(resolution.source, written));
  }
  return all.filter(({ build, written, resolution }) => {
    if (resolution.kind === 'unresolved') {
      const roots = workedOut.get(siteKey(build));
      if (build.isAlternative) return !roots && !usual.has(siteKey(build));
      // A helper script was read by itself too, without the arguments that its callers give it.
      return !roots || roots.has(build.root);
    }
    if (build.name !== undefined || resolution.kind === 'link') return true;
    const isForOtherTarget = build.program === 'fxc' || hasOption(written, 'spirv');
    return !isForOtherTarget || !byDxc.has(entryKey(resolution.source, written));
  });
}

class Settlement implements Settled {
  readonly shaders: FoundShader[] = [];
  readonly claimed: string[] = [];
  readonly described: Described[] = [];
  private readonly byKey = new Map<string, FoundShader>();
  private readonly byOutput = new Map<string, FoundShader>();
  private readonly names: Map<string, string>;

  constructor(
    files: readonly FoundFile[],
    private readonly disk: Disk,
    private readonly options: SweepOptions,
  ) {
    this.names = new Map(files.map(({ file, name }) => [file, name]));
  }

  addCompile({ build, written }: Resolved, source: string, compile: Compile, isAsWritten: boolean): void {
    const { command, ...facts } = compile;
    const key = keyOfCompile(command);
    // Each command that is named after its file stays a cell, since known failures may name any of them.
    let shader = build.name === undefined ? this.byKey.get(key) : undefined;
    if (!shader) {
      const sourceName = this.nameOf(source, build);
      const origin = { ...this.originOf(build), ...facts.origin };
      const place = { ...facts, origin, name: build.name ?? sourceName, file: build.file, line: build.line };
      shader = shaderOf(place, command, path.dirname(build.file));
      this.shaders.push(shader);
      if (!this.byKey.has(key)) this.byKey.set(key, shader);
      // A build for Vulkan, or one that no validator sees, says nothing of the source, which is still swept by itself.
      const isForDxil = build.name === undefined ? !whyNotValidated(command) : !hasOption(command, 'spirv');
      if (build.name === undefined || (!isAsWritten && isForDxil))
        this.described.push({ shader, source, sourceName, command, isForDxil, isNamed: build.name !== undefined });
      else if (isForDxil) this.claimed.push(source);
    }
    const output = optionValue(written, 'Fo');
    if (output === undefined) return;
    const outputKey = keyOfOutput(output, build);
    this.byOutput.set(outputKey, shader).set(`${build.root.file}\0${partsOfPath(outputKey).name}`, shader);
  }

  addLink(resolved: Resolved, { libraries, command, assumed }: Extract<Resolution, { kind: 'link' }>): void {
    const { build } = resolved;
    const found: FoundLink['libraries'] = [];
    for (const written of libraries) {
      const library = this.libraryAt(written, build);
      if (library?.kind !== 'source' && library?.kind !== 'container') {
        const reason = `Its library ${spelled(written)} does not exist, and no compile that could be read makes it.`;
        return this.addUnresolved(resolved, unresolved('missing-source', reason));
      }
      found.push(library);
    }
    const inputs = libraries.map((library) => spelled(partsOfPath(library).name)).join(';');
    const name =
      build.name ?? labelled(this.nameOf(build.file, build), [inputs, ...canonicalOptions(command), '-link']);
    const { file, line } = build;
    const args = formatDxcArguments(withoutOutputs(command));
    const place = { name, file, line, assumed, origin: this.originOf(build) };
    const link: FoundShader = { kind: 'link', ...place, args, cwd: path.dirname(file), libraries: found };
    const refusal = shaderOf(place, command, link.cwd);
    const identities = found.map((library) => (library.kind === 'source' ? library.args : library.file));
    const key = build.name ?? JSON.stringify([identities, keyOfCompile(command)]);
    this.addOnce(key, refusal.kind === 'unusable' ? refusal : link);
  }

  addUnresolved({ build, written }: Resolved, { why, reason, hint }: Unresolved): void {
    const { file, line } = build;
    const inputs = written.inputs.map((input) => spelled(portablePath(input)));
    const folder = `${withForwardSlashes(path.dirname(build.root.file))}/`;
    const words = [...inputs, ...canonicalOptions(written).map(spelled)].map((word) => word.replaceAll(folder, ''));
    const name = build.name ?? build.nameIfUnknown ?? labelled(this.nameOf(file, build), words);
    // A compile for Vulkan would reach no validator, so it is no gap that it cannot be worked out.
    const shader = hasOption(written, 'spirv')
      ? unusable({ name, file, line }, 'not-dxil', `It is for SPIR-V. ${reason}`)
      : { ...unusable({ name, file, line }, why, reason), ...(hint && { hint }) };
    this.addOnce(JSON.stringify([name, words]), shader);
  }

  private addOnce(key: string, shader: FoundShader): void {
    if (!this.byKey.has(key)) this.shaders.push(shader);
    this.byKey.set(key, shader);
  }

  private libraryAt(written: string, build: BuildCommand): FoundShader | undefined {
    const key = keyOfOutput(written, build);
    const made = this.byOutput.get(key) ?? this.byOutput.get(`${build.root.file}\0${partsOfPath(key).name}`);
    const file = made ? undefined : locateFile(written, build, this.disk, this.options)?.file;
    return file === undefined ? made : readPrecompiled({ file, name: this.nameOf(file, build) })[0];
  }

  /** A file outside the swept paths is named by the way to it from the build file. */
  private nameOf(file: string, { root }: BuildCommand): string {
    const relative = (): string => withForwardSlashes(path.relative(path.dirname(root.file), file));
    return this.names.get(file) ?? path.posix.join(path.posix.dirname(root.name), relative());
  }

  private originOf(build: BuildCommand): Located['origin'] {
    const at = ({ file, line }: Site): string => `${this.nameOf(file, build)}:${line}`;
    const { caller, conditions = [], setAt = {} } = build;
    const call = caller && siteKey(caller) !== siteKey(build) ? [`called from ${at(caller)}`] : [];
    const here = [at(build), ...call].join(', ');
    return {
      stage: setAt.stage ? at(setAt.stage) : here,
      entry: setAt.entry ? at(setAt.entry) : here,
      options: conditions.length > 0 ? `${here}, with ${conditions.join(' and ')}` : here,
    };
  }
}

function resolve(build: BuildCommand, disk: Disk, options: SweepOptions): Resolved[] {
  try {
    const written = parseCommand(build);
    if (!isCompile({ build, written })) return [];
    return [{ build, written, resolution: resolveCommand(build, written, disk, options) }];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ build, written: { inputs: [], options: [] }, resolution: unresolved('unreadable', error.message) }];
  }
}

/** The shaders that builds' commands come to. The same compile, found twice, is one shader. */
export async function settle(
  commands: readonly BuildCommand[],
  files: readonly FoundFile[],
  disk: Disk,
  options: SweepOptions,
): Promise<Settled> {
  const all = withoutRedundant((await mapWithPauses(commands, (build) => resolve(build, disk, options))).flat());
  const settlement = new Settlement(files, disk, options);
  const rank = ({ build, resolution }: Resolved): number =>
    resolution.kind === 'link' ? 2 : Number(build.name === undefined);
  for (const resolved of all.sort((left, right) => rank(left) - rank(right))) {
    const { resolution, build } = resolved;
    if (resolution.kind === 'unresolved') settlement.addUnresolved(resolved, resolution);
    else if (resolution.kind === 'link') settlement.addLink(resolved, resolution);
    else {
      const { source, compiles, isAsWritten } = resolution;
      // A command that leaves the entry point open stands for several shaders, which its one name cannot tell apart.
      const each = compiles.length > 1 ? { ...resolved, build: { ...build, name: undefined } } : resolved;
      const isStated = hasOption(resolved.written, 'T');
      for (const [index, compile] of compiles.entries())
        settlement.addCompile(index === 0 && isStated ? resolved : each, source, compile, isAsWritten);
    }
  }
  return settlement;
}
