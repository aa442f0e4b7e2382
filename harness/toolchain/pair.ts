import { hasOption, parseDxcArguments, type DxcArguments } from '../dxc/arguments.js';
import { withoutValidatorVariable } from '../host/environment.js';
import { ACCEPTANCE } from '../library-driver/dxv.js';
import { VALIDATOR_VARIABLE } from '../host/platform.js';
import { ownValidatorChoice, targetOf, whyNotValidated, type Target } from '../dxc/reach.js';
import { InputError, UnsupportedError, messageOf } from '../support/errors.js';
import { once } from '../support/once.js';
import { commandResult, type CommandResult, type Environment } from '../support/process.js';
import { outputOf, type Call } from './call.js';
import type { Compiler } from './compiler.js';
import { ceilingsOf, gateCompile, gateValidation, type Ceilings } from './gate.js';
import { proveExternal, proveInternal, type Connection } from './proof.js';
import { rejectionIn } from '../dxc/rejection.js';
import type { RouteName } from './routes/route.js';
import { openValidator, type NamedValidator, type Validator } from './validator.js';

/** What came of one call. */
export interface ToolUse {
  result: CommandResult;
  /** The pair's validator was handed a shader, and answered. */
  validated: boolean;
  /** Its errors, when it refused. */
  rejection?: string;
  target?: Target;
}

function prove(compiler: Compiler, validator: Validator | undefined, via?: RouteName): Promise<Connection> {
  return validator ? proveExternal({ compiler, validator }, via) : proveInternal(compiler);
}

function withMergedStreams(result: CommandResult): CommandResult {
  return { ...result, stdout: Buffer.concat([result.stderr, result.stdout]), stderr: Buffer.alloc(0) };
}

/** A compiler and a validator that were proved to work together. */
export class Pair {
  readonly ceilings: Ceilings;
  /** For a test's commands. As in DXC's lit, the variable names the validator whatever the route. */
  readonly environment: Environment;
  /** For what a library cannot do: the tools beside it, with a proof of their own. */
  private readonly toolsBeside = once(() => prove({ ...this.compiler, engine: 'executable' }, this.validator));

  private constructor(
    readonly compiler: Compiler,
    readonly named: NamedValidator,
    /** Absent for `internal`. */
    readonly validator: Validator | undefined,
    readonly connection: Connection,
  ) {
    this.ceilings = ceilingsOf(compiler.version, connection.stamp, validator?.release?.shaderModel);
    this.environment = {
      ...withoutValidatorVariable(process.env),
      ...compiler.host.scratch.environment,
      ...(validator && { [VALIDATOR_VARIABLE]: validator.stored.path }),
    };
  }

  /** Throws UnavailableError when the validator cannot be had, and UnprovedError when no route is shown to work. */
  static async open(compiler: Compiler, named: NamedValidator, via?: RouteName): Promise<Pair> {
    const validator = await openValidator(compiler, named);
    return new Pair(compiler, named, validator, await prove(compiler, validator, via));
  }

  /** Runs a tool. Throws UnsupportedError for what this pair cannot do. */
  async use(call: Call): Promise<ToolUse> {
    try {
      return await this.observe(call);
    } catch (error) {
      // A response file that cannot be read fails its command, not the run.
      if (!(error instanceof InputError)) throw error;
      return { result: commandResult(1, '', `${call.name} failed : ${error.message}\n`), validated: false };
    }
  }

  private async observe(asked: Call): Promise<ToolUse> {
    // dxl is dxc with this one option more.
    const call = asked.name === 'dxl' ? { ...asked, name: 'dxc', args: [...asked.args, '-link'] } : asked;
    const parsed = call.name === 'dxc' ? parseDxcArguments(call.args, call.cwd) : undefined;
    if (parsed) gateCompile(this.ceilings, parsed, call.negated);
    if (call.name === 'dxv') gateValidation(this.ceilings, call);
    const { result, connection } = await this.run(call);
    const reachable = connection !== undefined && (parsed ? this.reaches(parsed, connection) : call.name === 'dxv');
    const succeeded = result.exitCode === 0 && (parsed !== undefined || result.stdout.includes(ACCEPTANCE));
    const rejection = reachable && result.exitCode !== 0 ? rejectionIn(outputOf(result)) : undefined;
    return {
      result: call.mergeStderr && result.stderr.length > 0 ? withMergedStreams(result) : result,
      validated: reachable && !result.crash && (succeeded || rejection !== undefined),
      rejection,
      target: parsed && targetOf(parsed),
    };
  }

  private reaches(parsed: DxcArguments, { route }: Connection): boolean {
    if (whyNotValidated(parsed) || ownValidatorChoice(parsed)) return false;
    return !hasOption(parsed, 'link') || !this.validator || (route?.validatesLinking ?? false);
  }

  /** There is no connection when the test chose a validator for itself, by setting the variable. */
  private async run(call: Call): Promise<{ result: CommandResult; connection?: Connection }> {
    const chosen = call.env[VALIDATOR_VARIABLE] || undefined;
    if (chosen !== this.validator?.stored.path) {
      const { isolated } = await call.deadline.offTheClock(this.compiler.executable());
      return { result: await isolated.run(call, chosen) };
    }
    try {
      return { result: await this.connection.tools(call), connection: this.connection };
    } catch (error) {
      const hasToolsBeside = this.compiler.engine === 'library' && this.compiler.layout.executable;
      if (!(error instanceof UnsupportedError && hasToolsBeside)) throw error;
      const connection = await call.deadline.offTheClock(this.toolsBeside()).catch((cause: unknown) => {
        this.compiler.host.signal.throwIfAborted();
        throw new UnsupportedError(`${error.message} The tools beside the library cannot be used: ${messageOf(cause)}`);
      });
      return { result: await connection.tools(call), connection };
    }
  }
}
