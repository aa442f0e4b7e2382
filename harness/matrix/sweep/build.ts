import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { formatDxcArguments, withOption, type DxcArguments } from '../../dxc/arguments.js';
import { compile } from '../../library-driver/compile.js';
import { describeStatus, hasFailed } from '../../library-driver/library-call.js';
import type { HostedValidator } from '../../host/hosted-validator.js';
import type { Dependency, Operation } from '../../host/protocol.js';
import type { Deadline } from '../../support/deadline.js';
import { isFile } from '../../support/files.js';
import { outputOf, plainCall, type Tools } from '../../toolchain/call.js';
import type { Compiler } from '../../toolchain/compiler.js';
import { dependenciesIn } from './dependencies.js';

/** One compile that writes nowhere but the run's temporary folder. */
export interface Build {
  /** Absent when it failed. */
  container?: Buffer;
  diagnostics: string;
  /** How the compiler died, if it did. */
  crash?: string;
  /** Absent when they are not known, so that the result cannot be reused. */
  dependencies?: Dependency[];
  /** Of the validator that was named for the compile, if one was. */
  verdict?: Operation;
}

/** Every path in `parsed` must be absolute. */
export async function buildWithTools(
  compiler: Compiler,
  tools: Tools,
  parsed: DxcArguments,
  deadline: Deadline,
): Promise<Build> {
  const { scratch } = compiler.host;
  const file = scratch.newPath();
  try {
    const args = formatDxcArguments(withOption(withOption(parsed, 'Fo', file), 'H'));
    const result = await tools(plainCall('dxc', args, deadline, scratch.folder));
    const { diagnostics, dependencies } = dependenciesIn(outputOf(result), parsed, compiler.layout.platform);
    const container = result.exitCode === 0 && isFile(file) ? readFileSync(file) : undefined;
    // A failed compile may have stopped before it listed what it had read.
    return { container, diagnostics, crash: result.crash, dependencies: container && dependencies };
  } finally {
    rmSync(file, { force: true });
  }
}

/** With no validator but the compiler's own. A worker that holds `judge` too asks it at once. */
export async function buildPlainly(
  compiler: Compiler,
  parsed: DxcArguments,
  deadline: Deadline,
  judge?: HostedValidator,
): Promise<Build> {
  if (compiler.engine === 'executable') {
    const { isolated } = await compiler.executable();
    return buildWithTools(compiler, (call) => isolated.run(call), parsed, deadline);
  }
  const cwd = path.dirname(parsed.inputs.at(-1) ?? '');
  const library = await compiler.library();
  const compilation = await compile({ compiler: library, cwd, deadline }, parsed, judge?.pathFor(library));
  const { output, includes: dependencies, verdict } = compilation;
  if (hasFailed(compilation)) return { diagnostics: describeStatus(compilation), dependencies };
  return { container: output, diagnostics: compilation.errors, dependencies, verdict };
}
