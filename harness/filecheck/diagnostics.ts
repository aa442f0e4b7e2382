import { ExitStatus } from '../support/exit-status.js';
import { endOfLine, fromByteString, lineOf, type Place } from './source.js';

// Metadata can make one line of a disassembly very long.
const SHOWN_EACH_SIDE = 400;
const TAB_STOP = 8;

/** Ends a check early. The message is complete, as it is to be printed. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly exitCode: 1 | 2 = ExitStatus.badInput,
    readonly warnings: string[] = [],
  ) {
    super(message);
  }
}

function expandTabs(text: string): string {
  return text.split('\t').reduce((left, right) => left + ' '.repeat(TAB_STOP - (left.length % TAB_STOP)) + right);
}

/** `file:line:column: severity: message`, then the line, then a caret. */
export function diagnostic(place: Place, severity: 'error' | 'note', message: string): string {
  const { source, offset } = place;
  const head = source.text.slice(0, offset);
  const before =
    head
      .slice(head.lastIndexOf('\n') + 1)
      .split('\r')
      .at(-1) ?? '';
  const after = source.text.slice(offset, endOfLine(source.text, offset));
  const left = fromByteString(before.length > SHOWN_EACH_SIDE ? `...${before.slice(-SHOWN_EACH_SIDE)}` : before);
  const right = fromByteString(after.length > SHOWN_EACH_SIDE ? `${after.slice(0, SHOWN_EACH_SIDE)}...` : after);
  const heading = `${source.name}:${lineOf(place)}:${before.length + 1}: ${severity}: ${message}`;
  return `${heading}\n${expandTabs(left + right)}\n${' '.repeat(expandTabs(left).length)}^\n`;
}

/** A check that does not do what it seems to. Line 0 is the command line. */
export interface Warning {
  line: number;
  message: string;
}

/** Each once, in order, as `file:line: text`. */
export function formatWarnings(file: string, warnings: readonly Warning[]): string[] {
  const inOrder = warnings.toSorted((left, right) => left.line - right.line);
  return [...new Set(inOrder.map(({ line, message }) => `${file}:${Math.max(line, 1)}: ${message}`))];
}

/** A pattern past a limit gets no verdict. */
export function limitRefusal(place: Place, reason: string): Refusal {
  return new Refusal(
    diagnostic(place, 'error', `this pattern ${reason}. Simplify it, or split it over several checks.`),
  );
}
