import type { Outcome } from '../../check/outcome.js';
import type { Setting } from '../../corpus/shader.js';
import { hasOption, optionValue, optionValues, withOption, type DxcArguments } from '../../dxc/arguments.js';
import { targetOf } from '../../dxc/reach.js';
import { compareVersions, minorOf, type Version } from '../../dxc/version.js';
import { FIRST_WITH_16_BIT_TYPES, withModel, withModelAtLeast } from './profile.js';
import { switchesFor } from './switches.js';

/** A change to a compile. `macro` stands for any `-D`. */
export interface Advice {
  setting: Setting | 'macro';
  args: DxcArguments;
  /** No error asked for it. */
  isGuess?: boolean;
}

/** Most errors of a model that is too old say so. The rest just do not know the newer feature. */
const MODEL = [
  /shader model|\bSM ?6|\bfor [a-z]s 6\.\d/i,
  /undeclared identifier '(?:\w+DescriptorHeap|dx)'/,
  /valid range is between 1 and 4|must be immediate values/,
];
const NAMED_MODEL = /(?:requires|introduced in) shader model (6\.\d+)/i;
const TYPES = /16bit-types|\b(?:u?int|float)16_t/;
/** By custom a name in capitals, or one with a capital and an underscore, is a macro. */
const MACRO = /undeclared identifier '([A-Z][A-Z\d]+|_*[A-Z]\w*_\w*)'/;

function errorsOf(outcome: Outcome): string {
  if (outcome.kind === 'rejected') return outcome.errors.map(({ rule }) => rule).join('\n');
  if (outcome.kind !== 'does-not-compile') return '';
  return outcome.diagnostics.match(/(?<=\berror: ).*/g)?.join('\n') ?? '';
}

function nextModel(errors: string, args: DxcArguments): Version | undefined {
  const own = targetOf(args)?.shaderModel;
  if (own === undefined || !MODEL.some((sign) => sign.test(errors))) return undefined;
  const named = NAMED_MODEL.exec(errors)?.[1];
  return named !== undefined && compareVersions(named, own) > 0 ? named : `6.${minorOf(own) + 1}`;
}

function nextSwitch(outcome: Outcome, args: DxcArguments): string | undefined {
  if (outcome.kind !== 'does-not-compile') return undefined;
  const nameOf = (define: string): string => define.replace(/=.*/s, '');
  const defined = optionValues(args, 'D').map(nameOf);
  return switchesFor(outcome.diagnostics).find((define) => !defined.includes(nameOf(define)));
}

/** Whether a change left the errors as they were, but for the shader model that they name. */
export function hasSameErrors(before: Outcome, after: Outcome): boolean {
  const [left, right] = [before, after].map((outcome) => errorsOf(outcome).replace(/6[._]\d+/g, ''));
  return left === right;
}

/** The change that the compiler's errors ask for. It is only a thing to try: a compile shows whether it helps. */
export function adviceOn(outcome: Outcome, args: DxcArguments, mayRaiseModel: boolean): Advice | undefined {
  const errors = errorsOf(outcome);
  if (errors.includes('file not found')) return undefined;
  if (TYPES.test(errors) && !hasOption(args, 'enable-16bit-types')) {
    const raised = mayRaiseModel ? withModelAtLeast(args, FIRST_WITH_16_BIT_TYPES) : args;
    return { setting: 'types', args: withOption(raised, 'enable-16bit-types') };
  }
  const model = mayRaiseModel ? nextModel(errors, args) : undefined;
  if (model !== undefined) return { setting: 'model', args: withModel(args, model) };
  const macro = nextSwitch(outcome, args) ?? MACRO.exec(errors)?.[1];
  if (macro !== undefined) return { setting: 'macro', args: withOption(args, 'D', macro) };
  // HLSL 2021 refuses older code with many different errors, and none of them says so.
  const mayBeOlder = outcome.kind === 'does-not-compile' && optionValue(args, 'HV') === undefined;
  return mayBeOlder ? { setting: 'language', args: withOption(args, 'HV', '2018'), isGuess: true } : undefined;
}
