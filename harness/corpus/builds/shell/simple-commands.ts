import type { Site } from '../command.js';
import type { Start, Trace } from '../trace.js';
import { partsOfPath, pathValue, unknown } from '../values.js';
import { BUILTINS } from './builtins.js';
import { Expander } from './expand.js';
import { DECLARES, parseShell } from './parse.js';
import { PROGRAMS } from './programs.js';
import type { Assignment, Command } from './syntax.js';
import { Variables, type Elements } from './variables.js';

/** The half of the shell that holds its state, and follows assignments, functions and programs. */
export abstract class SimpleCommands {
  protected readonly variables: Variables;
  protected readonly expander: Expander;
  protected readonly functions = new Map<string, { body: Command; file: string }>();
  protected file: string;
  protected input: string[] = [];
  /** Absent while nothing reads what is printed. */
  protected output?: string[];
  /** Set while the commands that a `break`, `continue`, `return` or `exit` leaves are being left. */
  protected leaving?: string;
  /** How often a program's result was not known, and how often the script would have waited. */
  protected guesses = 0;
  protected pauses = 0;

  constructor(
    { file, args, cwd, environment }: Start,
    protected readonly trace: Trace,
  ) {
    this.file = file;
    this.variables = new Variables(trace, cwd, pathValue(file));
    this.variables.args = [...(args ?? [])];
    if (!args) {
      // The user gives no argument, unless this reading assumes one.
      const given = Array.from({ length: 9 }, (_, index) => unknown(`$${index + 1}`));
      const assumed = given.findLastIndex((value) => trace.assumptions.given.some(({ of }) => of === value));
      const hasSome =
        /\$\{?[#@*]/.test(trace.read(file)) && trace.assumptions.holds(`${file} arguments`, false, 'an argument');
      Object.assign(this.variables, {
        args: given.slice(0, Math.max(assumed + 1, Number(hasSome))),
        unknownArguments: given,
      });
    }
    for (const [name, value] of environment) this.variables.set(name, value);
    this.expander = new Expander(this.variables, trace, (body) => this.capture(() => this.inSubshell(body)).join('\n'));
  }

  protected abstract runAll(commands: readonly Command[]): boolean;

  source(file: string): boolean {
    return this.inFile(file, parseShell(this.trace.read(file)));
  }

  protected capture(work: () => void): string[] {
    const outer = this.output;
    const lines: string[] = (this.output = []);
    work();
    this.output = outer;
    return lines;
  }

  protected inSubshell(body: readonly Command[]): boolean {
    const succeeded = this.variables.inSubshell(() => this.runAll(body));
    this.leaving = undefined;
    return succeeded;
  }

  protected runSimple({ assignments, words }: Extract<Command, { kind: 'simple' }>, site: Site): boolean {
    const { variables } = this;
    const fields = this.expander.fields(words);
    const [name = '', ...args] = fields;
    if (words.length === 0 || DECLARES.test(name)) {
      const isLocal = /^(?:local|declare|typeset)$/.test(name);
      if (isLocal) for (const bare of args.filter((word) => /^\w+$/.test(word))) variables.set(bare, new Map(), true);
      for (const assignment of assignments) this.assign(assignment, isLocal);
      return true;
    }
    if (assignments.length === 0) return this.runNamed(fields, site);
    variables.scopes.push(new Map());
    for (const assignment of assignments) this.assign(assignment, true);
    const succeeded = this.runNamed(fields, site);
    variables.scopes.pop();
    return succeeded;
  }

  private inFile(file: string, commands: readonly Command[]): boolean {
    const outer = this.file;
    this.variables.set('BASH_SOURCE', pathValue((this.file = file)));
    const succeeded = this.runAll(commands);
    this.variables.set('BASH_SOURCE', pathValue((this.file = outer)));
    if (this.leaving !== 'exit') this.leaving = undefined;
    return succeeded;
  }

  private assign({ name, index, appends, values, isArray }: Assignment, isLocal: boolean): void {
    const { expander, variables } = this;
    const elements: Elements = new Map(appends || index ? variables.find(name) : []);
    this.trace.step(elements.size >> 6);
    for (const { key = index, value } of values) {
      if (isArray && !key) for (const field of expander.fields([value])) elements.set(String(elements.size), field);
      else {
        const at = key ? expander.text(key) : '0';
        elements.set(
          at,
          this.trace.counted((appends && !isArray ? (elements.get(at) ?? '') : '') + expander.text(value)),
        );
      }
    }
    variables.set(name, elements, isLocal);
  }

  private runNamed([name = '', ...args]: readonly string[], site: Site): boolean {
    const { variables, trace } = this;
    const defined = this.functions.get(name);
    if (defined) {
      const outer = { args: variables.args, unknownArguments: variables.unknownArguments };
      Object.assign(variables, { args, unknownArguments: [] });
      variables.scopes.push(new Map());
      const succeeded = trace.call(site, () => this.inFile(defined.file, [defined.body]));
      variables.scopes.pop();
      Object.assign(variables, outer);
      return succeeded;
    }
    switch (name) {
      case 'break':
      case 'continue':
      case 'return':
      case 'exit':
        this.leaving = name;
        return (args[0] ?? '0') === '0';
      case 'let':
        return this.expander.number(args.join(',')) !== 0;
      case 'eval':
        return trace.call(site, () => this.runAll(parseShell(args.join(' '), site.line - 1)));
      case '.':
      case 'source': {
        const file = trace.findFile(variables.cwd, args[0] ?? '');
        return file === undefined || trace.call(site, () => this.source(file));
      }
      default:
        return this.runProgram(name, args, site);
    }
  }

  private runProgram(name: string, args: string[], site: Site): boolean {
    const { variables, trace } = this;
    const call = { args, input: this.input, cwd: variables.cwd, site, trace };
    const builtin = BUILTINS.get(name);
    if (builtin) return builtin(call, variables);
    const isLookUp = (name === 'command' && args[0] === '-v') || name === 'type' || name === 'which';
    const program = PROGRAMS.get(isLookUp ? 'which' : partsOfPath(name).name);
    const startsOthers = name === 'xargs' || args.includes('-exec');
    const printed = this.output || startsOthers ? program?.(call) : undefined;
    if (!program) trace.start([name, ...args], site, variables.cwd, variables.environment());
    if (!program || isLookUp || name === 'grep') this.guesses++;
    if (name === 'sleep' || name === 'inotifywait') this.pauses++;
    if (this.output)
      for (const line of printed ?? [unknown(`$(${[name, ...args].join(' ')})`)]) this.output.push(trace.counted(line));
    return true;
  }
}
