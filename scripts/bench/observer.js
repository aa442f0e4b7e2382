// Loaded into the command that is being measured. It writes what only that process can know.
import { subscribe } from 'node:diagnostics_channel';
import { writeFileSync } from 'node:fs';

let libraryMilliseconds = 0;

subscribe('dxc-backcompat:library-milliseconds', (milliseconds) => (libraryMilliseconds += Number(milliseconds)));

process.on('exit', () => {
  const observed = { librarySeconds: libraryMilliseconds / 1000, peakMegabytes: process.resourceUsage().maxRSS / 1024 };
  writeFileSync(process.env.BACKCOMPAT_BENCH_FILE ?? '', JSON.stringify(observed));
});
