import path from 'node:path';
import { discoverTests, type LitTest } from '../../lit/discover.js';
import { InputError } from '../../support/errors.js';
import { TestFolders } from '../../lit/test-folders.js';
import { isFolder } from '../../support/files.js';
import { once, remember } from '../../support/once.js';
import { Turns } from '../../support/turns.js';
import type { Compiler } from '../../toolchain/compiler.js';
import { compilerFeatures, validatorFeatures } from '../../toolchain/features.js';
import { nameOfPath } from '../../toolchain/find-compiler.js';
import type { Pair } from '../../toolchain/pair.js';
import type { RunOptions } from '../options.js';
import { typedPath } from '../reproduce.js';
import type { MatrixSession } from '../session.js';
import type { Root, Workload } from '../workload.js';
import { SHIPPED_NAME, UPSTREAM, findSuites } from './find-suites.js';
import { resultOf } from './cell.js';
import { runLitCell, type TestRun } from './lit-cell.js';

function rootsOf(tests: readonly LitTest[]): Root[] {
  const suites = [...new Map(tests.map(({ suite, prefix }) => [suite, prefix]))];
  return suites.map(([suite, prefix]) => ({ folder: isFolder(suite) ? suite : path.dirname(suite), prefix }));
}

function featureFinder(): (pair: Pair) => Promise<ReadonlySet<string>> {
  const byCompiler = new Map<Compiler, Promise<string[]>>();
  const byPair = new Map<Pair, Promise<ReadonlySet<string>>>();
  return (pair) =>
    remember(byPair, pair, async () => {
      const built = await remember(byCompiler, pair.compiler, () => compilerFeatures(pair.compiler));
      return new Set([...built, ...validatorFeatures(pair)]);
    });
}

/** lit-style suites, as the matrix runs them. */
export function suiteWorkload(session: MatrixSession, options: RunOptions): Workload<LitTest> {
  const asked = options.suites ?? [];
  const suites = findSuites(asked, session.compilerChoices);
  const tests = discoverTests(suites.map((suite) => suite.path));
  if (tests.length === 0) {
    throw new InputError(
      `No test was found in ${suites.map((suite) => suite.path).join(', ')}.`,
      'Tests end in .hlsl, .ll or .test, unless a lit.local.cfg says otherwise. For any other shaders, use "sweep".',
    );
  }
  const onlyFor = new Map(suites.map((suite) => [suite.path, suite.validators]));
  const featuresOf = featureFinder();
  const folders = new TestFolders();
  // More tests than `-j` may be under way, but only those that cannot disturb one another.
  const turns = new Turns(session.jobs);
  const run = async (test: LitTest, pair: Pair): Promise<TestRun> =>
    runLitCell(session, { test, pair, features: await featuresOf(pair), folders, turns });
  const explaining = { searchesBytes: options.explain ?? true, timeoutSeconds: session.timeoutSeconds };
  const nameOf = (suite: string): string => (suite === UPSTREAM ? suite : nameOfPath(path.resolve(suite)));

  return {
    command: 'run',
    names: asked.length > 0 ? asked.map(nameOf) : [SHIPPED_NAME],
    roots: rootsOf(tests),
    isShipped: asked.length === 0 || undefined,
    paths: suites.map((suite) => suite.path),
    tests,
    noteAllInputs: () => tests.forEach(({ file }) => session.inputs.addCompile({ inputs: [file], options: [] })),
    sharesWork: false,
    appliesTo: (test, validator) => onlyFor.get(test.suite)?.includes(validator) ?? true,
    selectionWords: (validator) => ['run', validator, ...asked.flatMap((suite) => ['--suite', typedPath(suite)])],
    examine(test, compiler) {
      const onControl = once(async () => {
        const control = await session.control(compiler);
        return control && run(test, control);
      });
      return async (pair) => {
        const ran = (pair.validator ? undefined : await onControl()) ?? (await run(test, pair));
        return resultOf(ran, { pair, explaining, control: onControl });
      };
    },
  };
}
