import type { Outcome } from '../../check/outcome.js';
import type { SourceShader } from '../../check/shader.js';
import type { Setting } from '../../corpus/shader.js';
import { formatDxcArguments, type DxcArguments } from '../../dxc/arguments.js';
import { targetOf } from '../../dxc/reach.js';
import { quoteCommand } from '../../support/quote.js';
import { adviceOn, hasSameErrors, type Advice } from './advice.js';

/** What came of following the compiler's advice on a shader that its own validator does not accept. */
export interface Mending {
  /** Every outcome on the way, since the result holds only while their files are unchanged. */
  trials: Outcome[];
  /** The shader that is swept in its place, with the control's outcome for it. */
  mended?: { shader: SourceShader; control: Outcome; assumed: string[] };
  /** The options of the sweep that would do it, where the choice is the user's. */
  hint?: string;
}

export interface Freedom {
  /** What may be assumed. */
  unstated: readonly Setting[];
  /** The model is that of `--shader-model`, so another can be suggested. */
  followsShaderModel: boolean;
}

const MOST_TRIALS = 10;

function changesBetween(before: DxcArguments, after: DxcArguments): { model?: string; added: DxcArguments['options'] } {
  const model = targetOf(after)?.shaderModel;
  return {
    model: model === targetOf(before)?.shaderModel ? undefined : model,
    added: after.options.filter((option) => option.name !== 'T' && !before.options.includes(option)),
  };
}

const isFault = ({ kind }: Outcome): boolean => kind === 'does-not-compile' || kind === 'rejected';

function isUnstated({ setting, args }: Advice, before: DxcArguments, { unstated }: Freedom): boolean {
  const keepsModel = changesBetween(before, args).model === undefined;
  return setting !== 'macro' && unstated.includes(setting) && (keepsModel || unstated.includes('model'));
}

function assumptionsOf(before: DxcArguments, after: DxcArguments): string[] {
  const { model, added } = changesBetween(before, after);
  const options = added.map(({ spelling, values }) => [spelling, ...values].join(' '));
  return model === undefined ? options : [`shader model ${model}`, ...options];
}

/** Leaves out what will be assumed once the hint is followed. */
function hintOf(before: DxcArguments, after: DxcArguments, { unstated }: Freedom): string {
  const { model, added } = changesBetween(before, after);
  const isAssumed = (name: string): boolean => unstated.includes(name === 'HV' ? 'language' : 'types');
  const others = added.filter(({ name }) => name !== 'D' && !isAssumed(name));
  return quoteCommand([
    ...(model === undefined || unstated.includes('model') ? [] : ['--shader-model', model.replace('.', '_')]),
    ...formatDxcArguments({ inputs: [], options: added.filter(({ name }) => name === 'D') }),
    ...(others.length > 0 ? ['--dxc-args', formatDxcArguments({ inputs: [], options: others }).join(' ')] : []),
  ]);
}

/**
 * Only the control is asked, so every pair of a compiler gets the same change. A break is then still a difference
 * between two validators on one command.
 */
export async function mend(
  shader: SourceShader,
  refusal: Outcome,
  freedom: Freedom,
  onControl: (shader: SourceShader) => Promise<Outcome | undefined>,
): Promise<Mending> {
  const mending: Mending = { trials: [] };
  const mayRaiseModel = freedom.followsShaderModel || freedom.unstated.includes('model');
  let { args } = shader;
  let control = refusal;
  let mayAssume = true;
  while (control.kind !== 'accepted') {
    const advice = mending.trials.length < MOST_TRIALS ? adviceOn(control, args, mayRaiseModel) : undefined;
    const outcome = advice && (await onControl({ ...shader, args: advice.args }));
    if (!advice || !outcome) return mending;
    mending.trials.push(outcome);
    mayAssume &&= isUnstated(advice, args, freedom);
    // A change that the compiler asked for stands even if the shader has another fault, so that this one is reported.
    const isProgress = isFault(outcome) && !hasSameErrors(control, outcome) && !advice.isGuess;
    [args, control] = [advice.args, outcome];
    if (mayAssume && (control.kind === 'accepted' || isProgress)) {
      mending.mended = { shader: { ...shader, args }, control, assumed: assumptionsOf(shader.args, args) };
    }
  }
  return mayAssume ? mending : { ...mending, hint: hintOf(shader.args, args, freedom) };
}
