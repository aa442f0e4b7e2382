import type { Trace } from '../trace.js';
import { unknown } from '../values.js';

/** Every variable is an array, as in bash: a plain value is the element `0`. */
export type Elements = Map<string, string>;

export const elementsOf = (values: readonly string[]): Elements =>
  new Map(values.map((value, index) => [String(index), value]));

/** The variables, arguments and working folder of a shell. */
export class Variables {
  /** The globals, and then the locals of each open function. */
  scopes = [new Map<string, Elements>()];
  args: string[] = [];
  /** Stand for `$1` and so on where the script's user may have given them. */
  unknownArguments: string[] = [];

  constructor(
    private readonly trace: Trace,
    public cwd: string,
    /** `$0`. */
    private readonly script: string,
  ) {}

  /** The characters of `IFS`, as a regular expression's set. */
  get separators(): string {
    return `[${this.get('IFS').replace(/[\\\]^-]/g, '\\$&')}]`;
  }

  find(name: string): Elements | undefined {
    if (name === '@' || name === '*') return elementsOf(this.args);
    const stored = this.scopes.findLast((scope) => scope.has(name))?.get(name);
    if (stored) return stored;
    const index = Number(name) - 1;
    if (index >= 0) return elementsOf([this.args[index] ?? this.unknownArguments[index] ?? '']);
    const special = { 0: this.script, '#': String(this.args.length), '?': '0', PWD: this.cwd, IFS: ' \t\n' };
    return Object.hasOwn(special, name) ? elementsOf([special[name as keyof typeof special]]) : undefined;
  }

  get(name: string): string {
    const elements = this.find(name);
    return this.trace.assumptions.apply(elements ? (elements.get('0') ?? '') : unknown(`$${name}`));
  }

  set(name: string, value: string | Elements, isLocal = false): void {
    const scope = isLocal ? this.scopes.at(-1) : (this.scopes.findLast((one) => one.has(name)) ?? this.scopes[0]);
    scope?.set(name, typeof value === 'string' ? elementsOf([value]) : value);
  }

  environment(): Map<string, string> {
    return new Map(this.scopes.flatMap((scope) => [...scope].map(([name, value]) => [name, value.get('0') ?? ''])));
  }

  /** Whatever `work` changes is put back. */
  inSubshell<Result>(work: () => Result): Result {
    const { scopes, cwd, args } = this;
    this.scopes = scopes.map((scope) => new Map(scope));
    const result = work();
    Object.assign(this, { scopes, cwd, args });
    return result;
  }
}
