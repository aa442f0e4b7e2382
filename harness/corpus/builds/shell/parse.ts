import { Scanner, withUnixLines } from '../scanner.js';
import type { Assignment, Command, Input, Word } from './syntax.js';
import { WordReader } from './words.js';

const BLANK = /(?:[^\S\n]|\\\n)*(?:#.*)?/y;
const CLOSING = /(?:then|elif|else|fi|do|done|esac|\})(?![^\s;&|<>)])|;[;&]|\)/y;
const OPENING = /(?:if|for|select|while|until|case|\{|\[\[)(?![^\s;&|<>()])/y;
const REDIRECTION = /(\d*)(<<<|<<-?|&>>?|>>|>[&|]?|<[&>]?)(?!\()[ \t]*/y;
export const DECLARES = /^(?:local|declare|typeset|export|readonly)$/;

class ShellParser {
  private readonly scanner: Scanner;
  private readonly words: WordReader;
  private readonly hereDocuments: { input: Input; end: string; isLiteral: boolean }[] = [];

  constructor(
    text: string,
    private readonly linesBefore = 0,
  ) {
    this.scanner = new Scanner(text);
    this.words = new WordReader(
      this.scanner,
      () => this.list(),
      (inner) => new ShellParser(inner, this.line - 1).all(),
    );
  }

  all(): Command[] {
    const commands = this.list();
    if (!this.scanner.isDone) throw this.scanner.fault('a command');
    return commands;
  }

  private get line(): number {
    return this.linesBefore + this.scanner.line;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    this.scanner.take(BLANK);
    return this.scanner.take(pattern);
  }

  private accept(word: string): boolean {
    this.newLines();
    const { text, at } = this.scanner;
    const isThere = text.startsWith(word, at) && !(/\w/.test(word) && /\w/.test(text.charAt(at + word.length)));
    if (isThere) this.scanner.at += word.length;
    return isThere;
  }

  private expect(word: string): void {
    if (!this.accept(word)) throw this.scanner.fault(`"${word}"`);
  }

  private newLines(): void {
    while (this.take(/\n/y)) {
      for (const { input, end, isLiteral } of this.hereDocuments.splice(0)) {
        let text = '';
        for (let line; (line = this.scanner.take(/.*\n|.+/y)?.[0]) !== undefined && line.trim() !== end;) text += line;
        const isPlain = isLiteral || /`|\$\(/.test(text);
        input.word = isPlain
          ? [{ kind: 'text', text, isQuoted: true }]
          : new ShellParser(text).words.read(/(?!)/y, true);
      }
    }
  }

  private list(): Command[] {
    const commands: Command[] = [];
    for (this.newLines(); !this.scanner.isDone && !this.scanner.peek(CLOSING); this.newLines()) {
      const { at } = this.scanner;
      commands.push(this.scanner.depth.inside(() => this.chain()));
      this.take(/;(?![;&])|&/y);
      if (this.scanner.at === at) throw this.scanner.fault('a command');
    }
    return commands;
  }

  private listTo(close: string): Command[] {
    const body = this.list();
    this.expect(close);
    return body;
  }

  private chain(): Command {
    const first = this.pipeline();
    const rest = [];
    for (let joint; (joint = this.take(/&&|\|\|/y));) {
      this.newLines();
      rest.push({ needs: joint[0] === '&&', command: this.pipeline() });
    }
    return rest.length === 0 ? first : { kind: 'chain', line: first.line, first, rest };
  }

  private pipeline(): Command {
    const isNegated = this.take(/!(?=\s)/y) !== null;
    const first = this.command();
    const commands = [first];
    while (this.take(/\|(?!\|)&?/y)) {
      this.newLines();
      commands.push(this.command());
    }
    return commands.length > 1 || isNegated ? { kind: 'pipeline', line: first.line, commands, isNegated } : first;
  }

  private command(): Command {
    this.scanner.take(BLANK);
    const { line } = this;
    const defined = this.take(/function\s+([\w:.-]+)\s*(?:\(\s*\))?|([\w:.-]+)[ \t]*\(\s*\)/y);
    if (defined) {
      this.newLines();
      const body = this.scanner.depth.inside(() => this.command());
      return { kind: 'function', line, name: defined[1] ?? defined[2] ?? '', body };
    }
    const command = this.compound(line) ?? this.simple(line);
    while (this.redirection(command));
    return command;
  }

  private compound(line: number): Command | undefined {
    if (this.take(/\(\((?=[^\n]*\)\))/y)) return { kind: 'arithmetic', line, expression: this.words.arithmetic() };
    if (this.take(/\(/y)) return { kind: 'subshell', line, body: this.listTo(')') };
    const opening = this.take(OPENING)?.[0];
    switch (opening) {
      case undefined:
        return undefined;
      case '{':
        return { kind: 'group', line, body: this.listTo('}') };
      case '[[':
        return { kind: 'test', line, words: this.testWords() };
      case 'if': {
        const branches = [];
        do branches.push({ condition: this.listTo('then'), body: this.list() });
        while (this.accept('elif'));
        this.accept('else');
        return { kind: 'if', line, branches, otherwise: this.listTo('fi') };
      }
      case 'case':
        return this.choice(line);
      case 'while':
      case 'until':
        return { kind: 'while', line, needs: opening === 'while', condition: this.list(), body: this.loopBody() };
      default:
        return this.loop(line);
    }
  }

  private loopBody(): Command[] {
    this.take(/;/y);
    if (this.accept('{')) return this.listTo('}');
    this.expect('do');
    return this.listTo('done');
  }

  private testWords(): Word[] {
    const words: Word[] = [];
    while (!this.accept(']]')) {
      if (this.scanner.isDone) throw this.scanner.fault('"]]"');
      const last = words.at(-1)?.[0];
      const isPattern = last?.kind === 'text' && last.text === '=~';
      const operator = isPattern ? undefined : this.take(/&&|\|\||[()<>;&|]/y)?.[0];
      words.push(
        operator ? [{ kind: 'text', text: operator, isQuoted: false }] : this.words.read(isPattern ? /\s/y : undefined),
      );
    }
    return words;
  }

  private choice(line: number): Command {
    const [word = []] = this.wordList(1);
    this.expect('in');
    const branches = [];
    while (!this.accept('esac')) {
      const patterns: Word[] = [];
      this.take(/\(/y);
      do patterns.push(...this.wordList(1));
      while (this.take(/\|/y));
      this.expect(')');
      branches.push({ patterns, body: this.list() });
      this.take(/;;&?|;&/y);
    }
    return { kind: 'case', line, word, branches };
  }

  private loop(line: number): Command {
    if (this.take(/\(\(/y)) {
      const clause = (end: RegExp): Command => ({ kind: 'arithmetic', line, expression: this.words.arithmetic(end) });
      const [start, condition, after] = [clause(/;/y), clause(/;/y), clause(/\)\)/y)];
      const loop: Command = { kind: 'while', line, needs: true, condition: [condition], after, body: this.loopBody() };
      return { kind: 'group', line, body: [start, loop] };
    }
    const name = this.take(/\w+/y)?.[0] ?? '';
    const words = this.accept('in') ? this.wordList() : undefined;
    return { kind: 'for', line, name, words, body: this.loopBody() };
  }

  private wordList(most = Infinity): Word[] {
    const words: Word[] = [];
    for (let word; words.length < most && this.scanner.take(BLANK) && (word = this.words.read()).length > 0;)
      words.push(word);
    return words;
  }

  private simple(line: number): Command {
    const command: Command = { kind: 'simple', line, assignments: [], words: [] };
    for (;;) {
      if (this.redirection(command)) continue;
      const first = command.words[0]?.[0];
      const assignment = !first || (first.kind === 'text' && DECLARES.test(first.text)) ? this.assignment() : undefined;
      const word = assignment ? [] : this.words.read();
      if (assignment) command.assignments.push(assignment);
      else if (word.length > 0) command.words.push(word);
      else return command;
    }
  }

  private assignment(): Assignment | undefined {
    const name = this.take(/[A-Za-z_]\w*(?=(?:\[[^\]\n]*\])?\+?=)/y)?.[0];
    if (name === undefined) return undefined;
    const key = (): Word | undefined =>
      this.scanner.take(/\[(?=[^\]\n]*\]\+?=)/y) ? this.words.read(/\]/y) : undefined;
    const index = key();
    const appends = this.scanner.expect(/\]?(\+?)=/y, '"="')[1] === '+';
    if (!this.scanner.take(/\(/y))
      return { name, index, appends, isArray: false, values: [{ value: this.words.read() }] };
    const values = [];
    while (!this.accept(')')) {
      const { at } = this.scanner;
      const own = key();
      if (own) this.scanner.take(/\]=/y);
      values.push({ key: own, value: this.words.read() });
      if (this.scanner.at === at) throw this.scanner.fault('")"');
    }
    return { name, appends, isArray: true, values };
  }

  private redirection(command: Command): boolean {
    const [, stream, operator] = this.take(REDIRECTION) ?? [];
    if (operator === undefined) return false;
    const isProcess = this.scanner.peek(/<\(/y);
    const word = this.words.read();
    if (operator === '<' || operator === '<<<')
      command.input = { kind: operator === '<' && !isProcess ? 'file' : 'text', word };
    else if (operator.startsWith('<<')) {
      const end = word.map((part) => (part.kind === 'text' ? part.text : '')).join('');
      command.input = { kind: 'text', word: [] };
      this.hereDocuments.push({ input: command.input, end, isLiteral: word.some(({ isQuoted }) => isQuoted) });
    } else if (stream !== '2' && operator.includes('>')) command.hidesOutput = true;
    return true;
  }
}

/** POSIX shell, with the arrays, tests and loops that bash adds. */
export function parseShell(text: string, linesBefore = 0): Command[] {
  return new ShellParser(withUnixLines(text), linesBefore).all();
}
