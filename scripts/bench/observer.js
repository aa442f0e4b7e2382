// Loaded into the command that is being measured, and into npm before it. It writes what only the command can know.
import { subscribe } from 'node:diagnostics_channel';
import { writeFileSync } from 'node:fs';

const seen = { librarySeconds: 0, workerMegabytes: 0 };

subscribe('dxc-backcompat:worker-reply', (message) => {
  const { libraryMilliseconds, memoryBytes = 0 } = /** @type {import('../../dist/host/protocol.js').Reply} */ (message);
  seen.librarySeconds += libraryMilliseconds / 1000;
  seen.workerMegabytes = Math.max(seen.workerMegabytes, memoryBytes / 2 ** 20);
});

process.on('exit', () => {
  if (!process.argv[1]?.startsWith(process.env.BACKCOMPAT_BENCH_ROOT ?? '')) return;
  const observed = { ...seen, peakMegabytes: process.resourceUsage().maxRSS / 1024 };
  writeFileSync(process.env.BACKCOMPAT_BENCH_FILE ?? '', JSON.stringify(observed));
});
