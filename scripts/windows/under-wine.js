import { reportFailure } from '../../dist/cli/failure.js';
import { interruption } from '../../dist/cli/interruption.js';
import { toGuestPath } from '../../dist/host/platform.js';
import { Scratch } from '../../dist/support/scratch.js';
import { SetupError } from '../setup/checkout.js';
import { windowsEnvironment } from './environment.js';
import { installWindows } from './install.js';
import { relay } from './relay.js';

/**
 * Runs a task in Node for Windows, straight from this checkout, and gives its exit status.
 * @param {import('./main.js').Task} task
 */
export async function runUnderWine({ program, args, folder, isTest }) {
  const given = { ...process.env };
  // They are meant for the command, which also reports a bad one. The set-up must work whatever they say.
  for (const name of Object.keys(given)) if (name.startsWith('BACKCOMPAT_')) delete process.env[name];
  try {
    const scratch = new Scratch();
    const signal = interruption.signal();
    const windows = await installWindows({ home: given.BACKCOMPAT_WINDOWS_HOME, isTest, scratch, signal });
    signal.throwIfAborted();
    return await relay(windows.wine.program, [windows.node, toGuestPath('windows', program), ...args], {
      cwd: folder,
      env: { ...windowsEnvironment(given, windows), ...scratch.environment },
      scratch,
    });
  } catch (error) {
    if (error instanceof SetupError) throw error;
    return reportFailure(error);
  }
}
