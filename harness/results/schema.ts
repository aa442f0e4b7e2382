import { z } from 'zod';
import type { ShaderRecord } from '../check/shader.js';

export const FORMAT_VERSION = 1;

export const MAX_SHARDS = 10_000;

export const STATUSES = ['PASS', 'FAIL', 'XFAIL', 'XPASS', 'UNSUPPORTED', 'UNRESOLVED', 'TIMEOUT', 'CRASH'] as const;

export const ENDINGS = ['validated', 'failed', 'not-applicable', 'not-reached', 'undecided'] as const;

export const FAILURES = ['rejected', 'output-differs', 'does-not-compile', 'crashed', 'timed-out'] as const;

const binarySchema = z.object({
  path: z.string(),
  sha256: z.string(),
  source: z.string().describe('Where it came from: github, mirror, import, npm:<package> or local'),
});

const compilerSchema = z.object({
  name: z.string(),
  kind: z.enum(['executable', 'library']),
  version: z.string().describe('How the compiler describes itself'),
  binaries: z.array(binarySchema).describe('The file of that kind first, then the other'),
  hasCurrent: z.boolean().describe('An external validator was built or shipped with it'),
  build: z
    .object({ commit: z.string(), id: z.string(), sha256: z.string().describe('Of the downloaded artifact') })
    .optional()
    .describe("For a compiler from DXC's own CI"),
  note: z.string().optional().describe('Shown wherever the name is, such as "not a Microsoft release"'),
});

const pairSchema = z.object({
  compiler: z.string(),
  validator: z.string().describe('internal, current, a release such as 1.8.2502, or the path of an unknown library'),
  state: z.enum(['proved', 'unavailable', 'unproved']),
  route: z.enum(['env', 'flag', 'side-by-side', 'host']).optional(),
  reason: z.string().optional().describe('Why the pair is not proved'),
  remedy: z.string().optional().describe('The way out'),
  proof: z.string().optional().describe('What showed that this library validates'),
  released: z.boolean().optional().describe('The validator is a pinned release'),
  validatorVersion: z.string().optional(),
  shaderModel: z.string().optional().describe('The newest that this pair is given'),
  library: binarySchema.optional().describe('The validator; absent for internal'),
  engine: z.enum(['executable', 'library']).optional().describe('What compiled the shaders'),
  notes: z.array(z.string()).optional(),
});

const sourceSchema = z.union([
  z.object({ file: z.string() }),
  z.object({ name: z.string(), text: z.string(), includes: z.record(z.string(), z.string()).optional() }),
]);

const shaderSchema: z.ZodType<ShaderRecord> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('source'), source: sourceSchema, options: z.array(z.string()) }),
  z.object({ kind: z.literal('container') }),
  z.object({ kind: z.literal('link'), libraries: z.array(z.lazy(() => shaderSchema)), options: z.array(z.string()) }),
]);

/** What a cell says of a failure. A test with several compiles can have several. */
const faultSchema = z.object({
  failure: z.enum(FAILURES).optional().describe('How it failed. Only "rejected" means that a validator refused it'),
  message: z.string().optional().describe("The validator's errors, one a line; else why it failed or did not run"),
  cause: z.string().optional().describe('On a break: an id of the fault, the same on every release and route'),
  explanation: z.string().optional().describe('On a break: what differs'),
  command: z.string().optional().describe('The command that failed'),
  output: z.string().optional().describe('What that command printed, shortened'),
  line: z.number().int().optional(),
  shader: shaderSchema.optional().describe('On a break: what was compiled, with the paths of the machine that ran'),
  known: z
    .object({
      reason: z.string(),
      link: z.string().optional(),
      unconfirmed: z.boolean().optional().describe('One of the two causes names only the part, so they may differ'),
    })
    .optional()
    .describe('The known-failures entry that covers it'),
  gate: z.string().optional().describe('The version gate in the test that makes a rejection expected'),
});

export const cellSchema = z.object({
  compiler: z.string(),
  validator: z.string(),
  test: z.string().describe('Stable across machines, with forward slashes'),
  status: z.enum(STATUSES),
  validated: z.boolean().describe("At least one command handed a shader to the pair's validator"),
  finding: z.enum(['break', 'fails-everywhere']).optional(),
  ending: z.enum(ENDINGS).optional().describe('How the shader ended. Results of 0.1.0 may lack it'),
  why: z.string().optional().describe('For not-applicable, not-reached and undecided: the reason, as an id'),
  hint: z.string().optional().describe('For not-reached: the option that would help, such as -I inc'),
  assumed: z.array(z.string()).optional().describe('What a sweep assumed in order to compile it'),
  variation: z.string().optional().describe('With --vary: how this compile differs from the shader as it was found'),
  ...faultSchema.shape,
  otherBreaks: z.array(faultSchema).optional().describe('Breaks in the other compiles of the same test'),
  reproduce: z.string().optional().describe('A command line that runs this cell again'),
  file: z.string().optional().describe('On a failure: the test file, relative to the working folder when below it'),
  source: z.string().optional().describe("The shader's own file, where the cell is named after a script or a project"),
  precompiled: z.boolean().optional().describe('It is a finished container, so the compiler had no part in it'),
  sourceBytes: z.number().int().optional().describe('On a failure: the size of the shader'),
  stage: z.string().optional().describe('The first part of the target profile: ps, cs, lib, ...'),
  shaderModel: z.string().optional(),
  reused: z.boolean().optional(),
  ranAt: z.iso.datetime().optional().describe('On a cell that an earlier run made: when that run started'),
  warnings: z
    .array(z.string())
    .optional()
    .describe('Checks that do nothing, as file:line: text; a container that is unsigned, or whose hash is stale'),
  durationMs: z.number().optional(),
});

export const CHANGES = [
  'new',
  'fixed',
  'still-failing',
  'newly-skipped',
  'no-longer-validated',
  'added',
  'removed',
] as const;

const pairName = { compiler: z.string(), validator: z.string() };
const cellName = { ...pairName, test: z.string() };

const comparisonSchema = z.object({
  baselineStartedAt: z.iso.datetime(),
  changes: z
    .array(
      z.object({
        ...cellName,
        change: z.enum(CHANGES),
        oldCauses: z
          .array(z.string())
          .optional()
          .describe('For a new failure: those of its causes that the baseline had too'),
      }),
    )
    .describe('Cells that are not listed are unchanged'),
  validated: z
    .array(z.object({ ...pairName, before: z.number().int(), now: z.number().int() }))
    .describe('For each pair of the baseline: how many tests reached the validator'),
});

const nightSchema = z.object({
  startedAt: z.iso.datetime(),
  pairs: z
    .array(z.object({ ...pairName, passed: z.number().int(), validated: z.number().int(), failed: z.number().int() }))
    .describe('The pairs that were proved'),
});

const historySchema = z.object({
  nights: z.array(nightSchema).describe('Earlier runs, oldest first'),
  onsets: z
    .array(
      z.object({
        ...cellName,
        cause: z.string().optional(),
        since: z.iso.datetime(),
        orEarlier: z.boolean().describe('No earlier run shows the pair without this failure'),
      }),
    )
    .describe('For each failure, known ones too: the run in which it began'),
});

export const resultsSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  toolVersion: z.string(),
  command: z.enum(['run', 'sweep']),
  startedAt: z.iso.datetime(),
  durationMs: z.number(),
  machine: z.object({ platform: z.string(), node: z.string(), jobs: z.number().int() }),
  interrupted: z.boolean(),
  allowMissing: z.boolean(),
  minValidated: z.number().min(0).max(100).optional().describe('In a sweep: --min-validated, in percent'),
  filters: z.array(z.string()).describe('The flags that left tests out, such as --filter and --rerun-failed'),
  rerun: z
    .object({ startedAt: z.iso.datetime(), filters: z.array(z.string()), interrupted: z.boolean() })
    .optional()
    .describe('With --rerun-failed: the first run, whose other cells are kept'),
  shards: z
    .object({
      count: z.number().int().min(1).max(MAX_SHARDS),
      present: z.array(z.number().int().min(1)),
      merged: z.boolean().optional().describe('These stand for the whole run, so the other shards are missing'),
    })
    .optional()
    .describe('Which of the shards, counted from 1, these results hold; absent when they are whole'),
  defaultReleases: z.array(z.string()).describe("The manifest's default releases"),
  suite: z.object({
    names: z.array(z.string()),
    shipped: z.boolean().optional().describe('No suite was named, so the shipped one ran'),
    digest: z.string().describe('SHA-256 over the names and contents of the tests, the same on every machine'),
    tests: z.number().int(),
    roots: z.array(z.string()).optional().describe('The absolute paths that were asked for, on the machine that ran'),
    options: z.array(z.string()).optional().describe("A sweep's options that change what is compiled"),
    inputs: z
      .record(z.string(), z.string())
      .optional()
      .describe('The SHA-256 of each file that the compiles read and the digest does not cover, by a portable name'),
    includes: z.array(z.string()).optional().describe('In a sweep: source files that are no shader by themselves'),
  }),
  compilers: z.array(compilerSchema),
  pairs: z.array(pairSchema),
  cells: z.array(cellSchema),
  carried: z
    .array(cellSchema)
    .optional()
    .describe(
      "The baseline's cells that got no answer in this run. They count for nothing here, and serve the next run",
    ),
  comparison: comparisonSchema.optional().describe('With --baseline'),
  history: historySchema.optional().describe('With --history or --baseline'),
});

export const FAULT_FIELDS = faultSchema.keyof().options;

export type Status = (typeof STATUSES)[number];
export type BinaryRecord = z.infer<typeof binarySchema>;
export type CompilerRecord = z.infer<typeof compilerSchema>;
export type PairRecord = z.infer<typeof pairSchema>;
export type Cell = z.infer<typeof cellSchema>;
export type Fault = z.infer<typeof faultSchema>;
export type Ending = (typeof ENDINGS)[number];
export type Failure = (typeof FAILURES)[number];
export type Results = z.infer<typeof resultsSchema>;
export type Change = (typeof CHANGES)[number];
export type Comparison = z.infer<typeof comparisonSchema>;
export type Night = z.infer<typeof nightSchema>;
export type History = z.infer<typeof historySchema>;
export type Onset = History['onsets'][number];
export type PairName = Pick<Cell, 'compiler' | 'validator'>;
export type CellName = Pick<Cell, 'compiler' | 'validator' | 'test'>;
