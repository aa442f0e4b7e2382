import { readContainerHeader } from '../../support/container.js';
import { UnsupportedError } from '../../support/errors.js';
import { commandResult, type CommandResult } from '../../support/process.js';
import { asProcess, readInput, type Place } from './invocation.js';

/** Of dxa, only `-listparts` on a shader. */
export function runDxa(place: Place, args: readonly string[]): Promise<CommandResult> {
  return asProcess('dxa', () => {
    const [input, ...others] = args.filter((word) => word !== '-listparts');
    const isListing = args.includes('-listparts') && input !== undefined && others.length === 0;
    const header = isListing ? readContainerHeader(readInput(place, input)) : undefined;
    if (header?.kind !== 'dxil') {
      throw new UnsupportedError('dxa is needed; a compiler library does only -listparts, on a shader.');
    }
    const lines = [...header.parts].map(([name, part], index) => `#${index} - ${name} (${part.length} bytes)\n`);
    return Promise.resolve(commandResult(0, `Part count: ${lines.length}\n${lines.join('')}`));
  });
}
