import type { PairName, Results } from './schema.js';

/** `a, b and c`, or `a, b and 5 more` past the limit. */
export function listWords(words: readonly string[], limit = Infinity): string {
  const shown = words.length > limit ? [...words.slice(0, limit - 1), `${words.length - limit + 1} more`] : words;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** A compiler's name always comes with its note. */
export function compilerLabel(results: Pick<Results, 'compilers'>, name: string): string {
  const note = results.compilers.find((compiler) => compiler.name === name)?.note;
  return note ? `${name} (${note})` : name;
}

export function pairLabel(results: Pick<Results, 'compilers'>, { compiler, validator }: PairName): string {
  return `${compilerLabel(results, compiler)} on ${validator}`;
}

/** Leaves the compiler out where there is only one, which the report's heading names. */
export function shortPairLabel(results: Results, pair: PairName): string {
  return results.pairs.every(({ compiler }) => compiler === pair.compiler) ? pair.validator : pairLabel(results, pair);
}
