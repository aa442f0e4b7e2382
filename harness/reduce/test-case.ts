import type { Shader } from '../check/shader.js';
import { mapPaths, type DxcOption } from '../dxc/arguments.js';
import { format } from './hlsl/format.js';
import { isNumber, wordsIn, type Tokens } from './hlsl/tokens.js';

export interface Compile {
  options: DxcOption[];
  tokens: Tokens;
}

export interface Link {
  options: DxcOption[];
  libraries: TestCase[];
}

/** A shader while it is reduced: preprocessed, so that it needs no file. */
export type TestCase = Compile | Link;

/** What messages call the source of a candidate. */
const SOURCE_NAME = 'shader.hlsl';

/** The options whose values are names in the source. */
const NAMING_OPTIONS = new Set(
  'E exports rootsig-define binding-table-define precise-output ignore-semdef override-semdef'.split(' '),
);

export const holdsNames = ({ name }: DxcOption): boolean => NAMING_OPTIONS.has(name);

/** Every compile and link, each link after its libraries. */
export function stepsOf(testCase: TestCase): TestCase[] {
  return 'tokens' in testCase ? [testCase] : [...testCase.libraries.flatMap(stepsOf), testCase];
}

export const compilesOf = (testCase: TestCase): Compile[] => stepsOf(testCase).filter((step) => 'tokens' in step);

/** `change` is given each step as it was, and as it is with its libraries changed. */
export function mapSteps(testCase: TestCase, change: (step: TestCase, original: TestCase) => TestCase): TestCase {
  if ('tokens' in testCase) return change(testCase, testCase);
  return change({ ...testCase, libraries: testCase.libraries.map((library) => mapSteps(library, change)) }, testCase);
}

export function namesInOptions(testCase: TestCase): string[] {
  const options = stepsOf(testCase).flatMap((step) => step.options.filter(holdsNames));
  return options.flatMap(({ values }) => values.flatMap(wordsIn));
}

/** The files that its options still name. */
export function pathsIn(testCase: TestCase): string[] {
  const files: string[] = [];
  for (const { options } of stepsOf(testCase)) mapPaths({ options, inputs: [] }, (file) => (files.push(file), file));
  return files;
}

export function shaderOf(testCase: TestCase): Shader {
  const args = { options: testCase.options, inputs: [] };
  if ('libraries' in testCase) return { kind: 'link', libraries: testCase.libraries.map(shaderOf), args };
  return { kind: 'source', source: { name: SOURCE_NAME, text: format(testCase.tokens) }, args };
}

/** White space and comments aside. */
export function charactersOf(testCase: TestCase): number {
  return compilesOf(testCase).reduce((sum, { tokens }) => sum + tokens.join('').replace(/\s/g, '').length, 0);
}

/**
 * Tokens count before characters, because the names are shortened only at the end.
 * Between sources of one length, a 0 is simpler than a 1, and a 1 than any other token.
 */
export function sizeOf(testCase: TestCase): number[] {
  const steps = stepsOf(testCase);
  let [count, characters, digitCost] = [0, 0, 0];
  for (const { tokens } of compilesOf(testCase)) {
    count += tokens.length;
    for (const token of tokens) {
      characters += token.length;
      digitCost += token.length === 1 && isNumber(token) ? Math.min(Number(token), 2) : 2;
    }
  }
  return [steps.length, count, characters, digitCost, steps.flatMap(({ options }) => options).length];
}
