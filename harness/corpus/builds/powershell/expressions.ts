import type { Scanner } from '../scanner.js';
import type { Argument, Block, Expression, Statement } from './syntax.js';

const BLANK = /(?:[^\S\n]|`\n|<#[^]*?#>|#.*)*/y;
export const BLANK_LINES = /(?:\s|`\n|<#[^]*?#>|#.*)*/y;
export const TYPE = /\[([A-Za-z][\w.]*(?:\[[\w., ]*(?:\[\])?\])?)\]/y;
export const VARIABLE = /\$(?:\{([^}]*)\}|((?:\w+:(?=\w))?\w+|\?))/y;
export const REDIRECTION = /[\d*]?>>?(?:&\d|[ \t]*(?:"[^"]*"|[^\s;|)}]*))/y;
const WORD_END = /[\s;|(){},]|&&/y;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '' };

/** From the loosest to the tightest. The comma, which binds tighter still, is read with the operands. */
const LEVELS = [
  /-(?:and|or|xor)\b|\?\?(?!=)/iy,
  /-[ci]?(?:eq|ne|gt|ge|lt|le|(?:not)?(?:like|match|contains|in)|replace|split|join|is(?:not)?|as|band|bor|shl|shr)\b/iy,
  /\+(?![+=])|-(?![-=A-Za-z])/y,
  /[*/%](?![=>])/y,
  /-f\b/iy,
  /\.\./y,
];

const constant = (value: string | number): Expression => ({ kind: 'constant', value });
export const nameOfVariable = ([, braced, plain]: RegExpExecArray): string => braced ?? plain ?? '';

/** The half of the parser that reads expressions and commands. They may hold statements, which the other half reads. */
export abstract class ExpressionParser {
  constructor(protected readonly scanner: Scanner) {}

  protected abstract statement(): Statement;
  protected abstract statements(): Statement[];
  protected abstract block(): Block;

  protected take(pattern: RegExp, blank = BLANK): RegExpExecArray | null {
    const { at } = this.scanner;
    this.scanner.take(blank);
    const match = this.scanner.take(pattern);
    if (!match && blank === BLANK_LINES) this.scanner.at = at;
    return match;
  }

  protected expect(pattern: RegExp, what: string): RegExpExecArray {
    this.scanner.take(BLANK_LINES);
    return this.scanner.expect(pattern, what);
  }

  /** One stage of a pipeline. */
  protected stage(): Expression {
    const { scanner } = this;
    scanner.take(BLANK_LINES);
    const operator = scanner.take(/&|\.(?=[\s"'$(])/y)?.[0];
    if (!operator && scanner.peek(/[$@"'({[!,+-]|\d+(?:[kmg]b)?(?![\w\\/])|0x/iy)) return this.expression();
    scanner.take(BLANK);
    const { line } = scanner;
    const program = this.word();
    const args: Argument[] = [];
    while (this.take(/(?![\n;|)}]|&&|$)/y)) {
      const { at } = scanner;
      if (scanner.take(REDIRECTION) ?? scanner.take(/--%|&/y)) continue;
      const splatted = scanner.take(/@(\w+)/y)?.[1];
      const [, name, colon] = scanner.take(/-([A-Za-z]\w*)(?:(:)|(?=[\s;|)}]|$))/y) ?? [];
      if (splatted) args.push({ value: { kind: 'variable', name: splatted }, isSplatted: true });
      else args.push({ name, value: name && !colon ? undefined : this.listOf(() => this.word()) });
      if (scanner.at === at) throw scanner.fault('an argument');
    }
    return { kind: 'command', program, args, sharesScope: operator === '.', line };
  }

  protected expression(allowsComma = true, level = 0): Expression {
    const pattern = LEVELS[level];
    if (!pattern) return allowsComma ? this.listOf(() => this.unary()) : this.unary();
    let left = this.expression(allowsComma, level + 1);
    for (let match; (match = this.take(pattern));) {
      const operator = match[0].toLowerCase().replace(/^-[ci](?!n$|s$|snot$|ontains$)/, '-');
      left = { kind: 'binary', operator, left, right: this.expression(allowsComma, level + 1) };
    }
    if (level > 0 || !this.take(/\?(?=\s)/y)) return left;
    const branch = (): Expression => this.scanner.depth.inside(() => this.expression(false));
    const chosen = branch();
    this.expect(/:/y, '":"');
    return { kind: 'binary', operator: '?', left, right: { kind: 'list', items: [chosen, branch()] } };
  }

  /** A command's name or argument, which needs no quotes. */
  protected word(): Expression {
    const { scanner } = this;
    const first =
      scanner.peek(/\$[({\w]|@[({"']|["'({]/y) && scanner.depth.inside(() => this.withMembers(this.primary()));
    if (first && (first.kind === 'block' || scanner.peek(WORD_END) || scanner.isDone)) return first;
    return { kind: 'string', parts: [...(first ? [first] : []), ...this.interpolated(WORD_END, true)] };
  }

  private listOf(item: () => Expression): Expression {
    const first = item();
    const items = [first];
    while (this.take(/,/y) && this.scanner.take(BLANK_LINES)) items.push(item());
    return items.length > 1 ? { kind: 'list', items } : first;
  }

  private unary(): Expression {
    return this.scanner.depth.inside((): Expression => {
      const { scanner } = this;
      scanner.take(BLANK_LINES);
      const operator = scanner.take(/-(?:not|join|split|bnot)\b|\+\+|--|[-+!,]/iy)?.[0].toLowerCase();
      if (operator) return { kind: 'unary', operator, operand: this.unary() };
      const type = scanner.take(TYPE)?.[1]?.toLowerCase();
      if (type === undefined) return this.withMembers(this.primary());
      const isCast = scanner.peek(/[ \t]*[$@"'([\d]/y);
      return isCast
        ? { kind: 'unary', operator: `[${type}]`, operand: this.unary() }
        : this.withMembers({ kind: 'type', name: type });
    });
  }

  private withMembers(start: Expression): Expression {
    const { scanner } = this;
    for (let of = start; ;) {
      const step = scanner.take(/\+\+|--(?!\w)/y)?.[0];
      if (step) return { kind: 'unary', operator: step, operand: of };
      if (scanner.take(/\[/y)) {
        of = { kind: 'member', of, name: this.expression() };
        this.expect(/\]/y, '"]"');
      } else if (scanner.take(/(?:\??\.|::)(?=[A-Za-z_$"'])/y)) {
        const plain = scanner.take(/\w+/y)?.[0];
        of = { kind: 'member', of, name: plain ? constant(plain) : this.primary() };
        if (!scanner.take(/\(/y)) continue;
        of.args = [];
        if (this.take(/\)/y, BLANK_LINES)) continue;
        do of.args.push(this.expression(false));
        while (this.take(/,/y, BLANK_LINES));
        this.expect(/\)/y, '")"');
      } else return of;
    }
  }

  private primary(): Expression {
    const { scanner } = this;
    const open = scanner.take(/[$@]?\(/y)?.[0];
    if (open) {
      const body = this.statements();
      this.expect(/\)/y, '")"');
      return { kind: 'output', body, isList: open === '@(' };
    }
    if (scanner.take(/@\{/y)) return this.table();
    if (scanner.peek(/\{/y)) return { kind: 'block', block: this.block() };
    const variable = scanner.take(VARIABLE);
    if (variable) return { kind: 'variable', name: nameOfVariable(variable) };
    const literal = scanner.take(/@'[ \t]*\n([^]*?)\n'@|'((?:[^']|'')*)'/y);
    if (literal) return constant(literal[1] ?? literal[2]?.replaceAll("''", "'") ?? '');
    const quote = scanner.take(/@"[ \t]*\n|"/y)?.[0];
    if (!quote) return constant(Number(scanner.expect(/(0x[\da-f]+|\d+(?:\.\d+)?)(?:[kmg]b)?/iy, 'a value')[1]));
    const end = quote === '"' ? /"(?!")/y : /\n?^"@/my;
    const parts = this.interpolated(end);
    scanner.expect(end, 'a closing quote');
    return { kind: 'string', parts };
  }

  private interpolated(end: RegExp, isBare = false): Expression[] {
    const { scanner } = this;
    const parts: Expression[] = [];
    while (!scanner.isDone && !scanner.peek(end)) {
      const [, escaped, quote] = scanner.take(isBare ? /`([^])/y : /`([^])|"(")/y) ?? [];
      if (escaped ?? quote) parts.push(constant(ESCAPES[escaped ?? ''] ?? escaped ?? '"'));
      else if (scanner.peek(isBare ? /\$[({\w]|["']/y : /\$[({\w]/y))
        parts.push(scanner.depth.inside(() => this.primary()));
      else parts.push(constant(scanner.take(/\w+|[^]/y)?.[0] ?? ''));
    }
    return parts;
  }

  private table(): Expression {
    const entries: [Expression, Statement][] = [];
    for (;;) {
      while (this.take(/;/y, BLANK_LINES));
      if (this.take(/\}/y, BLANK_LINES)) return { kind: 'table', entries };
      const plain = this.take(/[\w.-]+/y, BLANK_LINES)?.[0];
      const key = plain ? constant(plain) : this.unary();
      this.expect(/=/y, '"="');
      entries.push([key, this.statement()]);
    }
  }
}
