import { Code } from './hlsl/code.js';
import { applySplices, type CodePass } from './passes/edit.js';
import { replaceByConstants, replaceByParts, reuseOperands } from './passes/expressions.js';
import { inlineFunctions, removeParameters, removeResults } from './passes/functions.js';
import { removeAnnotations, removeItems, removeRuns, simplifyLiterals, simplifyStages } from './passes/pieces.js';
import { clearStatements, hollowFunctions, removeStatements, unwrapStatements } from './passes/statements.js';
import { dissolveRecords, instantiateTemplates, simplifyResources, simplifyTypes } from './passes/types.js';
import { removeUnreachable } from './passes/unreachable.js';
import { eraseVariables, inlineAssignments, inlineVariables, mergeVariables } from './passes/variables.js';
import { Search, type Changes, type Pass, type SearchOptions } from './search.js';
import { compilesOf, mapSteps, namesInOptions, sizeOf, stepsOf, type TestCase } from './test-case.js';

export type ShrinkOptions = Omit<SearchOptions<TestCase>, 'sizeOf'>;

/** These take out most of a large shader in few checks. */
export const COARSE_PASSES: readonly CodePass[] = [
  removeUnreachable,
  hollowFunctions,
  removeUnreachable,
  clearStatements,
];

/** Those that remove most for each check come first. */
export const FINE_PASSES: readonly CodePass[] = [
  removeResults,
  unwrapStatements,
  replaceByConstants,
  removeParameters,
  replaceByParts,
  eraseVariables,
  inlineFunctions,
  inlineVariables,
  inlineAssignments,
  instantiateTemplates,
  dissolveRecords,
  removeAnnotations,
  removeStatements,
  mergeVariables,
  simplifyStages,
  simplifyResources,
  simplifyTypes,
  simplifyLiterals,
  removeItems,
];

/** These try many candidates for a few characters, so they wait until the others are done. */
export const LAST_PASSES: readonly CodePass[] = [reuseOperands, removeRuns];

function onSources(pass: CodePass): Pass<TestCase> {
  return (testCase) => {
    const roots = namesInOptions(testCase);
    if (!testCase.options.some(({ name }) => name === 'E')) roots.push('main');
    const edits = compilesOf(testCase).flatMap((compile) =>
      pass(new Code(compile.tokens, roots)).map((edit) => ({ compile, edit })),
    );
    const apply = (first: number, count: number): TestCase =>
      mapSteps(testCase, (step) => {
        const splices = edits
          .slice(first, first + count)
          .flatMap(({ compile, edit }) => (compile === step ? edit : []));
        return 'tokens' in step && splices.length > 0 ? { ...step, tokens: applySplices(step.tokens, splices) } : step;
      });
    return { count: edits.length, apply };
  };
}

function removeOptions(testCase: TestCase): Changes<TestCase> {
  const options = stepsOf(testCase).flatMap((step) => step.options.filter(({ name }) => name !== 'T'));
  const apply = (first: number, count: number): TestCase => {
    const gone = options.slice(first, first + count);
    return mapSteps(testCase, (step) => ({ ...step, options: step.options.filter((kept) => !gone.includes(kept)) }));
  };
  return { count: options.length, apply };
}

function removeLibraries(testCase: TestCase): Changes<TestCase> {
  const libraries = stepsOf(testCase).flatMap((step) => ('libraries' in step ? step.libraries : []));
  const apply = (first: number, count: number): TestCase => {
    const gone = libraries.slice(first, first + count);
    return mapSteps(testCase, (step, original) => {
      if ('tokens' in step || 'tokens' in original) return step;
      const kept = step.libraries.filter((_, index) => !gone.some((library) => library === original.libraries[index]));
      return kept.length > 0 ? { ...step, libraries: kept } : step;
    });
  };
  return { count: libraries.length, apply };
}

/** The smallest interesting test case that the passes reach from `start`, which must be interesting itself. */
export async function shrink(start: TestCase, options: ShrinkOptions): Promise<TestCase> {
  const search = new Search(start, { ...options, sizeOf });
  const coarse = [removeLibraries, ...COARSE_PASSES.map(onSources)];
  // Options go last: one such as -Od can keep alive what would otherwise take more code.
  const last = [...LAST_PASSES.map(onSources), removeOptions];
  for (let before; before !== search.best;) {
    await search.exhaust(coarse, FINE_PASSES.map(onSources));
    before = search.best;
    for (const pass of last) await search.run(pass);
  }
  return search.best;
}
