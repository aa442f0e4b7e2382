import { withoutQuotes, type Site } from '../command.js';
import type { Interpreter, Start } from '../trace.js';
import { unknown } from '../values.js';
import { CMDLETS, SWITCHES, type Arguments } from './cmdlets.js';
import { Evaluator } from './evaluate.js';
import { parsePowerShell } from './parse.js';
import type { Argument, Expression, Parameter, Statement } from './syntax.js';
import { Table, combine, compare, isClosure, isTrue, itemsOf, textOf, unwrapped, wordsOf } from './values.js';
import type { Closure, Value } from './values.js';

type Of<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** An argument with its value worked out. `-Name` alone has none. */
interface Given {
  name?: string;
  value?: Value;
}

/** A `-Name` that is no switch takes the argument after it. */
function argumentsOf(given: readonly Given[], isSwitch: (name: string) => boolean): Arguments {
  const args: Arguments = { named: new Map(), positional: [] };
  for (let index = 0; index < given.length; index++) {
    const { name: written, value } = given[index] ?? {};
    const name = written?.toLowerCase();
    if (name === undefined) args.positional.push(value ?? null);
    else if (value !== undefined) args.named.set(name, value);
    else
      args.named.set(name, isSwitch(name) || given[index + 1]?.name !== undefined || (given[++index]?.value ?? null));
  }
  return args;
}

class PowerShell extends Evaluator {
  private readonly functions = new Map<string, Closure>();
  /** Set while the statements that a `break`, `continue`, `return` or `exit` leaves are being left. */
  private leaving?: string;
  /** How often the script would have waited. A loop that waits has shown all that it does after one turn. */
  private pauses = 0;

  runScript({ file, args, environment }: Start): void {
    for (const [name, value] of environment) this.set(`env:${name}`, value);
    const given = args?.map((word): Given => (/^-[A-Za-z]\w*$/.test(word) ? { name: word.slice(1) } : { value: word }));
    this.call(this.load(file), given, true);
  }

  protected outputOf(statements: readonly Statement[]): Value[] {
    return statements.flatMap((statement) => (this.leaving ? [] : this.trace.blocks.inside(() => this.run(statement))));
  }

  /** An expression by itself keeps its shape, where a pipeline would take a list apart. */
  protected valueOfStatement(statement: Statement): Value {
    const [only, second] = statement.kind === 'pipeline' ? statement.stages : [];
    return only && !second ? this.valueOf(only) : unwrapped(this.outputOf([statement]));
  }

  protected runCommand(command: Extract<Expression, { kind: 'command' }>, input: Value[]): Value[] {
    const { trace, folders } = this;
    const site: Site = { file: this.file, line: command.line };
    const program = this.valueOf(command.program);
    const given = command.args.flatMap((argument) => this.givenOf(argument));
    const name = isClosure(program) ? '' : textOf(program, trace);
    const key = name.toLowerCase();
    const isImport = key === 'import-module';
    const written = isImport ? textOf(given.find(({ value }) => value)?.value, trace) : name;
    const script = /\.psm?1$/i.test(written) ? trace.findFile(this.cwd, written) : undefined;
    const closure = isClosure(program) ? program : script === undefined ? this.functions.get(key) : this.load(script);
    if (closure)
      return trace.call(site, () => this.call(closure, isImport ? [] : given, command.sharesScope || isImport));
    if (key === 'invoke-expression' || key === 'iex') {
      const text = textOf([...input, ...given.map(({ value }) => value ?? null)], trace).replace(
        /^(?=["'\ue000])/,
        '& ',
      );
      // The text stands on this line, as far as its commands are concerned.
      return trace.call(site, () => this.outputOf(parsePowerShell('\n'.repeat(site.line - 1) + text).body));
    }
    if (key === 'start-sleep' || key === 'read-host') this.pauses++;
    const apply = ({ block }: Closure, item: Value): Value[] => {
      const output = this.withItem(item, () => this.outputOf(block.body));
      if (this.leaving === 'return' || this.leaving === 'continue') this.leaving = undefined;
      return output;
    };
    const cmdlet = CMDLETS.get(key);
    if (cmdlet)
      return cmdlet({ ...argumentsOf(given, (option) => SWITCHES.test(option)), input, site, trace, folders, apply });
    const words = given.flatMap((one) => [
      ...(one.name === undefined ? [] : [`-${one.name}`]),
      ...wordsOf(one.value, trace),
    ]);
    // PowerShell hands quotes within an argument on to the program, which takes them off.
    trace.start([name, ...words.map(withoutQuotes)], site, this.cwd, new Map());
    return [unknown(`$(${name})`)];
  }

  /** Sets `$_`, which a pipeline or a `switch` around this one needs back afterwards. */
  private withItem(item: Value, work: () => Value[]): Value[] {
    const outer = this.find('_') ?? null;
    for (const variable of ['_', 'psitem']) this.set(variable, item);
    const output = work();
    for (const variable of ['_', 'psitem']) this.set(variable, outer);
    return output;
  }

  private givenOf({ name, value: written, isSplatted }: Argument): Given[] {
    const value = written && this.valueOf(written);
    if (!isSplatted) return [{ name, value }];
    if (value instanceof Table) return [...value.values()].map((entry) => ({ name: entry.key, value: entry.value }));
    return itemsOf(value ?? null).map((item) => ({ value: item }));
  }

  private load(file: string): Closure {
    return { file, block: parsePowerShell(this.trace.read(file)) };
  }

  /** Without `given` it is the script that the user starts, and a parameter with no default is not known. */
  private call({ block, file }: Closure, given: readonly Given[] | undefined, sharesScope: boolean): Value[] {
    const outer = this.file;
    this.file = file;
    if (!sharesScope) this.scopes.push(new Map());
    const parameterNamed = (name: string): Parameter | undefined =>
      block.parameters.find((one) => one.name.toLowerCase() === name) ??
      block.parameters.find((one) => one.name.toLowerCase().startsWith(name));
    // What is no parameter of the function goes to `$args` as it is written.
    const known = given?.map((one) =>
      one.name && !parameterNamed(one.name.toLowerCase()) ? { value: `-${one.name}` } : one,
    );
    const { named, positional } = argumentsOf(known ?? [], (name) => parameterNamed(name)?.isSwitch ?? false);
    for (const parameter of block.parameters) {
      const { name, isSwitch, fallback } = parameter;
      let value = [...named].find(([written]) => parameterNamed(written) === parameter)?.[1];
      value ??= isSwitch ? !given && this.trace.assumptions.holds(`-${name}`, false, `-${name}`) : positional.shift();
      this.set(name, value ?? (fallback ? this.valueOf(fallback) : given ? null : unknown(`$${name}`)));
    }
    this.set('args', positional);
    const output = this.outputOf(block.body);
    if (!sharesScope) this.scopes.pop();
    if (this.leaving === 'return' || (this.leaving === 'exit' && file !== outer)) this.leaving = undefined;
    this.file = outer;
    return output;
  }

  private holds(condition: Statement | undefined): boolean {
    return condition === undefined || isTrue(this.valueOfStatement(condition), this.trace);
  }

  private run(statement: Statement): Value[] {
    this.trace.step();
    switch (statement.kind) {
      case 'pipeline':
        return statement.stages.reduce<Value[]>(
          (input, stage) => (stage.kind === 'command' ? this.runCommand(stage, input) : itemsOf(this.valueOf(stage))),
          [],
        );
      case 'assignment': {
        const { target, operator } = statement;
        const value = this.valueOfStatement(statement.value);
        const isPlain =
          operator === '=' ||
          operator === '??=' ||
          (target.kind === 'variable' && this.find(target.name) === undefined);
        this.assign(target, isPlain ? value : combine(operator.charAt(0), this.valueOf(target), value, this.trace));
        return [];
      }
      case 'group':
        return this.outputOf(statement.body);
      case 'function':
        this.functions.set(statement.name.toLowerCase(), { block: statement.block, file: this.file });
        return [];
      case 'if':
        return this.outputOf(statement.branches.find(({ condition }) => this.holds(condition))?.body ?? []);
      case 'leave': {
        const output = statement.value && statement.how === 'return' ? this.outputOf([statement.value]) : [];
        this.leaving = statement.how;
        return output;
      }
      case 'foreach':
      case 'loop':
        return this.repeat(statement);
      case 'switch':
        return this.chooseForEach(statement);
    }
  }

  private repeat(loop: Of<'foreach' | 'loop'>): Value[] {
    const outputs: Value[][] = [];
    const turn = (): boolean => {
      this.trace.step();
      outputs.push(this.outputOf(loop.body));
      const goesOn = this.leaving === undefined || this.leaving === 'continue';
      if (goesOn || this.leaving === 'break') this.leaving = undefined;
      return goesOn;
    };
    if (loop.kind === 'foreach') {
      for (const item of [...itemsOf(this.valueOfStatement(loop.items))]) {
        this.set(loop.name, item);
        if (!turn()) break;
      }
      return outputs.flat();
    }
    const { pauses } = this;
    const { start, condition, after, mode } = loop;
    const goesOn = (): boolean =>
      (outputs.length === 0 && mode !== undefined) || this.holds(condition) !== (mode === 'until');
    if (start) this.run(start);
    while (goesOn() && turn() && (after ?? pauses === this.pauses)) if (after) this.run(after);
    return outputs.flat();
  }

  /** A `switch` takes each item of a list in turn. */
  private chooseForEach(choice: Of<'switch'>): Value[] {
    const value = this.valueOfStatement(choice.value);
    const output = (Array.isArray(value) ? value : [value]).flatMap((subject) => {
      if (this.leaving === 'continue') this.leaving = undefined;
      return this.leaving ? [] : this.withItem(subject, () => this.choose(choice, subject));
    });
    if (this.leaving === 'break' || this.leaving === 'continue') this.leaving = undefined;
    return output;
  }

  private choose({ mode, cases }: Of<'switch'>, subject: Value): Value[] {
    const operator = mode.includes('-w') ? '-like' : mode.includes('-r') ? '-match' : '-eq';
    const matches = (pattern: Expression): boolean =>
      pattern.kind === 'block'
        ? isTrue(unwrapped(this.outputOf(pattern.block.body)), this.trace)
        : (compare(operator, subject, this.valueOf(pattern), this.trace) ?? false);
    const matched = cases.filter(({ pattern }) => pattern && matches(pattern));
    return this.outputOf(
      (matched.length > 0 ? matched : cases.filter(({ pattern }) => !pattern)).flatMap(({ body }) => body),
    );
  }
}

export const interpretPowerShell: Interpreter = (start, trace) =>
  new PowerShell(trace, start.file, [start.cwd]).runScript(start);
