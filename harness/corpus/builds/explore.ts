import type { FoundFile } from '../corpus.js';
import { READER_LIMITS, withinLimits, type ReadError } from '../limits.js';
import { Assumptions, type Assumption } from './assumptions.js';
import type { BuildCommand } from './command.js';
import { Trace, folderValue, type Interpreter, type Shared } from './trace.js';

export interface Exploration {
  commands: BuildCommand[];
  visited: Set<string>;
  /** Why the file cannot be read in the usual way. */
  fault?: ReadError;
  /** It has more modes than were read, so it may have more compiles. */
  hasMoreModes?: boolean;
}

/** Reads a build file in the usual way, and then once for each other answer to a question that it was seen to ask. */
export function explore(root: FoundFile, interpret: Interpreter, shared: Shared): Exploration {
  const commands = new Map<string, BuildCommand>();
  const visited = new Set([root.file]);
  const queue: Assumption[][] = [[]];
  const offered = new Set<string>();
  let steps = 0;
  for (const [index, given] of queue.entries()) {
    if (index === READER_LIMITS.readings || steps > 4 * READER_LIMITS.steps)
      return { commands: [...commands.values()], visited, hasMoreModes: true };
    const trace = new Trace(shared, root, new Assumptions(given));
    const start = { file: root.file, cwd: folderValue(root.file), environment: new Map<string, string>() };
    const fault = withinLimits(() => void interpret(start, trace));
    if (fault && index === 0) return { commands: [], visited, fault };
    steps += fault ? READER_LIMITS.steps : trace.steps;
    // An answer that no machine would give can lead into a loop without end.
    if (fault) continue;
    for (const file of trace.visited) visited.add(file);
    for (const command of trace.commands) {
      const key = JSON.stringify([command.file, command.line, command.cwd, command.program, command.words]);
      if (!commands.has(key)) commands.set(key, command);
    }
    for (const [key, alternative] of trace.assumptions.alternatives) {
      if (!offered.has(key)) queue.push([...given, alternative]);
      offered.add(key);
    }
  }
  return { commands: [...commands.values()], visited };
}
