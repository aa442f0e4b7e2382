import type { ShellState } from '../builtins/builtin.js';
import type { Values } from '../substitutions.js';
import type { ToolRunner } from '../tool.js';

/** What all the commands of one cell share. */
export interface ShellSession {
  shell: ShellState;
  values: Values;
  scratch: string;
  tools: ToolRunner;
  signal: AbortSignal;
  warnings: Set<string>;
}
