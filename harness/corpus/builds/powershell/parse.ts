import { Scanner, withUnixLines } from '../scanner.js';
import { BLANK_LINES, ExpressionParser, REDIRECTION, TYPE, VARIABLE, nameOfVariable } from './expressions.js';
import type { Block, Parameter, Statement } from './syntax.js';

const KEYWORD =
  /(?::\w+\s+)?(if|foreach(?=\s*\()|for|while|do|switch|function|filter|try|trap|class|enum|using|(?:begin|process|end)(?=\s*\{)|return|exit|throw|break|continue)(?![\w.-])/iy;
/** `[Parameter(Mandatory)]`, `[ValidateSet('a', 'b')]` and their like. */
const ATTRIBUTE = /\[[\w.]+\((?:'[^']*'|"[^"]*"|[^'"])*?\)\s*\]/y;

class PowerShellParser extends ExpressionParser {
  script(): Block {
    const block = this.contents();
    this.expect(/$/y, 'a statement');
    return block;
  }

  protected block(): Block {
    this.expect(/\{/y, '"{"');
    const block = this.contents();
    this.expect(/\}/y, '"}"');
    return block;
  }

  protected statements(): Statement[] {
    const statements: Statement[] = [];
    for (;;) {
      while (this.take(/;|&&/y, BLANK_LINES));
      if (this.take(/(?=[)}])|$/y, BLANK_LINES)) return statements;
      // Every command is taken to succeed.
      const isSkipped = this.take(/\|\|/y, BLANK_LINES);
      const { at } = this.scanner;
      const statement = this.statement();
      if (this.scanner.at === at) throw this.scanner.fault('a statement');
      if (!isSkipped) statements.push(statement);
    }
  }

  protected statement(): Statement {
    const keyword = this.take(KEYWORD, BLANK_LINES)?.[1]?.toLowerCase();
    return this.scanner.depth.inside(() => (keyword ? this.keywordStatement(keyword) : this.pipeline()));
  }

  private contents(): Block {
    while (this.take(ATTRIBUTE, BLANK_LINES));
    const parameters = this.take(/param\s*\(/iy, BLANK_LINES) ? this.parameters() : [];
    return { parameters, body: this.statements() };
  }

  private parameters(): Parameter[] {
    const parameters: Parameter[] = [];
    while (!this.take(/\)/y, BLANK_LINES)) {
      let types = '';
      for (let type; (type = this.take(ATTRIBUTE, BLANK_LINES) ?? this.take(TYPE, BLANK_LINES));)
        types += type[1] ?? '';
      const name = nameOfVariable(this.expect(VARIABLE, 'a parameter'));
      const fallback = this.take(/=/y, BLANK_LINES) ? this.expression(false) : undefined;
      parameters.push({ name, fallback, isSwitch: /switch/i.test(types) });
      this.take(/,/y, BLANK_LINES);
    }
    return parameters;
  }

  private pipeline(): Statement {
    const first = this.stage();
    const operator = first.kind === 'command' ? undefined : this.take(/(?:[-+*/]|\?\?)?=/y)?.[0];
    if (operator) return { kind: 'assignment', target: first, operator, value: this.statement() };
    const stages = [first];
    this.take(REDIRECTION);
    while (this.take(/\|(?!\|)/y, BLANK_LINES)) stages.push(this.stage());
    return { kind: 'pipeline', stages };
  }

  private parenthesised(opening = /\(/y): Statement {
    this.expect(opening, '"("');
    const statement = this.statement();
    this.expect(/\)/y, '")"');
    return statement;
  }

  private keywordStatement(keyword: string): Statement {
    const body = (): Statement[] => this.block().body;
    switch (keyword) {
      case 'if': {
        const branches: { condition?: Statement; body: Statement[] }[] = [];
        do branches.push({ condition: this.parenthesised(), body: body() });
        while (this.take(/elseif\b/iy, BLANK_LINES));
        if (this.take(/else\b/iy, BLANK_LINES)) branches.push({ body: body() });
        return { kind: 'if', branches };
      }
      case 'foreach': {
        this.expect(/\(/y, '"("');
        const name = nameOfVariable(this.expect(VARIABLE, 'a variable'));
        return { kind: 'foreach', name, items: this.parenthesised(/in\b/iy), body: body() };
      }
      case 'for': {
        this.expect(/\(/y, '"("');
        const [start, condition, after] = [/;/y, /;/y, /\)/y].map((end) => {
          const clause = this.take(/(?=[;)])/y, BLANK_LINES) ? undefined : this.statement();
          this.take(end, BLANK_LINES);
          return clause;
        });
        return { kind: 'loop', start, condition, after, body: body() };
      }
      case 'while':
        return { kind: 'loop', condition: this.parenthesised(), body: body() };
      case 'do':
        return {
          kind: 'loop',
          body: body(),
          mode: this.expect(/while|until/iy, '"while"')[0].toLowerCase(),
          condition: this.parenthesised(),
        };
      case 'switch':
        return this.choice();
      case 'function':
      case 'filter': {
        const name = this.expect(/(?:\w+:)?([\w.-]+)/y, 'a name')[1] ?? '';
        const parameters = this.take(/\(/y, BLANK_LINES) ? this.parameters() : [];
        const block = this.block();
        return { kind: 'function', name, block: { ...block, parameters: [...parameters, ...block.parameters] } };
      }
      case 'try':
      case 'begin':
      case 'process':
      case 'end': {
        const tried = body();
        while (this.take(/catch\b[^{]*/iy, BLANK_LINES)) body();
        return { kind: 'group', body: [...tried, ...(this.take(/finally\b/iy, BLANK_LINES) ? body() : [])] };
      }
      case 'using':
      case 'trap':
      case 'class':
      case 'enum':
        this.scanner.take(keyword === 'using' ? /.*/y : /[^{]*\{/y);
        for (let open = Number(keyword !== 'using'); open > 0;)
          open += this.scanner.expect(/[^{}]*([{}])/y, '"}"')[1] === '{' ? 1 : -1;
        return { kind: 'group', body: [] };
      default:
        return { kind: 'leave', how: keyword, value: this.take(/(?=[\n;})])|$/y) ? undefined : this.statement() };
    }
  }

  private choice(): Statement {
    const mode = this.take(/(?:-\w+\s*)*/y)?.[0].toLowerCase() ?? '';
    const value = this.parenthesised();
    this.expect(/\{/y, '"{"');
    const cases = [];
    while (this.take(/;?/y, BLANK_LINES) && !this.take(/\}/y, BLANK_LINES)) {
      const isDefault = this.take(/default\b/iy, BLANK_LINES);
      this.scanner.take(BLANK_LINES);
      cases.push({ pattern: isDefault ? undefined : this.word(), body: this.block().body });
    }
    return { kind: 'switch', mode, value, cases };
  }
}

export function parsePowerShell(text: string): Block {
  return new PowerShellParser(new Scanner(withUnixLines(text))).script();
}
