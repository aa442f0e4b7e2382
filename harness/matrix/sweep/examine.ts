import { newLibraryBuilds, type LibraryBuilds } from '../../check/build.js';
import { check, type SharedBuilds } from '../../check/check.js';
import { findingOf, isRefusal, type Finding } from '../../check/finding.js';
import type { Outcome } from '../../check/outcome.js';
import type { Shader } from '../../check/shader.js';
import type { FoundShader } from '../../corpus/shader.js';
import type { ExplainOptions } from '../../explain/explain.js';
import type { Dependency } from '../../host/protocol.js';
import { once, remember } from '../../support/once.js';
import type { Compiler } from '../../toolchain/compiler.js';
import type { Pair } from '../../toolchain/pair.js';
import type { MatrixSession } from '../session.js';
import type { CellResult } from '../workload.js';
import { resultOf, resultOfUnusable, sourceOf } from './cell.js';
import { mend, type Mending } from './mend.js';
import type { ReuseStore } from './reuse.js';
import { keyOf, shaderOf, targetOfShader, type Usable } from './shader-of.js';
import { isVariation } from './variations.js';

export interface Sweep {
  session: MatrixSession;
  store: ReuseStore;
  mayReuse: boolean;
  explaining: ExplainOptions;
  followShaderModel: ReadonlySet<string>;
  libraries: Map<Compiler, LibraryBuilds>;
}

/** A shader on one pair, after any change that the compiler asked for. */
interface Trial extends Pick<Mending, 'hint'> {
  shader: Shader;
  outcome: Outcome;
  control?: Outcome;
  assumed?: string[];
  /** The outcomes that led to these. */
  earlier: Outcome[];
}

/** Every file that a finding rests on. A crash or a time-out may not happen again, so those rest on nothing known. */
function dependenciesOf({ outcome, control, earlier }: Trial, finding: Finding): Dependency[] | undefined {
  const compiled = [...earlier, ...(control ? [control] : [])].filter(({ kind }) => kind !== 'not-applicable');
  const outcomes = outcome.kind === 'not-applicable' && compiled.length > 0 ? compiled : [outcome, ...compiled];
  const isPassing = ({ kind, dependencies }: Outcome): boolean =>
    kind === 'crashed' || kind === 'timed-out' || !dependencies;
  if (outcomes.some(isPassing) || (finding.kind === 'uncontrolled' && outcome.kind === 'rejected')) return undefined;
  return [...new Map(outcomes.flatMap(({ dependencies }) => dependencies ?? []))];
}

/** One shader on the pairs of one compiler, which share its compiles, its control and what is assumed for it. */
class Examiner {
  private readonly key: string;
  private readonly shader = once(() => shaderOf(this.found));
  private readonly builds = new Map<Shader, SharedBuilds>();
  private readonly control = once(() => this.onControl(this.shader()));
  private readonly source = once(() => sourceOf({ found: this.found, shader: this.shader() }));
  private mending?: Promise<Mending>;

  constructor(
    private readonly sweep: Sweep,
    private readonly found: Usable,
    private readonly compiler: Compiler,
  ) {
    this.key = keyOf(found, sweep.followShaderModel.has(found.name));
  }

  async cellFor(pair: Pair): Promise<CellResult> {
    const { found } = this;
    const result = await this.verdictOn(pair);
    const assumed = [...(found.assumed ?? []), ...(result.assumed ?? [])];
    const isOwnFile = found.kind === 'container' || (found.kind === 'source' && found.args.includes(found.file));
    return {
      ...result,
      // These follow from where the shader was found, and not from its compile.
      source: isOwnFile ? undefined : this.source(),
      precompiled: found.kind === 'container' || undefined,
      assumed: assumed.length > 0 ? assumed : undefined,
      hint: (result.why === 'does-not-compile' ? found.hint : undefined) ?? result.hint,
      variation: isVariation(found) ? found.variation : undefined,
    };
  }

  /** A script's own hash says nothing of the compiler that it starts. */
  private get canReuse(): boolean {
    return this.compiler.libraryFile !== undefined;
  }

  private async verdictOn(pair: Pair): Promise<CellResult> {
    const { session, store, mayReuse, explaining } = this.sweep;
    const memory = this.canReuse ? store.of(pair) : undefined;
    const earlier = mayReuse ? memory?.recall(this.key) : undefined;
    if (earlier) return earlier;
    const trial = await this.trialOn(pair);
    const { shader, outcome, control, assumed, hint } = trial;
    const finding = findingOf(outcome, control);
    let dependencies = dependenciesOf(trial, finding);
    const read = outcome.dependencies ?? dependencies;
    if (read) session.inputs.add(read);
    else if (outcome.kind !== 'not-applicable') session.inputs.addShader(shader);
    const onIncomplete = (): void => (dependencies = undefined);
    const judged = await resultOf({ found: this.found, shader, pair, onIncomplete }, finding, explaining);
    const result = {
      assumed,
      hint: judged.ending === 'not-reached' ? hint : undefined,
      ...judged,
      ...targetOfShader(shader),
    };
    if (dependencies) memory?.keep(this.key, result, dependencies);
    else memory?.forget(this.key);
    return result;
  }

  /** Each pair starts from the shader as it was found, so that its cell does not depend on which others ran. */
  private async trialOn(pair: Pair): Promise<Trial> {
    const shader = this.shader();
    const outcome = (pair.validator ? undefined : await this.control()) ?? (await this.check(pair, shader));
    const control = this.needsControl(outcome) ? await this.control() : undefined;
    if (!control || control.kind === 'accepted') return { shader, outcome, control, earlier: [] };
    const { trials, mended, hint } = await (this.mending ??= this.mend(control));
    if (!mended) return { shader, outcome, control, hint, earlier: trials };
    const again = pair.validator ? await this.check(pair, mended.shader) : mended.control;
    return { ...mended, hint, outcome: again, earlier: [outcome, control, ...trials] };
  }

  /** Errors that a test expects, and those of a variation that cannot be mended, are no break whatever it says. */
  private needsControl(outcome: Outcome): boolean {
    const { found } = this;
    if (outcome.kind !== 'does-not-compile' || found.kind === 'container') return isRefusal(outcome);
    return isVariation(found) ? (found.unstated?.length ?? 0) > 0 : !found.isMeantToFail;
  }

  /** A test's command is meant as it is written, and has no `unstated`. */
  private async mend(refusal: Outcome): Promise<Mending> {
    const { name, unstated } = this.found;
    const shader = this.shader();
    if (!unstated || shader.kind !== 'source') return { trials: [] };
    const freedom = { unstated, followsShaderModel: this.sweep.followShaderModel.has(name) };
    return mend(shader, refusal, freedom, (changed) => this.onControl(changed));
  }

  private async onControl(shader: Shader): Promise<Outcome | undefined> {
    const control = await this.sweep.session.control(this.compiler);
    return control && this.check(control, shader);
  }

  private check(pair: Pair, shader: Shader): Promise<Outcome> {
    const builds = remember(this.builds, shader, (): SharedBuilds => new Map());
    const { timeoutSeconds } = this.sweep.session;
    const libraries = remember(this.sweep.libraries, this.compiler, newLibraryBuilds);
    return check(pair, shader, { timeoutSeconds, builds, libraries, wantsDependencies: this.canReuse });
  }
}

/** Gives the function that sweeps one shader on the pairs of one compiler. */
export function examiner(sweep: Sweep, found: FoundShader, compiler: Compiler): (pair: Pair) => Promise<CellResult> {
  if (found.kind === 'unusable') return () => Promise.resolve(resultOfUnusable(found));
  const examining = new Examiner(sweep, found, compiler);
  return (pair) => examining.cellFor(pair);
}
