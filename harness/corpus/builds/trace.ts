import path from 'node:path';
import { isFolder } from '../../support/files.js';
import { portablePath } from '../build-settings.js';
import { linesOf, textOrFault, type FoundFile } from '../corpus.js';
import type { Disk } from '../disk.js';
import { Depth, READER_LIMITS, ReadError, pastLimit } from '../limits.js';
import { phraseOf, type Assumptions } from './assumptions.js';
import { compilerCall, withoutLaunchers, type BuildCommand, type Site } from './command.js';
import {
  hasUnknown,
  joinPaths,
  matchesWildcard,
  nativePath,
  partsOfPath,
  pathValue,
  protect,
  unknown,
} from './values.js';

/** How a build file is started. */
export interface Start {
  file: string;
  /** Absent for the file that a reading begins with: what its user would type is not known. */
  args?: readonly string[];
  cwd: string;
  environment: ReadonlyMap<string, string>;
}

/** Follows a file of one language. It runs nothing and writes nothing. */
export type Interpreter = (start: Start, trace: Trace) => void;

/** What the readings of one sweep share. */
export interface Shared {
  disk: Disk;
  /** By extension. */
  scripts: ReadonlyMap<string, Interpreter>;
  texts: Map<string, string>;
}

const SHELLS = /^(?:(?:ba|z|da)?sh|pwsh|powershell)(?:\.exe)?$/i;
const NEVER_LISTED = new Set(['.git', 'node_modules']);

/** One reading of a build, under one set of assumptions: the compiles that it reaches, and what it has cost. */
export class Trace {
  readonly commands: BuildCommand[] = [];
  /** The files that it has followed. */
  readonly visited = new Set<string>();
  steps = 0;
  private characters = 0;
  private readonly seen = new Set<string>();
  private caller?: Site;
  private readonly calls = new Depth();
  /** Blocks within blocks, through all calls. */
  readonly blocks = new Depth(8);

  constructor(
    readonly shared: Shared,
    readonly root: FoundFile,
    readonly assumptions: Assumptions,
  ) {}

  isNew(key: string): boolean {
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }

  step(count = 1): void {
    this.steps += count;
    if (!(this.steps <= READER_LIMITS.steps)) throw pastLimit('steps');
  }

  /** Counts a value that expansion is about to make. */
  reserve(length: number): void {
    if (length > READER_LIMITS.valueCharacters) throw pastLimit('valueCharacters');
    if ((this.characters += length) > READER_LIMITS.expandedCharacters) throw pastLimit('expandedCharacters');
  }

  counted(text: string): string {
    this.reserve(text.length);
    return text;
  }

  /** `text.replace`, which stops as soon as the result is too long. */
  replace(text: string, pattern: RegExp, replacement: (...match: string[]) => string): string {
    let length = text.length;
    const replaced = text.replace(pattern, (...match: string[]) => {
      const value = replacement(...match);
      length += value.length - (match[0]?.length ?? 0);
      if (length > READER_LIMITS.valueCharacters) throw pastLimit('valueCharacters');
      return value;
    });
    return this.counted(replaced);
  }

  join(parts: readonly string[], glue: string): string {
    this.reserve(parts.length * glue.length);
    return this.counted(parts.join(glue));
  }

  /** The lines of a file that the build reads a list from. It may be one that only the build makes. */
  linesOf(cwd: string, written: string): string[] {
    const file = this.findFile(cwd, written);
    const text = file === undefined ? undefined : textOrFault(file);
    const lines = typeof text === 'string' ? linesOf(this.counted(text).trimEnd()) : [unknown(`a line of ${written}`)];
    this.step(lines.length >> 4);
    return lines;
  }

  call<Result>(site: Site | undefined, work: () => Result): Result {
    const { caller } = this;
    this.caller ??= site;
    try {
      return this.calls.inside(work);
    } finally {
      this.caller = caller;
    }
  }

  read(file: string): string {
    this.visited.add(file);
    const text = this.shared.texts.get(file) ?? textOrFault(file);
    if (typeof text !== 'string') throw new ReadError(text.message.replace(/\.$/, ''));
    this.shared.texts.set(file, text);
    return text;
  }

  /** The file or folder that a path value names, if it is there. */
  find(cwd: string, written: string): string | undefined {
    const native = written === '' ? undefined : nativePath(joinPaths(cwd, this.assumptions.settle(written)));
    return native === undefined ? undefined : this.shared.disk.find(native);
  }

  findFile(cwd: string, written: string): string | undefined {
    const found = this.find(cwd, written);
    return found === undefined || isFolder(found) ? undefined : found;
  }

  /** A tool or an SDK is taken to be installed. The build may make or fetch any file, so both answers are read. */
  exists(cwd: string, written: string, { file, line }: Site): boolean {
    const isThere = /[*?]/.test(written) ? this.glob(cwd, written).length > 0 : this.find(cwd, written) !== undefined;
    const isElsewhere = nativePath(joinPaths(cwd, written)) === undefined || /[df]xc(?:\.exe)?$/i.test(written);
    const phrase = `the other answer at ${path.basename(file)}:${line}`;
    return this.assumptions.holds(`${file}:${line}`, isThere || isElsewhere, phrase);
  }

  /** What a pattern matches, written as the pattern is. `**` is any number of folders. */
  glob(cwd: string, pattern: string, wanted?: 'files' | 'folders'): string[] {
    const portable = portablePath(this.assumptions.settle(pattern));
    const fixed = partsOfPath(portable.slice(0, /[*?[]|$/.exec(portable)?.index)).folder;
    if (hasUnknown(joinPaths(cwd, portable))) return [portable];
    const base = this.find(cwd, fixed || '.');
    const matches = new Set<string>();
    const descend = (folder: string, shown: string, [part = '', ...rest]: string[]): void => {
      if (part === '' || part === '.' || part === '..') {
        if (rest.length > 0) descend(path.join(folder, part), part ? `${shown}${part}/` : shown, rest);
        else matches.add(shown + part);
        return;
      }
      if (part === '**') descend(folder, shown, rest.length > 0 ? rest : ['*']);
      for (const entry of this.shared.disk.entriesOf(folder)) {
        this.step();
        const [file, name] = [path.join(folder, entry.name), shown + protect(entry.name)];
        if (part === '**') {
          if (entry.isDirectory() && !NEVER_LISTED.has(entry.name)) descend(file, `${name}/`, [part, ...rest]);
        } else if (matchesWildcard(entry.name, part, 'i')) {
          if (rest.length > 0) this.blocks.inside(() => isFolder(file) && descend(file, `${name}/`, rest));
          else if (!wanted || isFolder(file) === (wanted === 'folders')) matches.add(name);
        }
      }
    };
    const parts = portable.slice(fixed.length).split('/');
    if (parts.length > READER_LIMITS.depth) throw pastLimit('depth');
    if (base !== undefined) descend(base, fixed, parts);
    return [...matches];
  }

  record(command: Omit<BuildCommand, 'root'>): void {
    if (this.commands.length >= READER_LIMITS.compiles) throw pastLimit('compiles');
    const { assumptions, root, caller } = this;
    this.commands.push({
      ...command,
      words: command.words.map((word) => assumptions.settle(word)),
      cwd: assumptions.settle(command.cwd),
      conditions: [...(command.conditions ?? []), ...assumptions.given.map(phraseOf)],
      isAlternative: assumptions.given.length > 0,
      root,
      caller,
    });
  }

  /** Takes note of a program that the build starts, if that is a compiler, and follows it if it is a script. */
  start(written: readonly string[], site: Site, cwd: string, environment: Start['environment']): void {
    const words = withoutLaunchers(written.map((word) => this.assumptions.settle(word)));
    const call = compilerCall(words);
    if (call) return this.record({ ...call, file: site.file, line: site.line, cwd });
    const isShell = SHELLS.test(partsOfPath(words[0] ?? '').name);
    const at = isShell ? words.findIndex((word) => /\.(?:sh|bash|ps1)$/i.test(word)) : 0;
    const file = this.findScript(cwd, words[at] ?? '');
    const interpret = file && this.shared.scripts.get(path.extname(file).toLowerCase());
    if (interpret) this.call(site, () => interpret({ file, args: words.slice(at + 1), cwd, environment }, this));
  }

  /** cmd.exe finds a batch file without its extension. */
  findScript(cwd: string, written: string): string | undefined {
    const { extension } = partsOfPath(written);
    if (extension) return this.shared.scripts.has(extension.toLowerCase()) ? this.findFile(cwd, written) : undefined;
    return ['.bat', '.cmd']
      .filter((end) => this.shared.disk.sweptNamed(partsOfPath(written).name + end).length > 0)
      .map((end) => this.findFile(cwd, written + end))
      .find(Boolean);
  }
}

export function folderValue(file: string): string {
  return pathValue(path.dirname(file));
}
