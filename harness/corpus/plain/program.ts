import { once, remember } from '../../support/once.js';
import { LIMITS } from '../../support/limits.js';
import type { Declarations, Definition, Variable } from './declarations.js';

/** The semantics of all that goes into a function and comes out, with structures taken apart. */
export interface Signature {
  inputs: string[];
  outputs: string[];
  /** Every value has a semantic, and none has another's. The compiler asks this of an entry point. */
  isComplete: boolean;
}

/** Stands for a value without a semantic. */
const NONE = '';
/** A signature has 32 rows of four values. */
const MOST_SEMANTICS = 256;

/** Answers questions about the functions of one preprocessed source. */
export class Program {
  readonly functions: readonly Definition[];
  readonly hasSubobjects: boolean;
  private readonly types: Map<string, Variable[]>;
  private readonly semantics = new Map<string, string[]>();
  private readonly signatures = new Map<Definition, Signature>();
  private readonly byName = once(() => {
    const outermost = this.functions.filter(({ isNested }) => !isNested);
    return new Map(outermost.reverse().map((definition) => [definition.name, definition]));
  });
  private readonly callers = once(() => {
    const callers = new Map(
      [...this.functions.map(({ name }) => name), 'DispatchMesh'].map((name) => [name, [] as string[]]),
    );
    for (const { name, body } of this.functions) {
      body.forEach((token, index) => token === '(' && callers.get(body[index - 1] ?? '')?.push(name));
    }
    return callers;
  });
  private readonly meshDispatchers = once(() => {
    const names = new Set(['DispatchMesh']);
    if (!this.functions.some(({ body }) => body.includes('DispatchMesh'))) return names;
    for (const name of names) for (const caller of this.callers().get(name) ?? []) names.add(caller);
    return names;
  });

  constructor({ functions, types, hasSubobjects }: Declarations) {
    this.functions = functions;
    this.hasSubobjects = hasSubobjects;
    this.types = new Map(types);
  }

  isCalled({ name }: Definition): boolean {
    return (this.callers().get(name)?.length ?? 0) > 0;
  }

  /** Itself, or through the functions that it calls. */
  dispatchesMesh({ name }: Definition): boolean {
    return this.meshDispatchers().has(name);
  }

  /** The first definition that `-E` can name. */
  named(name: string | undefined): Definition | undefined {
    return this.byName().get(name ?? '');
  }

  signatureOf(definition: Definition): Signature {
    return remember(this.signatures, definition, () => this.readSignature(definition));
  }

  private readSignature({ result, parameters }: Definition): Signature {
    const inputs: string[] = [];
    const outputs = result.type === 'void' ? [] : [...this.semanticsOf(result, 0)];
    for (const parameter of parameters) {
      const has = (modifier: string): boolean => parameter.modifiers.includes(modifier);
      if (has('uniform')) continue;
      if (has('out') || has('inout')) outputs.push(...this.semanticsOf(parameter, 0));
      if (has('in') || !has('out')) inputs.push(...this.semanticsOf(parameter, 0));
    }
    const isWhole = (list: string[]): boolean => !list.includes(NONE) && new Set(list).size === list.length;
    return { inputs, outputs, isComplete: isWhole(inputs) && isWhole(outputs) };
  }

  private semanticsOf({ type, semantic }: Variable, depth: number): string[] {
    if (semantic !== undefined) return [semantic];
    const members = this.types.get(type);
    if (!members || depth > LIMITS.nestingDepth) return [NONE];
    return remember(this.semantics, type, () => {
      // A type that holds itself finds this.
      this.semantics.set(type, [NONE]);
      return members.flatMap((member) => this.semanticsOf(member, depth + 1)).slice(0, MOST_SEMANTICS);
    });
  }
}
