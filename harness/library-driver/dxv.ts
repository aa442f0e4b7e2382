import { readContainerHeader } from '../dxc/container.js';
import { UnsupportedError } from '../support/errors.js';
import { commandResult } from '../support/process.js';
import type { HostedCompiler } from '../host/hosted-compiler.js';
import type { HostedValidator } from '../host/hosted-validator.js';
import {
  asProcess,
  describeStatus,
  hasFailed,
  readInput,
  writeOutput,
  type Place,
  type ToolResult,
} from './library-call.js';

export const ACCEPTANCE = 'Validation succeeded.';

export interface DxvArguments {
  input: string;
  /** Where the signed container goes. */
  output?: string;
}

/** Undefined for a command line that is not `INPUT [-o OUTPUT]`. */
export function parseDxvArguments(args: readonly string[]): DxvArguments | undefined {
  const words = args.flatMap((word) => /^-(-?o)=(.*)$/s.exec(word)?.slice(1).with(0, '-o') ?? [word]);
  const position = words.indexOf('-o');
  const [, output] = position < 0 ? [] : words.splice(position, 2);
  const [input] = words;
  const isWellFormed = words.length === 1 && !input?.startsWith('-') && (position < 0 || output !== undefined);
  return isWellFormed && input !== undefined ? { input, output } : undefined;
}

interface DxvCall extends Place {
  /** Asked for only to assemble, or when there is no external validator. */
  compiler(): Promise<HostedCompiler>;
  validator?: HostedValidator;
}

/** dxv's command line on libraries: validates a container, or LLVM assembly once the compiler has assembled it. */
export function runDxv(call: DxvCall, args: readonly string[]): Promise<ToolResult> {
  return asProcess('dxv', async () => {
    const { input, output } = parseDxvArguments(args) ?? {};
    if (input === undefined) throw new UnsupportedError('On a compiler library, dxv takes only INPUT [-o OUTPUT].');
    const source = readInput(call, input);
    const isAssembly = readContainerHeader(source).kind === 'damaged';
    const { validator, deadline } = call;
    const compiler = (): Promise<HostedCompiler> => deadline.offTheClock(call.compiler());
    const assembled = isAssembly ? await (await compiler()).ask('assemble', { text: source }, deadline) : undefined;
    if (assembled && hasFailed(assembled)) return commandResult(1, `${describeStatus(assembled)}\n`);
    const container = assembled?.output ?? source;
    const verdict = await (validator?.validate(container, deadline) ??
      (await compiler()).ask('validate', { container }, deadline));
    if (hasFailed(verdict) || !verdict.output)
      return { ...commandResult(1, `${describeStatus(verdict)}\n`), wasRejected: true };
    if (output === undefined) return commandResult(0, ACCEPTANCE);
    if (isAssembly) return commandResult(0, `Source was not a DxilContainer, no output file written.\n${ACCEPTANCE}`);
    writeOutput(call, output, verdict.output);
    const state = verdict.output.equals(source) ? 'Unchanged' : 'Signed';
    return commandResult(0, `${state} DxilContainer written to "${output}"\n${ACCEPTANCE}`);
  });
}
