import { selectShard } from '../../harness/results/shard.js';

export const RDAT = "error: Container part 'Runtime Data (RDAT)' does not match expected for module.";
export const PSV = "error: Container part 'Pipeline State Validation' does not match expected for module.";
export const FLAGS = 'error: Flags must match usage.';

export function derivatives(name = 'main', launch = 'coalescing') {
  return [
    `Function: ${name}: error: Entry function performs some operation that is incompatible with the shader stage or other entry properties.  See other errors for details.`,
    `Function: ${name}: error: Function called from ${launch} launch node shader uses derivatives; only broadcasting launch supports derivatives.`,
  ].join('\n');
}

export const FUZZ = { seed: 20_260_821, numRuns: Number(process.env.BACKCOMPAT_FUZZ_RUNS ?? 100) };

export function pass(test, validator = '1.8.2502', more = {}) {
  return { compiler: 'dxc', validator, test, status: 'PASS', validated: true, ...more };
}

export function broken(test, validator = '1.8.2502', more = {}) {
  return pass(test, validator, { status: 'FAIL', finding: 'break', failure: 'rejected', message: RDAT, ...more });
}

export function skipped(test, validator = '1.8.2502', more = {}) {
  const why = { ending: 'not-applicable', why: 'model-too-new', message: 'Too new.' };
  return pass(test, validator, { status: 'UNSUPPORTED', validated: false, ...why, ...more });
}

export function notReached(test, validator = '1.8.2502', more = {}) {
  const why = { ending: 'not-reached', why: 'does-not-compile', message: 'It does not compile.' };
  return skipped(test, validator, { ...why, ...more });
}

export function undecided(test, validator = '1.8.2502', more = {}) {
  return skipped(test, validator, { ending: 'undecided', why: 'control-timed-out', message: 'Timed out.', ...more });
}

export function proved(validator, more = {}) {
  const released = /^\d/.test(validator);
  const library =
    validator === 'internal'
      ? undefined
      : { path: `/cache/${validator}/dxil.dll`, sha256: `hash of ${validator}`, source: 'github' };
  return { compiler: 'dxc', validator, state: 'proved', route: 'host', released, ...(library && { library }), ...more };
}

export function unavailable(validator, more = {}) {
  const why = { reason: `No source has ${validator}.`, remedy: 'Import it.' };
  return { compiler: 'dxc', validator, state: 'unavailable', released: true, ...why, ...more };
}

export function compiler(name = 'dxc', more = {}) {
  const binaries = [{ path: `/build/${name}`, sha256: `hash of ${name}`, source: 'local' }];
  return { name, kind: 'library', version: '1.9.0.1', binaries, hasCurrent: false, ...more };
}

/** Results around these cells. Each pair that has a cell is proved; `missing` adds others. */
export function resultsOf(cells, { missing = [], ...more } = {}) {
  const pairs = new Map(
    cells.map((cell) => [`${cell.compiler} ${cell.validator}`, proved(cell.validator, { compiler: cell.compiler })]),
  );
  return {
    formatVersion: 1,
    toolVersion: '0.1.0',
    command: 'run',
    startedAt: '2026-03-10T02:00:00.000Z',
    durationMs: 1500,
    machine: { platform: 'linux-x64', node: '20.19.0', jobs: 2 },
    interrupted: false,
    allowMissing: false,
    filters: [],
    defaultReleases: ['1.8.2502'],
    suite: { names: ['suites'], digest: 'digest of the suite', tests: new Set(cells.map((cell) => cell.test)).size },
    compilers: [...new Set(cells.map((cell) => cell.compiler))].map((name) => compiler(name)),
    pairs: [...pairs.values(), ...missing],
    cells,
    ...more,
  };
}

export function onDay(day, cells, more = {}) {
  return resultsOf(cells, { startedAt: `2026-03-${String(day).padStart(2, '0')}T02:00:00.000Z`, ...more });
}

export function shardsOf(results, count) {
  return Array.from({ length: count }, (_, place) => ({
    ...results,
    shards: { count, present: [place + 1] },
    cells: selectShard(results.cells, { index: place + 1, count }),
  }));
}

/** Everything that some format could take for its own syntax. */
export const HOSTILE = [
  '<script>window.hacked = 1</script>',
  '</script><img src=x onerror="window.hacked = 1"><!--',
  'a|b \\| `c` ``` [x](http://example.invalid) *d*',
  ']]> &amp; "quoted" \'too\'',
  '::error::first\n::error::second\r  ::set-output name=a::b',
  '##[error]old ##vso[task.complete]',
  'controls \0\x07\x1b[31m\x85\u202e\ud800\uffff %0A,:',
];

/** Results in which every text that comes from a user or a compiler is `text`. */
export function resultsSaying(text) {
  const name = { compiler: text };
  const details = {
    ...name,
    message: text,
    output: text,
    command: text,
    reproduce: text,
    file: text,
    line: 3,
    stage: text,
    shaderModel: text,
  };
  const cells = [
    broken(text, text, { ...details, warnings: [text] }),
    broken(`${text} known`, text, { ...details, status: 'XFAIL', known: { reason: text, link: text } }),
    pass(`${text} stale`, text, { ...name, status: 'XPASS', known: { reason: text } }),
    pass(`${text} unvalidated`, text, { ...name, validated: false }),
    skipped(`${text} skipped`, text, details),
  ];
  const library = { path: text, sha256: text, source: text };
  return resultsOf(cells, {
    filters: [text],
    suite: { names: [text], digest: text, tests: cells.length, includes: [text] },
    compilers: [compiler(text, { note: text, version: text })],
    pairs: [
      proved(text, { ...name, library, proof: text, notes: [text] }),
      unavailable('1.6.2112', { ...name, reason: text, remedy: text }),
    ],
    comparison: {
      baselineStartedAt: '2026-03-09T02:00:00.000Z',
      changes: [
        { ...name, validator: text, test: text, change: 'new' },
        { ...name, validator: text, test: `${text} gone`, change: 'removed' },
      ],
      validated: [{ ...name, validator: text, before: 9, now: 3 }],
    },
  });
}

const VALIDATORS = ['internal', '1.6.2112', '1.7.2308', '1.8.2502', '1.8.2505.1'];
const STAGES = ['vs', 'ps', 'cs', 'gs', 'hs', 'ds', 'lib', 'ms', 'as'];

/** Five pairs; every 25th test breaks on the last, and the oldest takes shader models up to 6.6. */
export function largeResults(cellCount) {
  const cells = Array.from({ length: cellCount }, (_, index) => {
    const number = Math.floor(index / VALIDATORS.length);
    const validator = VALIDATORS[index % VALIDATORS.length];
    const test = `group-${number % 40}/shader-${String(number).padStart(5, '0')}.hlsl`;
    const target = { stage: STAGES[number % STAGES.length], shaderModel: `6.${number % 8}` };
    if (validator === '1.6.2112' && number % 8 === 7) return skipped(test, validator, target);
    if (validator !== '1.8.2505.1' || number % 25 !== 0) return pass(test, validator, target);
    const failure = {
      output: `output of ${test}\n`.repeat(20),
      reproduce: `dxc-backcompat run ${validator} --filter ${test}`,
    };
    return broken(test, validator, { ...target, ...failure, message: number % 100 ? RDAT : FLAGS });
  });
  return resultsOf(cells);
}
