import { statSync } from 'node:fs';
import { modelAbove } from '../../check/applicability.js';
import type { Finding } from '../../check/finding.js';
import type { Refusal } from '../../check/outcome.js';
import type { Shader } from '../../check/shader.js';
import type { FoundShader, UnusableReason, UnusableShader } from '../../corpus/shader.js';
import { hashFaultOf } from '../../dxc/container-hash.js';
import { compareVersions } from '../../dxc/version.js';
import { explain, type ExplainOptions } from '../../explain/explain.js';
import type { Ending } from '../../results/schema.js';
import { isFile } from '../../support/files.js';
import { shorten } from '../../support/text.js';
import { nameOfPath } from '../../toolchain/find-compiler.js';
import type { Pair } from '../../toolchain/pair.js';
import { STATUS_OF_REFUSAL, commandOf, faultOf, faultOfDiagnosis } from '../fault.js';
import { HASH_WARNINGS, wordsOfObstacle, wordsOfRefusal, wordsOfSharedFailure, wordsOfUndecided } from '../reasons.js';
import type { CellResult } from '../workload.js';
import { targetOfShader } from './shader-of.js';

/** One shader of a sweep on one pair. */
export interface SweptCell {
  found: Exclude<FoundShader, UnusableShader>;
  shader: Shader;
  pair: Pair;
  /** Is called when a break could not be explained this time, and may be the next. */
  onIncomplete?: () => void;
}

const NO_VALIDATOR_APPLIES: readonly UnusableReason[] = ['not-dxil', 'no-module', 'chooses-validator'];

const WHY_OF_CONTROL = {
  rejected: 'rejected-by-control',
  'does-not-compile': 'does-not-compile',
  crashed: 'control-crashes',
  'timed-out': 'control-timed-out',
} as const;

function unvalidated(ending: Ending, why: string, message: string): CellResult {
  return { status: 'UNSUPPORTED', validated: false, ending, why, message: shorten(message) };
}

export function resultOfUnusable({ why, reason, hint }: UnusableShader): CellResult {
  return { ...unvalidated(NO_VALIDATOR_APPLIES.includes(why) ? 'not-applicable' : 'not-reached', why, reason), hint };
}

function sizeOf(shader: Shader): number | undefined {
  if (shader.kind !== 'source') return shader.kind === 'container' ? shader.bytes.length : undefined;
  const { source } = shader;
  if ('text' in source) return Buffer.byteLength(source.text);
  return isFile(source.file) ? statSync(source.file).size : undefined;
}

function failed({ found, shader }: SweptCell, refusal: Refusal): CellResult {
  const isLate = refusal.kind === 'timed-out';
  return {
    status: STATUS_OF_REFUSAL[refusal.kind],
    validated: refusal.kind === 'rejected',
    ending: isLate ? 'undecided' : 'failed',
    why: isLate ? 'timed-out' : undefined,
    ...faultOf(refusal),
    command: commandOf(shader, found.file),
    sourceBytes: sizeOf(shader),
  };
}

/** A `%dxilver` gate above the validator makes a refusal expected. It says nothing of a time-out. */
function withGate({ found, pair }: SweptCell, result: CellResult): CellResult {
  const gate = found.kind !== 'container' && result.ending === 'failed' ? found.gate : undefined;
  const isGated = gate !== undefined && compareVersions(gate, pair.validator?.hosted.version ?? gate) > 0;
  return isGated ? { ...result, status: 'XFAIL', gate: `%dxilver ${gate}` } : result;
}

const isMeantToFail = ({ found }: SweptCell): boolean => found.kind !== 'container' && found.isMeantToFail === true;

function notCompiled(cell: SweptCell, why: string, message: string): CellResult {
  if (isMeantToFail(cell)) return unvalidated('not-applicable', 'meant-to-fail', message);
  if (cell.found.kind === 'source' && cell.found.hasIncluder)
    return unvalidated('not-applicable', 'needs-includer', message);
  return { ...unvalidated('not-reached', why, message), finding: 'fails-everywhere' };
}

function resultOfSharedFailure(cell: SweptCell, finding: Finding & { kind: 'fails-everywhere' }): CellResult {
  const { refusal, control } = finding;
  // A source can be mended before it ships. A finished shader that is invalid has shipped.
  if (cell.shader.kind === 'container' && refusal.kind === 'rejected')
    return { ...failed(cell, refusal), finding: 'fails-everywhere' };
  const message = wordsOfSharedFailure(finding, !cell.pair.validator);
  if (control.kind === 'crashed')
    return { ...unvalidated('not-reached', WHY_OF_CONTROL.crashed, message), finding: 'fails-everywhere' };
  return notCompiled(cell, WHY_OF_CONTROL[control.kind], message);
}

function resultOfObstacle({ shader, pair }: SweptCell, finding: Extract<Finding, { why: unknown }>): CellResult {
  const { kind, why } = finding;
  const message = wordsOfObstacle(why);
  const canBeRestamped =
    why.kind === 'stamp-too-new' &&
    shader.kind === 'container' &&
    !modelAbove(pair.ceilings, pair.ceilings.validator, targetOfShader(shader)?.shaderModel);
  const remedy = canBeRestamped ? ` Compile it with -validator-version ${pair.connection.stamp}.` : '';
  return unvalidated(kind, why.kind, message + remedy);
}

function hashWarnings({ found, shader }: SweptCell, signed: Buffer): string[] | undefined {
  const fault = shader.kind === 'container' ? hashFaultOf(shader.bytes, signed) : undefined;
  return fault && [`${found.name}: ${HASH_WARNINGS[fault]}`];
}

/** What a finding makes of a sweep's cell. */
export async function resultOf(cell: SweptCell, finding: Finding, options: ExplainOptions): Promise<CellResult> {
  switch (finding.kind) {
    case 'validated': {
      const warnings = hashWarnings(cell, finding.accepted.container);
      return { status: 'PASS', validated: true, ending: 'validated', warnings };
    }
    case 'not-applicable':
    case 'not-reached':
      return resultOfObstacle(cell, finding);
    case 'break': {
      const diagnosis = await explain(cell.pair, finding.refusal, options);
      if (diagnosis.isIncomplete && options.searchesBytes) cell.onIncomplete?.();
      const fault = faultOfDiagnosis(cell.shader, finding.refusal, diagnosis);
      return withGate(cell, { ...failed(cell, finding.refusal), finding: 'break', ...fault });
    }
    case 'fails-everywhere':
      return resultOfSharedFailure(cell, finding);
    case 'uncontrolled':
      return finding.refusal.kind === 'does-not-compile'
        ? notCompiled(cell, 'does-not-compile', `It does not compile: ${wordsOfRefusal(finding.refusal)}`)
        : withGate(cell, failed(cell, finding.refusal));
    case 'undecided': {
      const why = finding.timedOut === 'pair' ? 'timed-out' : 'control-timed-out';
      return unvalidated('undecided', why, wordsOfUndecided(finding));
    }
  }
}

/** The shader's own file, where its cell is named after another. */
export function sourceOf({ found, shader }: Omit<SweptCell, 'pair'>): string | undefined {
  const first = shader.kind === 'link' ? shader.libraries[0] : shader;
  const file = first?.kind === 'source' && 'file' in first.source ? first.source.file : found.file;
  return file === found.file ? undefined : nameOfPath(file);
}
