import path from 'node:path';
import { HostedCompiler } from '../host/hosted-compiler.js';
import { REJECTION_HEADING } from '../dxc/rejection.js';
import { UserError } from '../support/errors.js';
import { describeResult, outputOf, type Tools } from '../toolchain/call.js';
import type { Compiler } from '../toolchain/compiler.js';
import type { Executable } from '../toolchain/executable.js';
import { libraryTools } from '../library-driver/tools.js';
import { markCopy, type MarkedCopy } from '../toolchain/mark.js';
import { probeCompile, type Probe } from '../toolchain/probe.js';

export interface RuleResult {
  rule: string;
  state: 'holds' | 'broken' | 'not tried';
  /** What the compiler did instead, or why it was not tried. */
  detail?: string;
}

type Observation = Omit<RuleResult, 'rule'>;

/** How a validator is named to the compiler. */
interface Naming {
  option?: string;
  variable?: string;
}

const RULES = {
  option: '-dxil-dll-path chooses the validator',
  variable: 'DXC_DXIL_DLL_PATH chooses the validator',
  precedence: 'the option beats the variable',
  empty: 'an empty path means the internal validator',
  absolute: 'a relative path is an error',
  missing: 'a missing file is an error',
  warning: 'an external validator draws a warning that names it',
  api: 'the API does not read the variable',
  select: '-select-validator is gone',
} as const;

type Observations = Partial<Record<keyof typeof RULES, Observation>>;

const notTried = (detail: string): Observation => ({ state: 'not tried', detail });
const prints = ({ result }: Probe, text: string): boolean => outputOf(result).includes(text);
const wasRefused = ({ result }: Probe): boolean => result.exitCode !== 0 && !result.crash;

function observed(holds: boolean, probe: Probe): Observation {
  return holds ? { state: 'holds' } : { state: 'broken', detail: describeResult(probe.result) };
}

/** Each rule is tried by every way of naming that works: an unknown option is an error whatever follows it. */
async function tryCommandLine(executable: Executable, first: MarkedCopy, second: MarkedCopy): Promise<Observations> {
  const { host } = executable;
  const compile = (shader: 'valid' | 'invalid', { option, variable }: Naming): Promise<Probe> => {
    const args = option === undefined ? [] : ['-dxil-dll-path', option];
    return probeCompile(host, (call) => executable.run(call, variable), shader, args);
  };
  const chooses = async (naming: Naming): Promise<Observation> => {
    const probe = await compile('invalid', naming);
    const isIgnored = prints(probe, REJECTION_HEADING) && !prints(probe, first.mark);
    return isIgnored
      ? { state: 'broken', detail: 'another validator answered' }
      : observed(prints(probe, first.mark), probe);
  };
  const observations = {
    option: await chooses({ option: first.file }),
    variable: await chooses({ variable: first.file }),
  };
  const ways = (['option', 'variable'] as const).filter((way) => observations[way].state === 'holds');
  const byEachWay = async (attempt: (way: keyof Naming) => Promise<Observation>): Promise<Observation> => {
    if (ways.length === 0) return notTried('neither the option nor the variable works');
    const all = await Promise.all(ways.map(attempt));
    return all.find(({ state }) => state === 'broken') ?? { state: 'holds' };
  };
  const refuses = (file: string): Promise<Observation> =>
    byEachWay((way) => compile('valid', { [way]: file }).then((probe) => observed(wasRefused(probe), probe)));
  return {
    ...observations,
    precedence:
      ways.length === 2
        ? await chooses({ option: first.file, variable: second.file })
        : notTried('it needs both to work'),
    empty: await byEachWay(async (way) => {
      const probe = await compile('invalid', { variable: second.file, [way]: '' });
      return observed(prints(probe, REJECTION_HEADING) && !prints(probe, second.mark), probe);
    }),
    absolute: await refuses(path.relative(host.scratch.folder, first.file)),
    missing: await refuses(path.join(host.scratch.newPath(), path.basename(first.file))),
    warning: await byEachWay(async (way) => {
      const probe = await compile('valid', { [way]: first.file });
      const lines = outputOf(probe.result).split('\n');
      const hasWarned = lines.some((line) => /warning/i.test(line) && line.includes(path.basename(first.file)));
      return hasWarned ? { state: 'holds' } : { state: 'broken', detail: 'no such warning was printed' };
    }),
  };
}

async function tryApi({ host, layout }: Compiler, { file, mark }: MarkedCopy): Promise<Observation> {
  if (!layout.library) return notTried('no dxcompiler library was found');
  try {
    const library = await HostedCompiler.loadUnguarded(host, layout.platform, layout.library, file);
    const probe = await probeCompile(host, libraryTools(library), 'invalid');
    return observed(prints(probe, REJECTION_HEADING) && !prints(probe, mark), probe);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return notTried(error.message);
  }
}

async function trySelectValidator(compiler: Compiler, executable: Executable | undefined): Promise<Observation> {
  const tools: Tools = executable ? (call) => executable.run(call) : libraryTools(await compiler.library());
  const probe = await probeCompile(compiler.host, tools, 'valid', ['-select-validator', 'auto']);
  return wasRefused(probe) ? { state: 'holds' } : { state: 'broken', detail: 'it is still accepted' };
}

/** Holds a compiler to the proposal by trying each rule, with marked copies of a validator that it can load. */
export async function checkProposal(compiler: Compiler, validatorFile: string | undefined): Promise<RuleResult[]> {
  const executable = compiler.layout.executable ? (await compiler.executable()).isolated : undefined;
  const mark = async (): Promise<MarkedCopy | undefined> =>
    validatorFile === undefined ? undefined : markCopy(validatorFile, compiler.host.scratch);
  const [first, second] = [await mark(), await mark()];
  const observations: Observations = {
    ...(executable && first && second && (await tryCommandLine(executable, first, second))),
    api: first && (await tryApi(compiler, first)),
    select: await trySelectValidator(compiler, executable),
  };
  const obstacle = notTried(first ? 'it needs a dxc executable' : 'no validator library of its platform is at hand');
  return Object.entries(RULES).map(([key, rule]) => ({
    rule,
    ...(observations[key as keyof Observations] ?? obstacle),
  }));
}
