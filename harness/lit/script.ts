import { statSync } from 'node:fs';
import { BoundedCache } from '../support/bounded-cache.js';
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

/** In characters of paths and directives. Those of a RUN line take some 25 bytes each once parsed. */
const CACHE_WEIGHT = 4_000_000;
/** File times are coarse, so a file this fresh could be edited again without its times changing. */
const SETTLING_MILLISECONDS = 2000;

const cache = new BoundedCache<Script>(CACHE_WEIGHT, ({ directives }) => JSON.stringify(directives).length);

/** Reads a test, or reuses the last reading while the file is unchanged. */
export function loadScript(file: string): Script {
  const read = (): Script => new Script(file, readTextFile(file));
  const stats = statSync(file, { throwIfNoEntry: false });
  // Reading a named pipe would never return.
  if (stats && !stats.isFile()) throw new InputError(`Cannot read ${file}: it is not a regular file.`);
  if (!stats || Math.abs(Date.now() - stats.mtimeMs) < SETTLING_MILLISECONDS) return read();
  return cache.get([file, stats.mtimeMs, stats.ctimeMs, stats.size, stats.ino].join(), read);
}
