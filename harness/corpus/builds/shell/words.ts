import type { Scanner } from '../scanner.js';
import type { Command, Parameter, Part, Word } from './syntax.js';

const WORD_END = /[\s;&|()]|[<>](?!\()/y;
const OPERATOR = /:?[-=+?]|##?|%%?|\/[/#%]?|\^\^?|,,?|:|@/y;

/** Reads the words of a shell script. A word may hold commands, so the parser of commands is passed in. */
export class WordReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly commands: () => Command[],
    private readonly commandsOf: (text: string) => Command[],
  ) {}

  read(end: RegExp = WORD_END, isQuoted = false): Word {
    const word: Word = [];
    this.scanner.depth.inside(() => {
      while (!this.scanner.isDone && !this.scanner.peek(end)) {
        for (const part of this.parts(isQuoted)) {
          const last = word.at(-1);
          if (part.kind === 'text' && last?.kind === 'text' && last.isQuoted === part.isQuoted) last.text += part.text;
          else word.push(part);
        }
      }
    });
    return word;
  }

  /** Up to the `))` that closes it. */
  arithmetic(end = /\)\)/y): Word {
    const word: Word = [];
    for (let open = 0; !this.scanner.isDone && (open > 0 || !this.scanner.take(end));) {
      const bracket = this.scanner.take(/[()]/y)?.[0];
      if (bracket) open += bracket === '(' ? 1 : -1;
      word.push(...(bracket ? [{ kind: 'text' as const, text: bracket, isQuoted: true }] : this.parts(true)));
    }
    return word;
  }

  private parts(isQuoted: boolean): Part[] {
    const { scanner } = this;
    const text = (value: string, quoted = isQuoted): Part[] => [{ kind: 'text', text: value, isQuoted: quoted }];
    if (scanner.take(/\\\n/y)) return [];
    // Before a letter the shell would drop a backslash. It is kept, since it is then most likely in a Windows path.
    const escaped = scanner.take(isQuoted ? /\\([$`"\\])/y : /\\(\W)/y);
    if (escaped) return text(escaped[1] ?? '', true);
    if (!isQuoted) {
      const single = scanner.take(/'([^']*)'|\$'((?:\\.|[^'\\])*)'/y);
      if (single) return text(single[1] ?? (single[2] ?? '').replaceAll('\\n', '\n').replaceAll('\\t', '\t'), true);
      if (scanner.take(/"/y)) {
        const inner = this.read(/"/y, true);
        scanner.expect(/"/y, 'a closing quote');
        return inner.length > 0 ? inner : text('', true);
      }
      const pattern = scanner.take(/[?*+@!]\([^()\s]*\)/y);
      if (pattern) return text(pattern[0]);
    }
    if (scanner.take(/\$\(\(/y))
      return [{ kind: 'arithmetic', expression: scanner.depth.inside(() => this.arithmetic()), isQuoted }];
    const opening = scanner.take(isQuoted ? /\$\(/y : /[$<>]\(/y)?.[0];
    if (opening) {
      const body = this.commands();
      scanner.expect(/\)/y, '")"');
      return [{ kind: 'output', body, isQuoted: isQuoted || opening !== '$(' }];
    }
    const old = scanner.take(/`((?:\\[^]|[^`\\])*)`/y);
    if (old) return [{ kind: 'output', body: this.commandsOf((old[1] ?? '').replace(/\\([`$\\])/g, '$1')), isQuoted }];
    if (scanner.take(/\$\{/y)) return [{ ...this.parameter(), isQuoted }];
    const name = scanner.take(/\$([A-Za-z_]\w*|[\d@*#?$!-])/y)?.[1];
    return name ? [{ kind: 'parameter', name, isQuoted }] : text(scanner.take(/\w+|[^]/y)?.[0] ?? '');
  }

  private parameter(): Parameter {
    const { scanner } = this;
    const [, prefix, name = ''] = scanner.take(/([#!](?=[\w@*]))?(\w+|[@*#?$!-])?/y) ?? [];
    const parameter: Parameter = { kind: 'parameter', name, prefix };
    if (scanner.take(/\[/y)) parameter.index = this.read(/[\]}]/y);
    scanner.take(/\]/y);
    parameter.operator = scanner.take(OPERATOR)?.[0];
    const replaces = parameter.operator?.startsWith('/');
    parameter.operand = this.read(replaces ? /[/}]/y : /\}/y);
    if (replaces && scanner.take(/\//y)) parameter.replacement = this.read(/\}/y);
    scanner.expect(/\}/y, '"}"');
    return parameter;
  }
}
