import picocolors from 'picocolors';
import { isTerminal } from './status-line.js';

export type Colours = ReturnType<typeof picocolors.createColors>;

/** The library's own test is true in any CI and on Windows, even when the output goes to a file. */
export function wantsColour(stream: NodeJS.WriteStream, environment = process.env): boolean {
  if (environment.NO_COLOR) return false;
  if (environment.FORCE_COLOR) return !['0', 'false'].includes(environment.FORCE_COLOR);
  return isTerminal(stream, environment);
}

export function createColours(isEnabled: boolean): Colours {
  return picocolors.createColors(isEnabled);
}
