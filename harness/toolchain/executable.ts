import path from 'node:path';
import { formatDxcArguments, mapPaths, parseDxcArguments } from '../dxc/arguments.js';
import { withoutValidators } from '../host/environment.js';
import type { Host } from '../host/host.js';
import { VALIDATOR_VARIABLE, needsWine, toGuestPath } from '../host/platform.js';
import { Deadline, TimeoutError } from '../support/deadline.js';
import { UnavailableError, UnsupportedError, messageOf } from '../support/errors.js';
import { isFile } from '../support/files.js';
import type { CommandResult, Environment } from '../support/process.js';
import type { Version } from '../dxc/version.js';
import { PROBE_SECONDS, describeResult, outputOf, plainCall, type Call } from './call.js';
import { encodingHint } from './encoding-hint.js';
import type { Layout } from './layout.js';

export interface VersionReport {
  text: string;
  version: Version;
  /** The compiler found a validator library by searching. */
  namesValidator: boolean;
}

const COMPILER_VERSION = /(?:dxcompiler[\w.]*: )(\d+\.\d+)/;
const VALIDATOR_MENTION = /; .*dxil\.(dll|so)/i;

/** Wine keeps only the low byte of a status, in which a crash and a rejection are alike. A rejection says why. */
export function looksLikeCrash({ args }: Pick<Call, 'args'>, result: CommandResult): boolean {
  if (result.exitCode === 0) return false;
  const output = outputOf(result);
  return output === '' ? !args.some((word) => /^[-/]Fe/.test(word)) : /^Internal compiler error: /m.test(output);
}

/** dxc and the tools beside it, as processes. */
export class Executable {
  constructor(
    readonly host: Host,
    readonly layout: Layout & { executable: string },
    /** For a staged copy: where the tools that were not copied are. */
    private readonly original?: Executable,
  ) {}

  /** The path of a tool, if this build has it. */
  find(name: string): string | undefined {
    const { executable, platform, isScript } = this.layout;
    if (name === 'dxc') return executable;
    const suffix = isScript ? path.extname(executable) : platform === 'windows' ? '.exe' : '';
    const file = path.join(path.dirname(executable), name + suffix);
    return isFile(file) ? file : undefined;
  }

  has(name: string): boolean {
    return this.find(name) !== undefined || (this.original?.has(name) ?? false);
  }

  /** The tool learns of no validator but `validatorFile`, which it gets in the variable. */
  async run(call: Call, validatorFile?: string): Promise<CommandResult> {
    const program = this.find(call.name);
    if (!program && this.original) return this.original.run(call, validatorFile);
    if (!program) throw new UnsupportedError(`This build has no ${call.name}.`, `Build the target ${call.name}.`);
    const result = await this.host.processTurns.take(call.deadline, () =>
      this.host.runProgram(this.layout.platform, program, this.guestArguments(call), {
        cwd: call.cwd,
        env: this.environment(call.env, validatorFile),
        stdin: call.stdin,
        mergeStderr: call.mergeStderr,
        signal: call.deadline.signal,
      }),
    );
    if (result.exitCode === 0 || this.layout.isScript) return result;
    const hasCrashed = needsWine(this.layout.platform) && !result.crash && looksLikeCrash(call, result);
    if (hasCrashed) return { ...result, crash: `${path.basename(program)} crashed under Wine` };
    return { ...result, stderr: Buffer.concat([Buffer.from(encodingHint(call, this.layout.platform)), result.stderr]) };
  }

  async askVersion(): Promise<VersionReport> {
    const { host, layout } = this;
    await host.prepare(layout.platform);
    let fault: string;
    try {
      const result = await Deadline.run(PROBE_SECONDS, host.signal, (deadline) =>
        this.run(plainCall('dxc', ['--version'], deadline, host.scratch.folder)),
      );
      const text = result.stdout.toString().trim();
      const version = COMPILER_VERSION.exec(text)?.[1];
      if (version) return { text, version, namesValidator: VALIDATOR_MENTION.test(text) };
      fault = describeResult(result);
    } catch (error) {
      if (!(error instanceof TimeoutError || error instanceof UnsupportedError)) throw error;
      fault = messageOf(error);
    }
    await host.checkImports(layout.platform, layout.library);
    throw new UnavailableError(
      `${layout.executable} does not answer --version as dxc does: ${fault}`,
      'Check that it runs on this system, and that its dxcompiler library is with it.',
    );
  }

  private guestArguments({ name, args, cwd }: Call): string[] {
    const { platform } = this.layout;
    const toGuest = (file: string): string => toGuestPath(platform, file);
    if (name === 'dxc') {
      // dxc reads no response file itself.
      const isChanged = needsWine(platform) || args.some((word) => word.startsWith('@'));
      return isChanged ? formatDxcArguments(mapPaths(parseDxcArguments(args, cwd), toGuest)) : args;
    }
    return args.map((word) => word.replace(/(?<=^|=)\/[^/=]+\/.*/s, toGuest));
  }

  private environment(inherited: Environment, validatorFile: string | undefined): Environment {
    const { platform, library } = this.layout;
    const environment = { ...withoutValidators(inherited) };
    if (validatorFile !== undefined) environment[VALIDATOR_VARIABLE] = toGuestPath(platform, validatorFile);
    // The library that is recorded must be the one that is loaded.
    if (platform === 'linux' && library) {
      environment.LD_LIBRARY_PATH = [path.dirname(library), environment.LD_LIBRARY_PATH].filter(Boolean).join(':');
    }
    return environment;
  }
}
