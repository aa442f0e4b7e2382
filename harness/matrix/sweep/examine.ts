import { check, type SharedBuilds } from '../../check/check.js';
import { findingOf, isRefusal, type Finding } from '../../check/finding.js';
import type { Outcome } from '../../check/outcome.js';
import type { FoundShader } from '../../corpus/shader.js';
import type { ExplainOptions } from '../../explain/explain.js';
import type { Dependency } from '../../host/protocol.js';
import { once } from '../../support/once.js';
import type { Compiler } from '../../toolchain/compiler.js';
import type { Pair } from '../../toolchain/pair.js';
import type { MatrixSession } from '../session.js';
import type { CellResult } from '../workload.js';
import { resultOf, resultOfUnusable, sourceOf } from './cell.js';
import type { ReuseStore } from './reuse.js';
import { keyOf, shaderOf, targetOfShader, type Usable } from './shader-of.js';

export interface Sweep {
  session: MatrixSession;
  store: ReuseStore;
  mayReuse: boolean;
  explaining: ExplainOptions;
}

/** Every file that a finding rests on. A crash or a time-out may not happen again, so those rest on nothing known. */
function dependenciesOf(outcome: Outcome, control: Outcome | undefined, finding: Finding): Dependency[] | undefined {
  const outcomes = control && control !== outcome ? [outcome, control] : [outcome];
  const isPassing = ({ kind, dependencies }: Outcome): boolean =>
    kind === 'crashed' || kind === 'timed-out' || !dependencies;
  if (outcomes.some(isPassing) || (finding.kind === 'uncontrolled' && outcome.kind === 'rejected')) return undefined;
  return [...new Map(outcomes.flatMap(({ dependencies }) => dependencies ?? []))];
}

/** Errors that a test expects need no second compile to tell that they are no break. */
function needsControl(found: Usable, outcome: Outcome): boolean {
  return isRefusal(outcome) && !(outcome.kind === 'does-not-compile' && found.kind === 'source' && found.isMeantToFail);
}

/** Gives the function that sweeps one shader on the pairs of one compiler, which share its compiles and its control. */
export function examiner(sweep: Sweep, found: FoundShader, compiler: Compiler): (pair: Pair) => Promise<CellResult> {
  if (found.kind === 'unusable') return () => Promise.resolve(resultOfUnusable(found));
  const { session, store } = sweep;
  const key = keyOf(found);
  const shader = once(() => shaderOf(found));
  const builds: SharedBuilds = new Map();
  // A script's own hash says nothing of the compiler that it starts.
  const canReuse = compiler.libraryFile !== undefined;
  const checkOn = (pair: Pair): Promise<Outcome> =>
    check(pair, shader(), { timeoutSeconds: session.timeoutSeconds, builds, wantsDependencies: canReuse });
  const onControl = once(async () => {
    const control = await session.control(compiler);
    return control && checkOn(control);
  });
  const examine = async (pair: Pair): Promise<CellResult> => {
    const memory = canReuse ? store.of(pair) : undefined;
    const earlier = sweep.mayReuse ? memory?.recall(key) : undefined;
    if (earlier) return earlier;
    const outcome = (pair.validator ? undefined : await onControl()) ?? (await checkOn(pair));
    const control = needsControl(found, outcome) ? await onControl() : undefined;
    const finding = findingOf(outcome, control);
    const result = await resultOf({ found, shader: shader(), pair }, finding, sweep.explaining);
    Object.assign(result, targetOfShader(shader()));
    if (outcome.dependencies) session.inputs.add(outcome.dependencies);
    else if (outcome.kind !== 'not-applicable') session.inputs.addShader(shader());
    const dependencies = dependenciesOf(outcome, control, finding);
    if (dependencies) memory?.keep(key, result, dependencies);
    else memory?.forget(key);
    return result;
  };
  const source = once(() => (found.kind === 'container' ? undefined : sourceOf({ found, shader: shader() })));
  return async (pair) => ({
    ...(await examine(pair)),
    // These follow from where the shader was found, and not from its compile.
    source: found.kind === 'source' && found.args.includes(found.file) ? undefined : source(),
    precompiled: found.kind === 'container' || undefined,
    assumed: found.assumed,
  });
}
