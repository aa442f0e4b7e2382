import type { CommandResult, Environment } from '../support/process.js';

/** One call of one of DXC's tools by a RUN line. */
export interface ToolCall {
  /** Such as `dxc`, never with `.exe`. */
  name: string;
  args: string[];
  cwd: string;
  stdin: Buffer;
  env: Environment;
  signal: AbortSignal;
  /** `2>&1`: both streams are to be returned in `stdout`. */
  mergeStderr: boolean;
  /** The test expects this call to fail. The runner still returns the tool's own exit status. */
  negated: boolean;
}

/** Runs a tool for the pair under test. An UnsupportedError makes the test UNSUPPORTED. */
export type ToolRunner = (call: ToolCall) => Promise<CommandResult>;

/** What a DXC build puts in its bin folder. These are never taken from PATH, where another build's could be. */
const TOOLS: ReadonlySet<string> = new Set([
  'dxa',
  'dxc',
  'dxc_batch',
  'dxl',
  'dxopt',
  'dxr',
  'dxv',
  'llvm-as',
  'llvm-bcanalyzer',
  'llvm-diff',
  'llvm-dis',
  'llvm-extract',
  'llvm-link',
  'opt',
]);

export function isTool(name: string): boolean {
  return TOOLS.has(name);
}
