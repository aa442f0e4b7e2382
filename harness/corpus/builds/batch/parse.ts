import { Depth } from '../../limits.js';

export type Test =
  | { kind: 'exist' | 'defined' | 'errorlevel'; operand: string }
  | { kind: 'compare'; left: string; operator: string; right: string; ignoresCase: boolean };

export interface ForLoop {
  kind: 'for';
  /** In lower case: `/l`, `/f`, `/r`, `/d`. */
  switches: string[];
  /** The folder of `/r`, or the options of `/f`. */
  parameter: string;
  variable: string;
  set: string;
  body: Statement[];
}

export type Statement = { line: number } & (
  | { kind: 'command'; text: string }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; isNegated: boolean; test: Test; then: Statement[]; otherwise: Statement[] }
  | ForLoop
);

/** Gives the next line with its `%` variables expanded, which cmd.exe does before it looks at the syntax. */
export type Lines = () => { text: string; line: number } | undefined;

const OPERAND = /\s*((?:"[^"]*"?|\^.|[^\s"=^()]|\([^\s()]*\)(?===))+|\([^\s()]*\))/y;
const FOR_HEAD = /for((?:\s*\/[a-z](?=\s))*)\s+(?:("[^"]*"|[^\s%]\S*)\s+)?%(\S)\s+in\s*\(/iy;

/** Reads one statement at a time, as cmd.exe does: with every line of the blocks in it. */
export class BatchParser {
  private text = '';
  private at = 0;
  private line = 0;
  private blocks = 0;
  private readonly depth = new Depth();

  constructor(private readonly lines: Lines) {}

  /** Undefined at the end of the file. */
  next(): Statement[] | undefined {
    return this.advance() ? this.sequence() : undefined;
  }

  private advance(): boolean {
    const next = this.lines();
    this.text = next?.text ?? '';
    this.line = next?.line ?? this.line;
    this.at = 0;
    return next !== undefined;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** Every command is taken to succeed, so what follows `||` is left out. */
  private sequence(): Statement[] {
    const statements: Statement[] = [];
    for (let joint: string | undefined = '&'; joint !== undefined; joint = this.take(/\s*(&&?|\|\|?)/y)?.[1]) {
      const statement = this.depth.inside(() => this.statement());
      if (statement && joint !== '||') statements.push(statement);
    }
    return statements;
  }

  private statement(): Statement | undefined {
    this.take(/[\s@,;]*/y);
    const { line } = this;
    if (this.take(/(?::|rem(?![^\s.:/])).*/iy)) return undefined;
    if (this.take(/\(/y)) return { kind: 'block', line, body: this.block() };
    if (this.take(/if(?=[\s/])/iy)) return this.conditional(line);
    const head = this.take(FOR_HEAD);
    if (!head) return { kind: 'command', line, text: this.words(false) };
    const [, switches = '', parameter = '', variable = ''] = head;
    const set = this.words(true);
    this.take(/\)\s*do/iy);
    const body = this.sequence();
    return { kind: 'for', line, switches: switches.toLowerCase().match(/\/\w/g) ?? [], parameter, variable, set, body };
  }

  private block(): Statement[] {
    const body: Statement[] = [];
    this.blocks++;
    do body.push(...this.sequence());
    while (!this.take(/\s*\)/y) && this.advance());
    this.blocks--;
    this.take(/(?:\s*\d?[<>]>?&?\s*(?:"[^"]*"|[^\s&|)]+))*/y);
    return body;
  }

  private conditional(line: number): Statement {
    const ignoresCase = this.take(/\s*\/i\b/iy) !== null;
    const isNegated = this.take(/\s*not\s/iy) !== null;
    const operand = (): string => this.take(OPERAND)?.[1] ?? '';
    const kind = this.take(/\s*(exist|defined|errorlevel)\s/iy)?.[1]?.toLowerCase();
    let test: Test;
    if (kind === 'exist' || kind === 'defined' || kind === 'errorlevel') test = { kind, operand: operand() };
    else {
      const left = operand();
      const operator = this.take(/\s*(==|equ|neq|lss|leq|gtr|geq)/iy)?.[1]?.toLowerCase() ?? '==';
      test = { kind: 'compare', left, operator, right: operand(), ignoresCase };
    }
    const then = this.sequence();
    return { kind: 'if', line, isNegated, test, then, otherwise: this.take(/\s*else\b/iy) ? this.sequence() : [] };
  }

  /** A command up to its end, without redirections; or the set of a `for`, which may run over several lines. */
  private words(isSet: boolean): string {
    let text = '';
    for (;;) {
      text += this.take(/(?:"[^"]*"?|[^"^&|<>)])*/y)?.[0] ?? '';
      const next = this.text[this.at];
      if (next === '^') {
        if (++this.at === this.text.length) this.advance();
        text += this.text[this.at] === '"' ? '' : (this.take(/[^]/y)?.[0] ?? '');
      } else if (isSet) {
        if (next === ')' && !/^\s*'[^']*\([^')]*$/.test(text)) return text;
        if (next === undefined && !this.advance()) return text;
        text += next === undefined ? ' ' : this.text[this.at++];
      } else if (next === '<' || next === '>') {
        text = text.replace(/(?<=\s)\d$/, '');
        this.take(/[<>]+(?:&\d|\s*(?:"[^"]*"?|[^\s"&|<>)])*)/y);
      } else if (next === ')' && this.blocks === 0) text += this.text[this.at++];
      else return text;
    }
  }
}
