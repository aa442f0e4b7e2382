import type { Refusal } from '../check/outcome.js';
import { nameOfSource, recordOfShader, type Shader } from '../check/shader.js';
import { formatDxcArguments } from '../dxc/arguments.js';
import type { Diagnosis } from '../explain/explain.js';
import type { Fault, Status } from '../results/schema.js';
import { quoteCommand } from '../support/quote.js';
import { shorten } from '../support/text.js';
import { wordsOfRefusal } from './reasons.js';

export const STATUS_OF_REFUSAL: Record<Refusal['kind'], Status> = {
  rejected: 'FAIL',
  'does-not-compile': 'FAIL',
  crashed: 'CRASH',
  'timed-out': 'TIMEOUT',
};

function printedBy(refusal: Refusal): string {
  if (refusal.kind === 'rejected') return refusal.output;
  return refusal.kind === 'does-not-compile' ? refusal.diagnostics : refusal.detail;
}

/** What a person would type to compile it. `file` names a container. */
export function commandOf(shader: Shader, file: string, output: string[] = []): string {
  if (shader.kind === 'container') return quoteCommand(['dxv', file]);
  const dxc = (input: string, ...more: string[]): string =>
    quoteCommand(['dxc', ...formatDxcArguments({ ...shader.args, inputs: [input] }), ...more, ...output]);
  if (shader.kind === 'source') return dxc(nameOfSource(shader.source));
  const names = shader.libraries.map((_, place) => `library${place + 1}.dxil`);
  const compiles = shader.libraries.flatMap((library, place) =>
    library.kind === 'container' ? [] : [commandOf(library, file, ['-Fo', names[place] ?? ''])],
  );
  return [...compiles, dxc(names.join(';'), '-link')].join(' && ');
}

export function faultOf(refusal: Refusal): Fault {
  return { failure: refusal.kind, message: shorten(wordsOfRefusal(refusal)), output: shorten(printedBy(refusal)) };
}

/** A break also gets its cause, its explanation, and what `reduce` and `bisect` need. */
export function faultOfDiagnosis(shader: Shader, refusal: Refusal, { cause, explanation }: Diagnosis): Fault {
  return { ...faultOf(refusal), cause, explanation: shorten(explanation), shader: recordOfShader(shader) };
}
