import { statSync } from 'node:fs';
import { InputError } from '../support/errors.js';
import { readTextFile } from '../support/text.js';
import { readDirectives, type Directives, type RunLine } from './directives.js';
import { chooseBranches } from './if-else.js';
import { LineError, atLine } from './script-error.js';
import { parseCommandLine, type CommandLine } from './shell/parser.js';

export interface Step extends CommandLine {
  line: number;
}

/** A test file's directives. Each RUN line is parsed when first needed, once for each outcome of its `%if`s. */
export class Script {
  readonly directives: Directives;
  private readonly parsed = new Map<string, CommandLine>();

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.directives = readDirectives(text);
  }

  step({ line, text }: RunLine, features: ReadonlySet<string>): Step {
    return atLine(this.file, line, () => {
      if (text.trim() === '') throw new LineError('this RUN line is empty.');
      if (text.endsWith('\\')) throw new LineError('this RUN line ends in \\, and no RUN line continues it.');
      const chosen = chooseBranches(text, features);
      const commandLine = this.parsed.get(chosen) ?? parseCommandLine(chosen);
      this.parsed.set(chosen, commandLine);
      return { ...commandLine, line };
    });
  }
}

interface Entry {
  stamp: string;
  script: Script;
  weight: number;
}

/** In characters of directives, each of which takes some 25 bytes once parsed. */
const CACHE_WEIGHT = 2_000_000;
const ENTRY_WEIGHT = 40;
/** File times are coarse, so a file this fresh could be edited again without its stamp changing. */
const SETTLING_MILLISECONDS = 2000;

const cache = new Map<string, Entry>();
let cachedWeight = 0;

function forget(file: string): void {
  cachedWeight -= cache.get(file)?.weight ?? 0;
  cache.delete(file);
}

function remember(script: Script, stamp: string): void {
  const weight = ENTRY_WEIGHT + JSON.stringify(script.directives).length;
  cache.set(script.file, { stamp, script, weight });
  cachedWeight += weight;
  for (const oldest of cache.keys()) {
    if (cachedWeight <= CACHE_WEIGHT) break;
    forget(oldest);
  }
}

/** Reads a test, or reuses the last reading while the file is unchanged. */
export function loadScript(file: string): Script {
  const stats = statSync(file, { throwIfNoEntry: false });
  // Reading a named pipe would never return.
  if (stats && !stats.isFile()) throw new InputError(`Cannot read ${file}: it is not a regular file.`);
  const stamp = [stats?.mtimeMs, stats?.ctimeMs, stats?.size, stats?.ino].join();
  const entry = cache.get(file);
  if (entry?.stamp === stamp) return entry.script;
  forget(file);
  const script = new Script(file, readTextFile(file));
  if (stats && Math.abs(Date.now() - stats.mtimeMs) > SETTLING_MILLISECONDS) remember(script, stamp);
  return script;
}
