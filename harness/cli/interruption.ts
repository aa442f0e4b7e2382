import { ExitStatus } from '../support/exit-status.js';

const controller = new AbortController();
let isListening = false;
let requestedAt = 0;

// npm passes Ctrl-C on to a child that has had it from the terminal already.
const ECHO_MILLISECONDS = 1_000;

function onSignal(): void {
  if (!controller.signal.aborted) {
    requestedAt = Date.now();
    controller.abort(new Error('Interrupted.'));
  } else if (Date.now() - requestedAt > ECHO_MILLISECONDS) process.exit(ExitStatus.interrupted);
}

export const interruption = {
  /** From now on Ctrl-C aborts this signal, so that the command can tidy up. A second one ends it at once. */
  signal(): AbortSignal {
    if (!isListening) for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, onSignal);
    isListening = true;
    return controller.signal;
  },
  wasRequested: (): boolean => controller.signal.aborted,
};
