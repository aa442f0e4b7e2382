import { folderValue, type Trace } from '../trace.js';
import { pathValue, unknown } from '../values.js';
import { methodOf, propertyOf, staticMethod } from './members.js';
import type { Expression, Statement } from './syntax.js';
import { Table, combine, compare, fileAt, isTrue, itemsOf, matchOf, textOf, unwrapped, wordsOf } from './values.js';
import type { Value } from './values.js';

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

const CONSTANTS = {
  true: true,
  false: false,
  null: null,
  '?': true,
  lastexitcode: 0,
  iswindows: true,
  islinux: false,
  ismacos: false,
};

/** The half of the interpreter that holds variables and works out expressions. */
export abstract class Evaluator {
  /** The script's variables, and then those of each open call. By lower-case name. */
  protected readonly scopes = [new Map<string, Value>(Object.entries(CONSTANTS))];

  constructor(
    protected readonly trace: Trace,
    protected file: string,
    /** The working folder is the last. */
    protected readonly folders: string[],
  ) {}

  protected abstract outputOf(statements: readonly Statement[]): Value[];
  protected abstract valueOfStatement(statement: Statement): Value;
  protected abstract runCommand(command: Of<'command'>, input: Value[]): Value[];

  protected get cwd(): string {
    return this.folders.at(-1) ?? '';
  }

  protected find(written: string): Value | undefined {
    const name = written.toLowerCase().replace(/^(?:script|global|local|using):/, '');
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  protected set(written: string, value: Value): void {
    const [, outer, name = ''] = /^(script:|global:)?(.*)$/s.exec(written.toLowerCase()) ?? [];
    if (name !== 'null') this.scopes.at(outer !== undefined || name.startsWith('env:') ? 0 : -1)?.set(name, value);
  }

  protected assign(target: Expression, value: Value): void {
    if (target.kind === 'unary') this.assign(target.operand, value);
    else if (target.kind === 'list')
      target.items.forEach((item, index) => this.assign(item, itemsOf(value)[index] ?? null));
    else if (target.kind === 'variable') this.set(target.name, value);
    else if (target.kind === 'member') {
      const [owner, key] = [this.valueOf(target.of), this.valueOf(target.name)];
      if (owner instanceof Table) owner.put(textOf(key, this.trace), value);
      else if (Array.isArray(owner) && typeof key === 'number' && key in owner) owner[key] = value;
    }
  }

  protected valueOf(expression: Expression): Value {
    this.trace.step();
    return this.trace.blocks.inside(() => this.compute(expression));
  }

  private variable(written: string): Value {
    const [value, name] = [this.find(written), written.toLowerCase()];
    if (value !== undefined) return typeof value === 'string' ? this.trace.assumptions.apply(value) : value;
    const script = pathValue(this.file);
    if (name === 'psscriptroot') return folderValue(this.file);
    if (name === 'pscommandpath') return script;
    if (name === 'pwd') return fileAt(this.cwd);
    if (name === 'myinvocation')
      return Table.of({ MyCommand: Table.of({ Path: script, Definition: script, Source: script }) });
    return this.trace.assumptions.apply(unknown(`$${written}`));
  }

  private compute(expression: Expression): Value {
    const { trace } = this;
    switch (expression.kind) {
      case 'constant':
        return expression.value;
      case 'type':
        return expression.name;
      case 'variable':
        return this.variable(expression.name);
      case 'string':
        return expression.parts.reduce((text, part) => trace.counted(text + textOf(this.compute(part), trace)), '');
      case 'list':
        return expression.items.map((item) => this.valueOf(item));
      case 'block':
        return { block: expression.block, file: this.file };
      case 'command':
        return unwrapped(this.runCommand(expression, []));
      case 'output': {
        const [only, second] = expression.body;
        if (expression.isList) return this.outputOf(expression.body);
        return only && !second ? this.valueOfStatement(only) : unwrapped(this.outputOf(expression.body));
      }
      case 'table': {
        const table = new Table();
        for (const [key, value] of expression.entries)
          table.put(textOf(this.valueOf(key), trace), this.valueOfStatement(value));
        return table;
      }
      case 'member': {
        const [of, name] = [this.valueOf(expression.of), this.valueOf(expression.name)];
        const args = expression.args?.map((one) => this.valueOf(one));
        const method = textOf(name, trace).toLowerCase();
        if (expression.of.kind === 'type') return staticMethod(method, args ?? [], this.cwd, trace);
        return args ? methodOf(of, method, args, trace) : propertyOf(of, name, trace);
      }
      case 'unary':
        return this.unary(expression);
      case 'binary':
        return this.binary(expression);
    }
  }

  private unary({ operator, operand }: Of<'unary'>): Value {
    const { trace } = this;
    const value = this.valueOf(operand);
    const isStep = operator === '++' || operator === '--';
    if (isStep) this.assign(operand, combine(operator.charAt(0), value ?? 0, 1, trace));
    if (isStep || operator === '[void]') return null;
    if (operator === '!' || operator === '-not') return !isTrue(value, trace);
    if (operator === '-' || operator === '[int]') return combine('*', value, operator === '-' ? -1 : 1, trace);
    if (operator === '-join') return trace.join(wordsOf(value, trace), '');
    if (operator === '-split') return textOf(value, trace).trim().split(/\s+/);
    if (operator === '[string]') return textOf(value, trace);
    return operator === ',' ? [value] : /\[\]\]$|^\[array/.test(operator) ? itemsOf(value) : value;
  }

  private binary(expression: Of<'binary'>): Value {
    const { trace } = this;
    const { operator } = expression;
    const left = this.valueOf(expression.left);
    const rightValue = (): Value => this.valueOf(expression.right);
    if (operator === '-and') return isTrue(left, trace) && isTrue(rightValue(), trace);
    if (operator === '-or') return isTrue(left, trace) || isTrue(rightValue(), trace);
    if (operator === '??') return isTrue(left, trace) ? left : rightValue();
    const right = rightValue();
    if (operator === '?') return itemsOf(right)[isTrue(left, trace) ? 0 : 1] ?? null;
    const match = operator === '-match' && matchOf(textOf(left, trace), textOf(right, trace));
    if (match) this.set('matches', match);
    if (Array.isArray(left) && /^-(?:eq|ne|(?:not)?(?:like|match))$/.test(operator))
      return left.filter((item) => compare(operator, item, right, trace));
    return compare(operator, left, right, trace) ?? combine(operator, left, right, trace);
  }
}
