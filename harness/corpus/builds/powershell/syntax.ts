export interface Parameter {
  name: string;
  isSwitch: boolean;
  fallback?: Expression;
}

export interface Block {
  parameters: Parameter[];
  body: Statement[];
}

/** A command's argument. `name` is set for one that is written as `-Name`, and `value` too for `-Name:value`. */
export interface Argument {
  name?: string;
  value?: Expression;
  isSplatted?: boolean;
}

export type Expression =
  | { kind: 'constant'; value: string | number }
  | { kind: 'variable'; name: string }
  | { kind: 'string'; parts: Expression[] }
  | { kind: 'list'; items: Expression[] }
  /** `(...)`, `$(...)`, and `@(...)`, which is always a list. */
  | { kind: 'output'; body: Statement[]; isList: boolean }
  | { kind: 'table'; entries: [key: Expression, value: Statement][] }
  | { kind: 'block'; block: Block }
  | { kind: 'type'; name: string }
  | { kind: 'member'; of: Expression; name: Expression; args?: Expression[] }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'command'; program: Expression; args: Argument[]; sharesScope: boolean; line: number };

export type Statement =
  | { kind: 'pipeline'; stages: Expression[] }
  | { kind: 'assignment'; target: Expression; operator: string; value: Statement }
  | { kind: 'if'; branches: { condition?: Statement; body: Statement[] }[] }
  | { kind: 'foreach'; name: string; items: Statement; body: Statement[] }
  | { kind: 'loop'; start?: Statement; condition?: Statement; after?: Statement; body: Statement[]; mode?: string }
  | { kind: 'switch'; mode: string; value: Statement; cases: { pattern?: Expression; body: Statement[] }[] }
  | { kind: 'function'; name: string; block: Block }
  | { kind: 'group'; body: Statement[] }
  | { kind: 'leave'; how: string; value?: Statement };
