import { withoutCommands } from '../report/escape.js';
import { InputError, UserError, codeOf, messageOf } from '../support/errors.js';
import { ExitStatus } from '../support/exit-status.js';
import { interruption } from './interruption.js';

const SYSTEM_REMEDIES: Record<string, string> = {
  ENOSPC: 'The disk is full. Free some space, or choose another place with --out, --cache or TMPDIR.',
  EDQUOT: 'The disk quota is used up. Free some space, or choose another place with --out, --cache or TMPDIR.',
  EROFS: 'That place is read-only. Choose another with --out, --cache or TMPDIR.',
  EACCES: 'Check its permissions, or choose another place with --out, --cache or TMPDIR.',
  EPERM: 'Check its permissions, or choose another place with --out, --cache or TMPDIR.',
};

function remedyFor(error: unknown): string | undefined {
  if (error instanceof UserError) return error.remedy;
  return (
    SYSTEM_REMEDIES[codeOf(error) ?? ''] ??
    'This was not foreseen. Set BACKCOMPAT_DEBUG=1 to see where it happened, and report it.'
  );
}

/** Prints why a command ended early, and gives its exit status. */
export function reportFailure(error: unknown): ExitStatus {
  if (interruption.wasRequested()) {
    console.error('Interrupted.');
    return ExitStatus.interrupted;
  }
  console.error(withoutCommands([`error: ${messageOf(error)}`, remedyFor(error)].filter(Boolean).join('\n')));
  if (process.env.BACKCOMPAT_DEBUG) console.error(error);
  return error instanceof InputError ? ExitStatus.badInput : ExitStatus.incomplete;
}
