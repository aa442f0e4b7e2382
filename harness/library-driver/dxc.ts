import { InputError, UnsupportedError } from '../support/errors.js';
import { commandResult, type CommandResult } from '../support/process.js';
import { hasOption, optionLackingValue, optionValue, type DxcArguments } from '../dxc/arguments.js';
import type { Operation } from '../host/protocol.js';
import { forExternalValidation, stampFor, whyNotValidated } from '../dxc/reach.js';
import { REJECTION_HEADING } from '../dxc/rejection.js';
import { PROMOTION_WARNING, compile, hasOldProfile, inputOf, requestFor } from './compile.js';
import { asProcess, describeStatus, exitCodeOf, hasFailed, readInput, writeOutput } from './library-call.js';
import { INVALID_ARGUMENT, type LibraryCall, type Place, type ToolResult } from './library-call.js';
import { emitContainer, emitExtras, emitText, yieldsText } from './outputs.js';

// The library prints the first of these straight to its process's streams; the rest live in the executable.
const BEYOND_THE_LIBRARY = new RegExp(
  '^(print-(before|after)(-all)?|ftime-.*|help(-hidden)?|\\?|v|verbose|external(-fn)?|recompile|Po|metal|encoding|' +
    'Cc|Ni|No|Lx|extractrootsignature|verifyrootsignature|getprivate)$',
);
const CONTAINER_EDITS = /^(Qstrip_(debug|priv|rootsignature)|setprivate|setrootsignature|Fd|Fre|Frs|Fsh)$/;

function refuseWhatNeedsTheExecutable(parsed: DxcArguments): void {
  const worksOnContainer = hasOption(parsed, 'link', 'dumpbin');
  const option = parsed.options.find(
    ({ name }) =>
      BEYOND_THE_LIBRARY.test(name) ||
      (worksOnContainer && CONTAINER_EDITS.test(name)) ||
      (name === 'spirv' && !hasOption(parsed, 'Fo')),
  );
  if (!option) return;
  throw new UnsupportedError(
    `${option.spelling} needs the dxc executable; a compiler library cannot do it here.`,
    'Use a dxc executable, or a library that has one beside it.',
  );
}

function describeVersions({ compiler, validator }: LibraryCall): string {
  return `${compiler.versionText}${validator ? `; ${validator.file}: ${validator.version}` : ''}\n`;
}

async function link(call: LibraryCall, parsed: DxcArguments): Promise<CommandResult> {
  const names = inputOf(parsed).split(';');
  const libraries = names.map((name) => ({ name, container: readInput(call, name) }));
  const request = { ...requestFor(call.compiler, parsed), libraries };
  const linked = await call.compiler.ask('link', request, call.deadline);
  if (hasFailed(linked) || !linked.output) return commandResult(1, `Link failed:\n${describeStatus(linked)}`);
  return commandResult(0, await emitContainer(call, parsed, linked.output));
}

/** Gives back what belongs on stderr. */
function emitDiagnostics(place: Place, parsed: DxcArguments, operation: Operation): string {
  const file = optionValue(parsed, 'Fe');
  if (file) writeOutput(place, file, operation.errors);
  if (file || (!hasFailed(operation) && hasOption(parsed, 'no-warnings'))) return '';
  return hasFailed(operation) ? describeStatus(operation) : operation.errors;
}

/** The end of a compile whose output an external validator refused. The compiler's own warnings are not shown. */
export function rejection(place: Place, parsed: DxcArguments, verdict: Operation): ToolResult {
  const stderr = `${REJECTION_HEADING}\r\n${emitDiagnostics(place, parsed, verdict)}`;
  return { ...commandResult(exitCodeOf(verdict), '', stderr), wasRejected: true };
}

async function compileAndValidate(call: LibraryCall, parsed: DxcArguments): Promise<ToolResult> {
  const { compiler, validator, deadline } = call;
  const asked = validator ? forExternalValidation(parsed, stampFor(compiler.version, validator.version)) : parsed;
  const compilation = await compile(call, asked);
  if (compilation.status === INVALID_ARGUMENT) throw new InputError(describeStatus(compilation).trim());
  let { output } = compilation;
  if (validator && output && !hasFailed(compilation) && !whyNotValidated(parsed)) {
    const verdict = await validator.validate(output, deadline);
    if (hasFailed(verdict)) return rejection(call, parsed, verdict);
    output = verdict.output;
  }
  const stderr = (hasOldProfile(parsed) ? PROMOTION_WARNING : '') + emitDiagnostics(call, parsed, compilation);
  if (output && yieldsText(parsed) && !(hasFailed(compilation) && hasOption(parsed, 'P'))) {
    return commandResult(exitCodeOf(compilation), emitText(call, parsed, output), stderr);
  }
  if (!output || hasFailed(compilation)) return commandResult(exitCodeOf(compilation), '', stderr);
  const stdout = await emitContainer(call, parsed, output);
  emitExtras(call, parsed, compilation);
  const remarks = compilation.remarks?.replace(/^/gm, '; ').replace(/^; $/, '') ?? '';
  return { ...commandResult(0, Buffer.concat([stdout, Buffer.from(remarks)]), stderr), container: output };
}

/** dxc's command line on a compiler library. It never reads DXC_DXIL_DLL_PATH: the call names the validator. */
export function runDxc(call: LibraryCall, parsed: DxcArguments): Promise<ToolResult> {
  return asProcess('dxc', async () => {
    refuseWhatNeedsTheExecutable(parsed);
    const incomplete = optionLackingValue(parsed);
    if (incomplete) throw new InputError(`Argument to '${incomplete.spelling}' is missing.`);
    if (hasOption(parsed, 'version')) return commandResult(0, describeVersions(call));
    if (hasOption(parsed, 'link')) return link(call, parsed);
    if (!hasOption(parsed, 'dumpbin')) return compileAndValidate(call, parsed);
    return commandResult(0, await emitContainer(call, parsed, readInput(call, inputOf(parsed))));
  });
}
