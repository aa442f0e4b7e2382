import { LIMITS } from '../../support/limits.js';
import { holds, type Condition } from '../conditions.js';
import { LineError, ScriptError, atLine } from '../script-error.js';
import { Tokens } from '../tokens.js';
import { readPythonCondition, readString, readStrings } from './expressions.js';
import { isString, readPythonLines, type PythonLine } from './python-lines.js';

/** One assignment to `config.unsupported`. It is kept unevaluated, since each pair has features of its own. */
export interface SupportRule {
  file: string;
  line: number;
  /** The conditions of the `if` statements around it. */
  guards: Condition[];
  unsupported: Condition;
}

/** What applies to a folder, after every lit.local.cfg from the top down to it. */
export interface FolderConfig {
  suffixes: readonly string[];
  excludes: readonly string[];
  rules: readonly SupportRule[];
}

export const DEFAULT_CONFIG: FolderConfig = { suffixes: ['.hlsl', '.ll', '.test'], excludes: ['Inputs'], rules: [] };

const REMEDY =
  'A lit.local.cfg is read without Python. It may set config.suffixes, config.excludes and config.unsupported: see docs/writing-tests.md.';
const LIST_STATEMENT = /^config\.(suffixes|excludes)(?:\.(append|add|extend|update))?$/;

function readListChange(tokens: Tokens, method: string | undefined, before: readonly string[]): string[] {
  if (method === undefined) {
    if (tokens.accept('+=')) return [...before, ...readStrings(tokens)];
    tokens.expect('=');
    return readStrings(tokens);
  }
  tokens.expect('(');
  const added = method === 'append' || method === 'add' ? [readString(tokens)] : readStrings(tokens);
  tokens.expect(')');
  return [...before, ...added];
}

class ConfigReader {
  private position = 0;

  constructor(
    private readonly file: string,
    private readonly lines: readonly PythonLine[],
    public config: FolderConfig,
  ) {}

  readBlock(indent: number, guards: Condition[], depth: number): void {
    /** That no earlier branch of the open `if` was taken. */
    let otherwise: Condition[] | undefined;
    for (let next = this.lines[this.position]; next && next.indent >= indent; next = this.lines[this.position]) {
      const statement = next;
      this.position++;
      if (statement.indent > indent)
        throw new ScriptError(this.file, statement.line, 'unexpected indentation.', REMEDY);
      const read = (): Condition[] | undefined => this.readStatement(statement, guards, otherwise, depth);
      otherwise = atLine(this.file, statement.line, read, REMEDY);
    }
  }

  /** Returns what an `elif` or `else` after this statement would depend on. */
  private readStatement(
    statement: PythonLine,
    guards: Condition[],
    otherwise: Condition[] | undefined,
    depth: number,
  ): Condition[] | undefined {
    const tokens = new Tokens(statement.tokens);
    const keyword = ['if', 'elif', 'else'].find((word) => tokens.accept(word));
    if (!keyword) return void this.readSimpleStatement(tokens, statement.line, guards, depth);
    const earlier = keyword === 'if' ? [] : otherwise;
    if (!earlier) throw new LineError(`'${keyword}' has no 'if' before it.`);
    if (depth + earlier.length >= LIMITS.nestingDepth) throw new LineError(`more than ${LIMITS.nestingDepth} levels.`);
    const condition = keyword === 'else' ? undefined : readPythonCondition(tokens);
    tokens.expect(':');
    const innerGuards = [...guards, ...earlier, ...(condition ? [condition] : [])];
    const bodyIndent = this.lines[this.position]?.indent ?? 0;
    if (tokens.peek() !== undefined) this.readSimpleStatement(tokens, statement.line, innerGuards, depth + 1);
    else if (bodyIndent > statement.indent) this.readBlock(bodyIndent, innerGuards, depth + 1);
    else throw new LineError(`'${keyword}' needs an indented statement after it.`);
    return condition && [...earlier, { kind: 'not', operand: condition }];
  }

  private readSimpleStatement(tokens: Tokens, line: number, guards: Condition[], depth: number): void {
    const first = tokens.next() ?? '';
    const [, list, method] = LIST_STATEMENT.exec(first) ?? [];
    if (list === 'suffixes' || list === 'excludes') {
      if (depth > 0) throw new LineError(`config.${list} cannot depend on a condition: all pairs run the same tests.`);
      this.config = { ...this.config, [list]: readListChange(tokens, method, this.config[list]) };
    } else if (first === 'config.unsupported') {
      tokens.expect('=');
      const rule = { file: this.file, line, guards, unsupported: readPythonCondition(tokens) };
      this.config = { ...this.config, rules: [...this.config.rules, rule] };
    } else if (first !== 'pass' && !isString(first)) {
      throw new LineError(`cannot read a statement that begins with '${String(first)}'.`);
    }
    tokens.expectEnd();
  }
}

/** Applies the text of a lit.local.cfg to what its folder inherits. */
export function applyLocalConfig(inherited: FolderConfig, file: string, text: string): FolderConfig {
  const reader = new ConfigReader(file, readPythonLines(file, text), inherited);
  reader.readBlock(0, [], 0);
  return reader.config;
}

/** The assignment that leaves `config.unsupported` true, if one does. */
export function ruleAgainst(rules: readonly SupportRule[], features: ReadonlySet<string>): SupportRule | undefined {
  const last = rules.findLast(({ guards }) => guards.every((guard) => holds(guard, features)));
  return last && holds(last.unsupported, features) ? last : undefined;
}
