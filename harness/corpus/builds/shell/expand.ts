import { calculate } from '../arithmetic.js';
import type { Trace } from '../trace.js';
import { hasUnknown, patternOf, protect, unknown, unprotect, wildcardSource } from '../values.js';
import type { Command, Parameter, Part, Word } from './syntax.js';
import type { Variables } from './variables.js';

const BRACES = /\{([^{},]*,[^{}]*|-?\d+\.\.-?\d+)\}/;

/** `${a#pattern}` and its like. */
function trimmed(value: string, operator: string, pattern: string): string {
  const source = wildcardSource(pattern);
  if (operator === '#') return value.replace(patternOf(`^${source.replaceAll('[^]*', '[^]*?')}`), '');
  if (operator === '%') return value.replace(patternOf(`^([^]*)${source}$`), '$1');
  return value.replace(patternOf(operator === '##' ? `^${source}` : `${source}$`), '');
}

/** Turns words into the arguments of a command, as the shell does. */
export class Expander {
  constructor(
    private readonly variables: Variables,
    private readonly trace: Trace,
    private readonly outputOf: (body: readonly Command[]) => string,
  ) {}

  /** One value, neither split nor matched with files. */
  text(word: Word = []): string {
    return word.reduce((text, part) => this.trace.counted(text + this.valuesOf(part).join(' ')), '');
  }

  /** What is quoted in a pattern stands for itself. */
  pattern(word: Word = []): string {
    return word.map((part) => (part.isQuoted ? protect : String)(this.valuesOf(part).join(' '))).join('');
  }

  number(expression: string): number {
    const { variables } = this;
    return calculate(expression, {
      get: (name) => variables.find(name)?.get('0') ?? '0',
      set: (name, value) => variables.set(name, value === 'NaN' ? unknown(`$${name}`) : value),
    });
  }

  fields(words: readonly Word[]): string[] {
    return words
      .flatMap((word) => this.split(word))
      .flatMap((field) => this.withoutBraces(field))
      .flatMap((field) => {
        this.trace.step();
        const isPattern = /[*?]|\[.+\]/.test(field) && !field.startsWith('-');
        const files = isPattern ? this.trace.glob(this.variables.cwd, field) : [];
        // With no match the shell passes the pattern on, and the command then fails. There is no shader in that.
        if (isPattern && (files.length > 0 || /\.\w+$/.test(field))) return files;
        return field.includes('/') ? field : unprotect(field);
      });
  }

  private split(word: Word): string[] {
    const fields: (string | undefined)[] = [undefined];
    const append = (text: string): void => void fields.push(this.trace.counted((fields.pop() ?? '') + text));
    for (const part of word) {
      for (const [index, value] of this.valuesOf(part).entries()) {
        if (index > 0) fields.push(undefined);
        if (part.isQuoted) append(value.replace(/[*?[{]/g, protect));
        else if (part.kind === 'text') append(value);
        else {
          for (const [at, piece] of value.split(new RegExp(`${this.variables.separators}+`)).entries()) {
            if (at > 0) fields.push(undefined);
            if (piece) append(piece.replace(/\{/g, protect));
          }
        }
      }
    }
    return fields.filter((field) => field !== undefined);
  }

  private withoutBraces(field: string): string[] {
    const match = BRACES.exec(field);
    if (!match) return [field];
    const [whole, inner = ''] = match;
    const [from = 0, to = 0] = inner.split('..').map(Number);
    const listed = inner.includes(',') ? inner.split(',') : undefined;
    const length = listed?.length ?? Math.abs(to - from) + 1;
    this.trace.step(length);
    const choices = listed ?? Array.from({ length }, (_, index) => String(from + index * Math.sign(to - from)));
    const [before, after] = [field.slice(0, match.index), field.slice(match.index + whole.length)];
    return this.trace.blocks.inside(() =>
      choices.flatMap((one) => this.withoutBraces(this.trace.counted(before + one + after))),
    );
  }

  private valuesOf(part: Part): string[] {
    switch (part.kind) {
      case 'text':
        return [part.text];
      case 'output':
        return [this.outputOf(part.body)];
      case 'arithmetic': {
        const expression = this.text(part.expression);
        const value = this.number(expression);
        return [Number.isFinite(value) ? String(value) : unknown(`$((${expression}))`)];
      }
      case 'parameter':
        return this.withOperator(this.parameter(part), part);
    }
  }

  private parameter({ name, prefix, index }: Parameter): string[] {
    const { variables } = this;
    const key = index && this.text(index);
    const elements = variables.find(name);
    if (key === '@' || key === '*' || name === '@' || name === '*') {
      const values = elements ? [...(prefix === '!' ? elements.keys() : elements.values())] : [];
      this.trace.step(values.length >> 2);
      if (prefix === '#') return [String(values.length)];
      return key === '*' || name === '*' ? [values.join(' ')] : values.map((one) => this.trace.assumptions.apply(one));
    }
    let value = variables.get(name);
    if (key !== undefined && elements) {
      const number = elements.has(key) ? NaN : this.number(key);
      value = elements.get(key) ?? elements.get(String(number < 0 ? elements.size + number : number)) ?? '';
    }
    return [prefix === '#' ? String(value.length) : prefix === '!' ? variables.get(value) : value];
  }

  private withOperator(values: string[], { name, operator, operand, replacement, index }: Parameter): string[] {
    if (operator === undefined || operator === '@' || operator.endsWith('?')) return values;
    if (/^:?[-=+]$/.test(operator)) {
      const isEmpty = this.trace.assumptions.isEmpty(values.join(''));
      if (operator.endsWith('+')) return isEmpty ? [] : [this.text(operand)];
      if (!isEmpty) return values;
      const fallback = this.text(operand);
      if (operator.endsWith('=')) this.variables.set(name, fallback);
      return [fallback];
    }
    if (operator === ':') {
      const [start = 0, length] = this.text(operand)
        .split(':')
        .map((one) => this.number(one.trim() || '0'));
      if (name === '@') return values.slice(Math.max(start - 1, 0)).slice(0, length);
      if (index && this.text(index) === '@') return values.slice(start).slice(0, length);
      return values.map((value) => (hasUnknown(value) ? value : value.slice(start).slice(0, length)));
    }
    const pattern = this.pattern(operand);
    return values.map((value) => {
      if (/^[#%]/.test(operator)) return trimmed(value, operator, pattern);
      if (operator.startsWith('/')) {
        const source = `${operator === '/#' ? '^' : ''}${wildcardSource(pattern)}${operator === '/%' ? '$' : ''}`;
        const by = this.text(replacement);
        return source ? this.trace.replace(value, patternOf(source, operator === '//' ? 'g' : ''), () => by) : value;
      }
      const end = operator.length === 2 ? value.length : 1;
      return value.slice(0, end)[operator.startsWith('^') ? 'toUpperCase' : 'toLowerCase']() + value.slice(end);
    });
  }
}
