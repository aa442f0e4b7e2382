import { readFileSync, rmSync } from 'node:fs';
import { formatDxcArguments, hasOption, optionValue, parseDxcArguments } from '../../dxc/arguments.js';
import { withOption, withoutOptions, type DxcArguments } from '../../dxc/arguments.js';
import { rejection } from '../../library-driver/dxc.js';
import { runDxv } from '../../library-driver/dxv.js';
import { asProcess, hasFailed, writeOutput } from '../../library-driver/library-call.js';
import { forExternalValidation, ownValidatorChoice, stampFor, whyNotValidated } from '../../dxc/reach.js';
import type { Deadline } from '../../support/deadline.js';
import { UnsupportedError } from '../../support/errors.js';
import { isFile } from '../../support/files.js';
import type { CommandResult } from '../../support/process.js';
import type { Call } from '../call.js';
import type { Executable } from '../executable.js';
import { libraryTools } from '../../library-driver/tools.js';
import type { Pairing, Route } from './route.js';

/** One name for all the commands of a cell: debug information records it, and a test may compare two compiles. */
const containerFiles = new WeakMap<Deadline, string>();

function appendOutput(result: CommandResult, text: string | Buffer): CommandResult {
  return { ...result, stdout: Buffer.concat([result.stdout, Buffer.from(text)]) };
}

async function compileThenValidate(
  { validator }: Pairing,
  executable: Executable,
  call: Call,
  parsed: DxcArguments,
): Promise<CommandResult> {
  const container = containerFiles.get(call.deadline) ?? executable.host.scratch.newPath();
  containerFiles.set(call.deadline, container);
  const listing = `${container}.ll`;
  const printsListing = !hasOption(parsed, 'Fo', 'Fc', 'Fh', 'Fd', 'getprivate', 'verifyrootsignature');
  const captured = withOption(
    withoutOptions(parsed, (name) => name === 'Fo'),
    'Fo',
    container,
  );
  try {
    const args = formatDxcArguments(printsListing ? withOption(captured, 'Fc', listing) : captured);
    const compiled = await executable.run({ ...call, args });
    if (compiled.exitCode !== 0 || compiled.crash) return compiled;
    if (!isFile(container)) throw new UnsupportedError('The compiler reported success and wrote no container.');
    const verdict = await validator.hosted.validate(readFileSync(container), call.deadline);
    if (hasFailed(verdict) || !verdict.output) return rejection(call, parsed, verdict);
    const objectFile = optionValue(parsed, 'Fo');
    if (objectFile) writeOutput(call, objectFile, verdict.output);
    return printsListing ? appendOutput(compiled, readFileSync(listing)) : compiled;
  } finally {
    for (const file of [container, listing]) rmSync(file, { force: true });
  }
}

async function runHostedDxc(pairing: Pairing, executable: Executable, call: Call): Promise<CommandResult> {
  const { compiler, validator } = pairing;
  const parsed = parseDxcArguments(call.args, call.cwd);
  if (hasOption(parsed, 'version')) {
    const result = await executable.run(call);
    const stdout = Buffer.from(result.stdout.toString().trimEnd());
    return appendOutput({ ...result, stdout }, `; ${validator.stored.path}: ${validator.hosted.version}\n`);
  }
  if (hasOption(parsed, 'link') || ownValidatorChoice(parsed)) return executable.run(call);
  const stamped = forExternalValidation(parsed, stampFor(compiler.version, validator.hosted.version));
  if (whyNotValidated(parsed)) {
    return executable.run(stamped === parsed ? call : { ...call, args: formatDxcArguments(stamped) });
  }
  if (hasOption(parsed, 'extractrootsignature')) {
    throw new UnsupportedError('-extractrootsignature leaves no container for the route host to validate.');
  }
  return asProcess('dxc', () => compileThenValidate(pairing, executable, call, stamped));
}

export function runHostedDxv({ compiler, validator }: Pairing, call: Call): Promise<CommandResult> {
  return runDxv({ ...call, compiler: () => compiler.library(), validator: validator.hosted }, call.args);
}

/** The compiler stamps and does not validate; a worker then hands its output to the library, as dxc does for `env`. */
export const hostRoute: Route = {
  name: 'host',
  isLoadedByCompiler: false,
  validatesLinking: false,
  obstacle: () => undefined,
  async join(pairing) {
    const { compiler, validator } = pairing;
    if (compiler.engine === 'library') return libraryTools(await compiler.library(), validator.hosted);
    const { isolated } = await compiler.executable();
    return (call) => {
      if (call.name === 'dxc') return runHostedDxc(pairing, isolated, call);
      return call.name === 'dxv' ? runHostedDxv(pairing, call) : isolated.run(call);
    };
  },
};
