import type { Finding } from '../check/finding.js';
import type { NotApplicable, NotReached, Refusal } from '../check/outcome.js';
import type { HashFault } from '../dxc/container-hash.js';
import { rulesOf, type ValidatorError } from '../dxc/rejection.js';

// Reasons travel as tagged values. Here they are put into words, once, as a cell is recorded.

export function wordsOfObstacle(why: NotApplicable | NotReached): string {
  switch (why.kind) {
    case 'model-too-new':
      return `Shader model ${why.shaderModel} is above this ${why.of}'s newest, ${why.newest}.`;
    case 'stamp-too-new':
      return `It is stamped for validator ${why.stamp}, which is newer than this one.`;
    case 'root-signature-alone':
      return `It is a root signature alone, which validators read from ${why.since} on.`;
    case 'bypasses-validator':
      return `It does not reach the validator, because of ${why.by}.`;
    case 'empty-library':
      return 'It compiles to a library with no function in it, so the validator saw no shader.';
    case 'unreadable-stamp':
      return 'Its bitcode is damaged, or names no validator version.';
    case 'compiler-cannot':
      return why.detail;
  }
}

function firstError(diagnostics: string): string {
  const lines = diagnostics.trim().split(/\r?\n/);
  const line = lines.find((each) => /\berror:/.test(each)) ?? lines.find((each) => each.includes('error')) ?? lines[0];
  return (line ?? '').replace(/^.*?error: /, '');
}

/** Without places, so that it is the same on every machine. */
export function wordsOfRefusal(refusal: Refusal): string {
  if (refusal.kind === 'rejected') return rulesOf(refusal.errors);
  return refusal.kind === 'does-not-compile' ? firstError(refusal.diagnostics) : (refusal.detail.split('\n')[0] ?? '');
}

function withPlace({ rule, location }: ValidatorError): string {
  return location ? `${location.file.split(/[\\/]/).at(-1)}:${location.line}: ${rule}` : rule;
}

/** For a source that the compiler's own validator does not accept either. */
export function wordsOfSharedFailure(
  { refusal, control }: Finding & { kind: 'fails-everywhere' },
  isOnControl: boolean,
): string {
  if (control.kind === 'does-not-compile') return `It does not compile: ${wordsOfRefusal(control)}`;
  if (control.kind !== 'rejected') return `The compiler did not finish: ${wordsOfRefusal(control)}`;
  const errors = [...new Set(control.errors.map(withPlace))].join('\n');
  return `The compiler's own validator rejects it${refusal.kind === 'rejected' && !isOnControl ? ' too' : ''}: ${errors}`;
}

export function wordsOfUndecided({ refusal, timedOut }: Finding & { kind: 'undecided' }): string {
  const words = wordsOfRefusal(refusal);
  if (timedOut === 'pair') return `Time ran out. ${words}`;
  return `It was not accepted, and time ran out on the compiler's own validator, so it may be a break: ${words}`;
}

export const HASH_WARNINGS: Record<HashFault, string> = {
  unsigned: 'it is unsigned, so Direct3D refuses it outside developer mode',
  bypass: 'it has the bypass hash and no signature, which only newer Direct3D runtimes take',
  preview: 'it has the preview hash, so Direct3D takes it only with experimental features on',
  stale: 'its hash is stale: it no longer fits its bytes, so Direct3D refuses it',
};
