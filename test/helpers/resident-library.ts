import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { optionValue, parseDxcArguments } from '../../harness/dxc/arguments.js';
import { openStore } from '../../harness/fetch/store.js';
import { Host } from '../../harness/host/host.js';
import { runDxcWithValidator } from '../../harness/library-driver/named-validator.js';
import { Deadline } from '../../harness/support/deadline.js';
import { once } from '../../harness/support/once.js';
import { commandResult } from '../../harness/support/process.js';
import { chooseCompiler } from '../../harness/toolchain/find-compiler.js';

/**
 * Answers dxc's command lines on a real library that stays loaded until the test ends, so that a stand-in compiler
 * does not start Wine for each call. Its loopback port is written to `portFile`.
 */
export function serveLibrary(name, portFile) {
  const stopper = new AbortController();
  const host = new Host({ store: openStore(), jobs: 1, signal: stopper.signal, note: () => {} });
  const library = once(async () => (await chooseCompiler(host.store.manifest, name).open(host, 'library')).library());

  async function compile({ args, cwd, variable = '' }) {
    const [compiler, parsed] = [await library(), parseDxcArguments(args, cwd)];
    const validator = optionValue(parsed, 'dxil-dll-path') ?? variable;
    return Deadline.run(Infinity, stopper.signal, (deadline) =>
      runDxcWithValidator({ compiler, cwd, deadline }, parsed, validator),
    );
  }

  const server = createServer({ allowHalfOpen: true }, async (socket) => {
    // The tool may end the stand-in before it has its answer.
    socket.on('error', () => {});
    const { exitCode, stdout, stderr } = await json(socket.iterator({ destroyOnReturn: false }))
      .then(compile)
      .catch((error) => commandResult(2, '', `error: ${error.message}\n`));
    socket.end(JSON.stringify({ exitCode, stdout: stdout.toString('base64'), stderr: stderr.toString('base64') }));
  });
  server.listen(0, '127.0.0.1', () => writeFileSync(portFile, String(server.address().port)));
  onTestFinished(async () => {
    server.close();
    stopper.abort();
    await host.close();
  });
}
