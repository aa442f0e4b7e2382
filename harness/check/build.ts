import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { formatDxcArguments, withOption, type DxcArguments } from '../dxc/arguments.js';
import type { HostedValidator } from '../host/hosted-validator.js';
import type { Dependency, Operation } from '../host/protocol.js';
import { WorkerCrash } from '../host/worker-process.js';
import { compile } from '../library-driver/compile.js';
import { describeStatus, hasFailed } from '../library-driver/library-call.js';
import { BoundedCache } from '../support/bounded-cache.js';
import type { Deadline } from '../support/deadline.js';
import { InputError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { outputOf, plainCall, type Tools } from '../toolchain/call.js';
import { isolatedTools, type Compiler } from '../toolchain/compiler.js';
import { confirmDependencies, predictDependencies, withoutOpenedFiles } from './dependencies.js';
import { nameOfSource, type SourceShader, type SourceText } from './shader.js';

/** One compile or link that writes nowhere but the run's temporary folder. */
export interface Build {
  /** Absent when it failed. */
  output?: Buffer;
  diagnostics: string;
  /** How the compiler died, if it did. */
  crash?: string;
  /** Absent when they are not known in full. */
  dependencies?: Dependency[];
  /** Of the validator that was named for the compile, if one was. */
  verdict?: Operation;
}

/** The libraries that one compiler has built for links, for the next link of the same one to take. */
export type LibraryBuilds = BoundedCache<Build>;

/** The links of one library mostly follow one another, so few need keeping. */
const LIBRARY_BYTES_KEPT = 8_000_000;

export const newLibraryBuilds = (): LibraryBuilds =>
  new BoundedCache<Build>(LIBRARY_BYTES_KEPT, ({ output }) => output?.length ?? 0);

export interface Builder {
  compiler: Compiler;
  deadline: Deadline;
  /** An executable's dependencies cost a search of their own. A library's come free. */
  wantsDependencies?: boolean;
  libraries?: LibraryBuilds;
}

/** Below `folder`, under their whole paths, so that `../` finds what it should and leads nowhere else. */
function writeText({ name, text, includes }: SourceText, folder: string): string {
  const write = (file: string, content: string): string => {
    const copy = path.join(folder, file.slice(path.parse(file).root.length));
    mkdirSync(path.dirname(copy), { recursive: true });
    writeFileSync(copy, content);
    return copy;
  };
  const main = path.resolve(name);
  for (const [file, content] of Object.entries(includes ?? {})) write(path.resolve(main, '..', file), content);
  return write(main, text);
}

/** Runs dxc, and reads the file that it was told to write. */
export async function runDxcForOutput(
  { compiler, deadline }: Builder,
  tools: Tools,
  args: DxcArguments,
): Promise<Build> {
  const { scratch } = compiler.host;
  const file = scratch.newPath();
  const outputOption = args.options.some(({ name }) => name === 'P') ? 'Fi' : 'Fo';
  try {
    const words = formatDxcArguments(withOption(args, outputOption, file));
    const result = await tools(plainCall('dxc', words, deadline, scratch.folder));
    const output = result.exitCode === 0 && !result.crash && isFile(file) ? readFileSync(file) : undefined;
    return { output, diagnostics: outputOf(result), crash: result.crash };
  } finally {
    rmSync(file, { force: true });
  }
}

export async function buildWithTools(builder: Builder, tools: Tools, { source, args }: SourceShader): Promise<Build> {
  const { host, layout } = builder.compiler;
  if ('text' in source) {
    const folder = host.scratch.newPath();
    const found = path.isAbsolute(source.name) ? withOption(args, 'I', path.dirname(source.name)) : args;
    try {
      return await runDxcForOutput(builder, tools, { ...found, inputs: [writeText(source, folder)] });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  const command = { ...args, inputs: [source.file] };
  const predicted = builder.wantsDependencies ? predictDependencies(command) : undefined;
  if (!predicted) return runDxcForOutput(builder, tools, command);
  const built = await runDxcForOutput(builder, tools, withOption(command, 'H'));
  // A failed compile may have stopped before it listed what it had read.
  const dependencies = built.output && confirmDependencies(predicted, built.diagnostics, layout.platform);
  return { ...built, diagnostics: withoutOpenedFiles(built.diagnostics), dependencies };
}

/** Gives a bad file or a dead worker the shape that they would have had in a process. */
export function asFailedBuild(error: unknown): Build {
  if (error instanceof InputError) return { diagnostics: error.message };
  if (error instanceof WorkerCrash) return { diagnostics: '', crash: error.message };
  throw error;
}

async function buildOnLibrary(
  { compiler, deadline }: Builder,
  { source, args }: SourceShader,
  validator?: HostedValidator,
): Promise<Build> {
  const name = nameOfSource(source);
  const cwd = path.isAbsolute(name) ? path.dirname(name) : compiler.host.scratch.newPath();
  const library = await compiler.library();
  const compilation = await compile(
    { compiler: library, cwd, deadline },
    { ...args, inputs: [name] },
    { validateWith: validator?.pathFor(library), text: 'text' in source ? source : undefined },
  );
  const { output, includes: dependencies, verdict } = compilation;
  if (hasFailed(compilation)) return { diagnostics: describeStatus(compilation), dependencies };
  return { output, diagnostics: compilation.errors, dependencies, verdict };
}

/** Compiles with no validator but the compiler's own. A worker that also holds `validator` asks it at once. */
export async function build(builder: Builder, shader: SourceShader, validator?: HostedValidator): Promise<Build> {
  const { compiler } = builder;
  if (compiler.engine === 'executable') return buildWithTools(builder, isolatedTools(compiler), shader);
  const built = await buildOnLibrary(builder, shader, validator).catch(asFailedBuild);
  // It is not known which of the two libraries crashed, so they are then asked one at a time.
  return built.crash && validator ? build(builder, shader) : built;
}
