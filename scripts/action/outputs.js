import { appendFileSync } from 'node:fs';
import { BAD_USAGE, SetupError } from '../setup/checkout.js';

/**
 * Sets outputs of a step on GitHub.
 * @param {Record<string, string | number | boolean>} outputs
 */
export function setOutputs(outputs) {
  const lines = Object.entries(outputs).map(([name, value]) => {
    // A second line would be read as another output.
    if (/[\r\n]/.test(String(value))) throw new SetupError(`error: ${name} must be one line.`, BAD_USAGE);
    return `${name}=${value}\n`;
  });
  if (process.env.GITHUB_OUTPUT) appendFileSync(process.env.GITHUB_OUTPUT, lines.join(''));
}
