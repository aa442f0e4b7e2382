import { readParts } from '../dxc/container.js';
import { UnsupportedError } from '../support/errors.js';
import { commandResult, type CommandResult } from '../support/process.js';
import { asProcess, readInput, type Place } from './library-call.js';

/** Of dxa, only `-listparts` on a container. */
export function runDxa(place: Place, args: readonly string[]): Promise<CommandResult> {
  return asProcess('dxa', () => {
    const [input, ...others] = args.filter((word) => word !== '-listparts');
    const isListing = args.includes('-listparts') && input !== undefined && others.length === 0;
    const parts = isListing ? readParts(readInput(place, input)) : undefined;
    if (typeof parts !== 'object') {
      throw new UnsupportedError('dxa is needed; a compiler library does only -listparts, on a container.');
    }
    const lines = [...parts].map(([name, part], index) => `#${index} - ${name} (${part.length} bytes)\n`);
    return Promise.resolve(commandResult(0, `Part count: ${lines.length}\n${lines.join('')}`));
  });
}
