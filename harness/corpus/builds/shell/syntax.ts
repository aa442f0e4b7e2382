export interface Parameter {
  kind: 'parameter';
  name: string;
  /** `#` for a length, `!` for an array's keys or an indirection. */
  prefix?: string;
  index?: Word;
  operator?: string;
  operand?: Word;
  replacement?: Word;
}

export type Part = { isQuoted: boolean } & (
  | { kind: 'text'; text: string }
  | Parameter
  | { kind: 'output'; body: Command[] }
  | { kind: 'arithmetic'; expression: Word }
);

export type Word = Part[];

export interface Assignment {
  name: string;
  index?: Word;
  appends: boolean;
  /** The value, or the elements of an array. */
  values: { key?: Word; value: Word }[];
  isArray: boolean;
}

/** Where a command's input comes from. A here-document is filled in when the parser gets to its lines. */
export interface Input {
  kind: 'file' | 'text';
  word: Word;
}

export type Command = { line: number; input?: Input; hidesOutput?: boolean } & (
  | { kind: 'simple'; assignments: Assignment[]; words: Word[] }
  | { kind: 'pipeline'; commands: Command[]; isNegated: boolean }
  | { kind: 'chain'; first: Command; rest: { needs: boolean; command: Command }[] }
  | { kind: 'group' | 'subshell'; body: Command[] }
  | { kind: 'if'; branches: { condition: Command[]; body: Command[] }[]; otherwise: Command[] }
  | { kind: 'for'; name: string; words?: Word[]; body: Command[] }
  | { kind: 'while'; condition: Command[]; needs: boolean; body: Command[]; after?: Command }
  | { kind: 'case'; word: Word; branches: { patterns: Word[]; body: Command[] }[] }
  | { kind: 'function'; name: string; body: Command }
  | { kind: 'test'; words: Word[] }
  | { kind: 'arithmetic'; expression: Word }
);
