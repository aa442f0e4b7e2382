import { Code } from './hlsl/code.js';
import { parametersOf } from './hlsl/declarations.js';
import { namesOf } from './hlsl/statements.js';
import { isName, replaceWords, wordsIn } from './hlsl/tokens.js';
import { Search, type Pass } from './search.js';
import type { ShrinkOptions } from './shrink.js';
import { compilesOf, holdsNames, mapSteps, namesInOptions, type TestCase } from './test-case.js';

export interface Renamed {
  testCase: TestCase;
  /** Names that the shader declares and that are still there. */
  kept: string[];
  /** Every word was tried. */
  isComplete: boolean;
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const SWIZZLE = /^([xyzw]{1,4}|[rgba]{1,4})$/;
const DEFAULT_ENTRY = 'main';

function declaredNames(testCase: TestCase): Set<string> {
  const statements = compilesOf(testCase).flatMap(({ tokens }) => new Code(tokens).statements);
  const parameters = statements.flatMap(({ signature }) => (signature ? parametersOf(signature) : []));
  const nodes = [...statements.flatMap(namesOf), ...parameters.flatMap((parameter) => parameter?.name ?? [])];
  return new Set(nodes.map(({ text }) => text));
}

/** Semantics ignore case, so a fresh name differs from the others in more than that. */
function* freshNames(taken: readonly string[]): Generator<string, never> {
  const lowered = new Set(taken.map((word) => word.toLowerCase()));
  for (let index = 0; ; index++) {
    const name = LETTERS[index] ?? `n${index}`;
    if (!lowered.has(name)) yield name;
  }
}

/** Gives the chosen words new names in order of appearance. The entry point becomes `main`, which needs no -E. */
function withNewNames(testCase: TestCase, words: readonly string[], chosen: ReadonlySet<string>): TestCase {
  const staying = words.filter((word) => !chosen.has(word));
  const fresh = freshNames(staying);
  const given = testCase.options.findLast(({ name }) => name === 'E')?.values[0];
  const entry = staying.includes(DEFAULT_ENTRY) ? undefined : given;
  const names = new Map(
    words.filter((word) => chosen.has(word)).map((word) => [word, word === entry ? DEFAULT_ENTRY : fresh.next().value]),
  );
  const rename = (text: string): string => replaceWords(text, names);
  return mapSteps(testCase, (step) => {
    const options = step.options
      .map((option) => (holdsNames(option) ? { ...option, values: option.values.map(rename) } : option))
      .filter(({ name, values }) => name !== 'E' || values[0] !== DEFAULT_ENTRY || 'libraries' in step);
    return 'tokens' in step ? { options, tokens: step.tokens.map(rename) } : { ...step, options };
  });
}

/**
 * Replaces every word that can be replaced: in code, in strings and in options, the same way in each. No list says
 * which words are DXC's own. A word stays only if the test case is no longer interesting without it.
 */
export async function rename(testCase: TestCase, options: Omit<ShrinkOptions, 'onBetter'>): Promise<Renamed> {
  const inSources = compilesOf(testCase).flatMap(({ tokens }) =>
    tokens.flatMap((token) => (token === '.' ? token : wordsIn(token))),
  );
  const words = [...new Set([...inSources, ...namesInOptions(testCase)])].filter(isName);
  const declared = declaredNames(testCase);
  const isOwn = (word: string): boolean => declared.has(word) && !SWIZZLE.test(word) && word !== DEFAULT_ENTRY;
  const search = new Search<ReadonlySet<string>>(new Set(), {
    ...options,
    isInteresting: (chosen, unwanted) => options.isInteresting(withNewNames(testCase, words, chosen), unwanted),
    sizeOf: (chosen) => [words.length - chosen.size],
  });
  const choose =
    (among: readonly string[]): Pass<ReadonlySet<string>> =>
    (chosen) => {
      const left = among.filter((word) => !chosen.has(word));
      return { count: left.length, apply: (first, count) => new Set([...chosen, ...left.slice(first, first + count)]) };
    };
  // A name that DXC has too spoils a whole batch, so those that may be a method or an intrinsic go second.
  const members = new Set(inSources.filter((_, index) => inSources[index - 1] === '.'));
  const isSurelyOwn = (word: string): boolean => isOwn(word) && !members.has(word) && /[^a-z]/.test(word);
  for (const batch of [isSurelyOwn, isOwn]) await search.run(choose(words.filter(batch)), Infinity);
  await search.run(choose(words));
  return {
    testCase: search.best.size > 0 ? withNewNames(testCase, words, search.best) : testCase,
    kept: words.filter((word) => isOwn(word) && !search.best.has(word)),
    isComplete: !options.signal?.aborted,
  };
}
