import { LIMITS } from '../../../support/limits.js';
import { pastLimit, type Budget } from './budget.js';
import { tokensOf, type Tokens } from './lexer.js';

export interface Macro {
  name: string;
  /** The position of each. Absent for a macro that takes no parentheses. */
  parameters?: ReadonlyMap<string, number>;
  body: Tokens;
}

export interface Expansion {
  tokens: string[];
  /** A call whose arguments go on after the next directive. */
  unfinished: Tokens;
}

interface Frame {
  tokens: Tokens;
  next: number;
  macro?: Macro;
}

const VARIADIC = '__VA_ARGS__';
/** Goes before a macro's name inside its own expansion, where it stays a plain word for good. No token starts so. */
const SPENT = ' ';

const plain = (token: string): string => (token.startsWith(SPENT) ? token.slice(1) : token);

/** From what follows `#define`. */
export function macroOf(definition: string): Macro | undefined {
  const [head, name, list] = /^\s*([A-Za-z_]\w*)(?:\(([^)]*)\))?/.exec(definition) ?? [];
  if (head === undefined || name === undefined) return undefined;
  const parameters = list?.match(/\w+|\.\.\./g)?.map((word) => (word === '...' ? VARIADIC : word)) ?? [];
  return {
    name,
    parameters: list === undefined ? undefined : new Map(parameters.map((word, position) => [word, position])),
    body: tokensOf(definition.slice(head.length)),
  };
}

/** Expands macros in one list of tokens, as C does. */
class Expander {
  private readonly frames: Frame[];

  constructor(
    tokens: Tokens,
    private readonly lookUp: (name: string) => Macro | undefined,
    private readonly budget: Budget,
    private readonly active = new Set<Macro>(),
    private readonly depth = 0,
  ) {
    if (depth > LIMITS.nestingDepth) throw pastLimit(LIMITS.nestingDepth, 'nested macro calls');
    budget.spend(tokens.length);
    this.frames = [{ tokens, next: 0 }];
  }

  run(): Expansion {
    const tokens: string[] = [];
    for (let token = this.take(); token !== undefined; token = this.take()) {
      const macro = this.lookUp(token);
      if (macro && this.active.has(macro)) tokens.push(SPENT + token);
      else if (!macro || (macro.parameters && this.peek() !== '(')) tokens.push(token);
      else {
        const call = macro.parameters ? this.takeCall() : { written: [], args: [] };
        if (!call.args) return { tokens, unfinished: [token, ...call.written] };
        this.frames.push({ tokens: this.substitute(macro, call.args), next: 0, macro });
        this.active.add(macro);
      }
    }
    return { tokens, unfinished: [] };
  }

  private currentFrame(): Frame | undefined {
    let frame = this.frames.at(-1);
    for (; frame && frame.next >= frame.tokens.length; frame = this.frames.at(-1)) {
      this.frames.pop();
      if (frame.macro) this.active.delete(frame.macro);
    }
    return frame;
  }

  private peek(): string | undefined {
    const frame = this.currentFrame();
    return frame?.tokens[frame.next];
  }

  private take(): string | undefined {
    const frame = this.currentFrame();
    return frame?.tokens[frame.next++];
  }

  private takeCall(): { written: string[]; args?: string[][] } {
    const written: string[] = [];
    const args: string[][] = [];
    let depth = 0;
    for (let token = this.take(); token !== undefined; token = this.take()) {
      written.push(token);
      if (token === ')' && --depth === 0) return { written, args };
      if (token === '(' ? depth++ === 0 : token === ',' && depth === 1) args.push([]);
      else args.at(-1)?.push(token);
    }
    return { written };
  }

  private substitute({ parameters, body }: Macro, args: readonly Tokens[]): Tokens {
    this.budget.spend(body.length + 1);
    const argumentFor = (token = ''): Tokens | undefined => {
      const position = parameters?.get(token);
      if (position === undefined) return undefined;
      if (token !== VARIADIC) return args[position] ?? [];
      return args.slice(position).flatMap((words, index) => (index > 0 ? [',', ...words] : words));
    };
    const result: string[] = [];
    let hasLeftSide = false;
    for (let index = 0; index < body.length; index++) {
      const token = body[index] ?? '';
      if (token === '##') continue;
      const isPasted = body[index - 1] === '##';
      const quoted = token === '#' ? argumentFor(body[index + 1]) : undefined;
      if (quoted) index++;
      let words = quoted ? [this.joined(['"', ...quoted, '"'])] : argumentFor(token);
      if (words && !quoted && !isPasted && body[index + 1] !== '##') words = this.expandArgument(words);
      words ??= [token];
      this.budget.spend(words.length);
      const joinsLeft: boolean = isPasted && hasLeftSide;
      words.forEach((word, position) => {
        if (position === 0 && joinsLeft) result.push(...tokensOf(this.joined([result.pop() ?? '', word])));
        else result.push(word);
      });
      hasLeftSide = words.length > 0 || joinsLeft;
    }
    return result;
  }

  private joined(words: Tokens): string {
    const text = words.map(plain).join('');
    this.budget.spend(text.length);
    return text;
  }

  private expandArgument(words: Tokens): Tokens {
    const { tokens, unfinished } = new Expander(words, this.lookUp, this.budget, this.active, this.depth + 1).run();
    return tokens.concat(unfinished);
  }
}

export function expand(tokens: Tokens, lookUp: (name: string) => Macro | undefined, budget: Budget): Expansion {
  const expansion = new Expander(tokens, lookUp, budget).run();
  return { ...expansion, tokens: expansion.tokens.map(plain) };
}
