import { splitResponseFile } from '../../../dxc/arguments.js';
import { remember } from '../../../support/once.js';
import { linesOf } from '../../corpus.js';
import { calculate } from '../arithmetic.js';
import type { Site } from '../command.js';
import type { Interpreter, Start, Trace } from '../trace.js';
import { hasUnknown, joinPaths, pathValue, replaceUnknowns, unknown } from '../values.js';
import { argumentsIn, expandLate, expandPercents, unquoted, valueOfVariable, type Scope } from './expand.js';
import { turnsOf } from './loops.js';
import { BatchParser, type Statement, type Test } from './parse.js';

interface Script {
  file: string;
  lines: string[];
  /** For a script that stands inside another file: the line of that file on which it begins. */
  firstLine: number;
  labels: Map<string, number[]>;
}

/** A script or a subroutine that has been called. */
interface Frame {
  script: Script;
  args: string[];
  allArguments: string;
  /** The index of the next line. */
  next: number;
  /** What each open `setlocal` will put back. */
  saved: Scope[];
  /** The line of each `goto` that led backwards, with the variables at that time. */
  backJumps: Set<string>;
}

type Loops = ReadonlyMap<string, string>;
/** `jump` leaves the open blocks for the frame's next line. */
type Flow = 'jump' | 'return' | undefined;

const UNKNOWN_ARGUMENTS = Array.from({ length: 9 }, (_, index) => unknown(`%${index + 1}`));
const ORDERS: Record<string, (order: number) => boolean> = {
  lss: (order) => order < 0,
  leq: (order) => order <= 0,
  gtr: (order) => order > 0,
  geq: (order) => order >= 0,
};

function scriptOf(file: string, text: string, firstLine = 1): Script {
  const lines = linesOf(text);
  const labels = new Map<string, number[]>();
  for (const [index, line] of lines.entries()) {
    const label = /^[\s@]*:([^\s:+=,;]+)/.exec(line)?.[1]?.toLowerCase();
    if (label) remember(labels, label, () => []).push(index);
  }
  return { file, lines, firstLine, labels };
}

class Batch {
  private scope: Scope;
  private readonly folders: string[] = [];

  constructor(
    { cwd, environment }: Pick<Start, 'cwd' | 'environment'>,
    private readonly trace: Trace,
  ) {
    const variables = new Map([...environment].map(([name, value]) => [name.toUpperCase(), value]));
    this.scope = { variables, cwd, expandsLate: false };
  }

  run(script: Script, args: readonly string[], allArguments: string, next = 0): void {
    const frame: Frame = {
      ...{ script, next, allArguments, args: [pathValue(script.file), ...args] },
      ...{ saved: [], backJumps: new Set() },
    };
    const parser = new BatchParser(() => {
      const written = script.lines[frame.next++];
      if (written === undefined) return undefined;
      this.trace.step();
      const text = expandPercents(written, frame.args, allArguments, this.scope, this.trace);
      return { text, line: script.firstLine + frame.next - 1 };
    });
    for (let statements = parser.next(); statements; statements = parser.next())
      if (this.runAll(statements, frame, new Map()) === 'return') break;
    this.scope = frame.saved[0] ?? this.scope;
  }

  private runAll(statements: readonly Statement[], frame: Frame, loops: Loops): Flow {
    for (const statement of statements) {
      this.trace.step();
      const flow = this.trace.blocks.inside(() => this.runOne(statement, frame, loops));
      if (flow) return flow;
    }
    return undefined;
  }

  private runOne(statement: Statement, frame: Frame, loops: Loops): Flow {
    const site = { file: frame.script.file, line: statement.line };
    const late = (text: string): string => expandLate(text, loops, this.scope, this.trace);
    switch (statement.kind) {
      case 'command':
        return this.runCommand(late(statement.text).trimStart(), frame, site);
      case 'block':
        return this.runAll(statement.body, frame, loops);
      case 'if': {
        const isTaken = this.holds(statement.test, late, site) !== statement.isNegated;
        return this.runAll(isTaken ? statement.then : statement.otherwise, frame, loops);
      }
      case 'for': {
        const loop = { ...statement, set: late(statement.set), parameter: late(statement.parameter) };
        for (const values of turnsOf(loop, this.scope.cwd, this.trace)) {
          this.trace.step();
          const inner = new Map(loops);
          values.forEach((value, index) => inner.set(String.fromCharCode(loop.variable.charCodeAt(0) + index), value));
          const flow = this.runAll(loop.body, frame, inner);
          if (flow) return flow;
        }
        return undefined;
      }
    }
  }

  private holds(test: Test, late: (text: string) => string, site: Site): boolean {
    const { trace, scope } = this;
    if (test.kind !== 'compare') {
      const operand = unquoted(late(test.operand));
      if (test.kind === 'exist') return trace.exists(scope.cwd, operand, site);
      if (test.kind === 'errorlevel') return Number(operand) <= 0;
      return !trace.assumptions.isEmpty(valueOfVariable(operand, scope, trace));
    }
    const [left, right] = [late(test.left), late(test.right)];
    const order = ORDERS[test.operator];
    if (order) return !hasUnknown(left + right) && order(Number(unquoted(left)) - Number(unquoted(right)));
    return trace.assumptions.equals(left, right, test.ignoresCase) !== (test.operator === 'neq');
  }

  private runCommand(text: string, frame: Frame, site: Site): Flow {
    const [, verb = '', rest = ''] = /^@?([a-z]+)(?=$|[\s:/"]|(?<=cd)[.\\])\s*(.*)$/is.exec(text) ?? [];
    const { scope } = this;
    switch (verb.toLowerCase()) {
      case 'set':
        return void this.set(rest);
      case 'call':
        return this.call(expandPercents(rest, frame.args, frame.allArguments, scope, this.trace), frame, site);
      case 'goto':
        return this.goTo(rest, frame);
      case 'exit':
        return 'return';
      case 'shift':
        return void frame.args.splice(Number(/\/(\d)/.exec(rest)?.[1] ?? 1) || 1, 1);
      case 'setlocal': {
        this.trace.step(scope.variables.size >> 4);
        // cmd.exe has the same limit.
        if (frame.saved.length < 32) frame.saved.push(scope);
        const mode = /(en|dis)abledelayed/i.exec(rest)?.[1]?.toLowerCase();
        const expandsLate = mode ? mode === 'en' : scope.expandsLate;
        return void (this.scope = { ...scope, expandsLate, variables: new Map(scope.variables) });
      }
      case 'endlocal':
        return void (this.scope = frame.saved.pop() ?? scope);
      case 'pushd':
      case 'cd':
      case 'chdir':
        if (verb.toLowerCase() === 'pushd') this.folders.push(scope.cwd);
        return void (scope.cwd = joinPaths(scope.cwd, unquoted(rest.replace(/^\/d\s/i, '')).trim()));
      case 'popd':
        return void (scope.cwd = this.folders.pop() ?? scope.cwd);
      case 'echo':
        return undefined;
      default:
        return void this.startProgram(text, site);
    }
  }

  private set(text: string): void {
    const { scope, trace } = this;
    const assign = (name: string, value: string): void => void scope.variables.set(name.toUpperCase(), value);
    const [, mode = '', rest = ''] = /^(?:\/([ap])\s*)?(.*)$/is.exec(text) ?? [];
    if (mode.toLowerCase() === 'a') {
      const get = (name: string): string => scope.variables.get(name.toUpperCase()) ?? '0';
      const set = (name: string, value: string): void => assign(name, value === 'NaN' ? unknown(`%${name}%`) : value);
      return void calculate(unquoted(rest), { get, set });
    }
    const assignment = rest.startsWith('"') ? rest.slice(1, rest.lastIndexOf('"') || undefined) : rest;
    const equals = assignment.indexOf('=');
    const name = assignment.slice(0, equals);
    if (equals > 0) assign(name, mode ? trace.assumptions.apply(unknown(`%${name}%`)) : assignment.slice(equals + 1));
  }

  /** The next one of that name, as cmd.exe searches. An argument that nobody gave is empty. */
  private lineOfLabel(written: string, { script, next }: Frame): number | undefined {
    const label = replaceUnknowns(this.trace.assumptions.apply(written), () => '').toLowerCase();
    const places = script.labels.get(label.replace(/^:/, ''));
    return places?.find((index) => index >= next) ?? places?.[0];
  }

  private goTo(rest: string, frame: Frame): Flow {
    const written = /^:?\s*(\S*)/.exec(rest)?.[1] ?? '';
    // `goto %1` chooses a part of the script, and any label may be meant.
    const label = hasUnknown(written)
      ? [...frame.script.labels.keys()].find((name) => this.trace.assumptions.equals(written, name, true))
      : written;
    const target = this.lineOfLabel(label ?? written, frame);
    if (target === undefined || /^eof$/i.test(written)) return 'return';
    if (target < frame.next) {
      // A menu or a watcher comes back to where it was with nothing changed, and has then shown all that it does.
      const state = this.trace.counted(JSON.stringify([frame.next, frame.args, ...this.scope.variables.values()]));
      if (
        frame.backJumps.has(state) &&
        frame.script.lines.some((line) => /\b(?:pause|timeout|choice|set \/p)\b/i.test(line))
      )
        return 'return';
      frame.backJumps.add(state);
    }
    frame.next = target;
    return 'jump';
  }

  private call(text: string, frame: Frame, site: Site): Flow {
    if (!text.startsWith(':')) return this.trace.blocks.inside(() => this.runCommand(text, frame, site));
    const [, label = '', rest = ''] = /^(\S+)\s*(.*)$/s.exec(text) ?? [];
    const target = this.lineOfLabel(label, frame);
    if (target !== undefined) this.trace.call(site, () => this.run(frame.script, argumentsIn(rest), rest, target));
    return undefined;
  }

  /** Another batch file shares this one's variables. */
  private startProgram(text: string, site: Site): void {
    const { trace, scope } = this;
    const [, program = '', rest = ''] = /^((?:"[^"]*"?|[^\s"])*)\s*(.*)$/s.exec(text) ?? [];
    const file = trace.findScript(scope.cwd, unquoted(program));
    if (file !== undefined && /\.(?:bat|cmd)$/i.test(file))
      trace.call(site, () => this.run(scriptOf(file, trace.read(file)), argumentsIn(rest), rest));
    else
      trace.start(
        splitResponseFile(text.replace(/(?<=[^\s\\=])\\"(?=\s|$)/g, closesFolder)),
        site,
        scope.cwd,
        scope.variables,
      );
  }
}

/** In `-I "%SDK%\"` the quote ends the word, where in `-DNAME=\"x\"` it is part of it. */
function closesFolder(match: string, offset: number, text: string): string {
  return (text.slice(0, offset).match(/(?<!\\)"/g)?.length ?? 0) % 2 === 1 && !/=\\"\S*$/.test(text.slice(0, offset))
    ? '/"'
    : match;
}

export const interpretBatch: Interpreter = (start, trace) => {
  const args = start.args?.map((word) => (/^[^\s,;=]+$/.test(word) ? word : `"${word}"`));
  const script = scriptOf(start.file, trace.read(start.file));
  new Batch(start, trace).run(script, args ?? UNKNOWN_ARGUMENTS, args?.join(' ') ?? unknown('%*'));
};

/** Follows commands for cmd.exe that stand in another file, as those of an MSBuild step do. */
export function interpretCommands(text: string, { file, line }: Site, cwd: string, trace: Trace): void {
  // A project's configurations mostly share their commands.
  if (!trace.isNew(JSON.stringify([text, cwd]))) return;
  new Batch({ cwd, environment: new Map() }, trace).run(scriptOf(file, text, line), [], '');
}
