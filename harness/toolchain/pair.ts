import { withoutValidatorVariable } from '../host/environment.js';
import { VALIDATOR_VARIABLE } from '../host/platform.js';
import { UnsupportedError, messageOf } from '../support/errors.js';
import { once } from '../support/once.js';
import type { Environment } from '../support/process.js';
import type { Call, ToolResult } from './call.js';
import { ceilingsOf, type Ceilings } from './ceilings.js';
import type { Compiler } from './compiler.js';
import { proveExternal, proveInternal, type Connection } from './proof.js';
import type { RouteName } from './routes/route.js';
import { openValidator, type NamedValidator, type Validator } from './validator.js';

function prove(compiler: Compiler, validator: Validator | undefined, via?: RouteName): Promise<Connection> {
  return validator ? proveExternal({ compiler, validator }, via) : proveInternal(compiler);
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
      // A failing test that prints its environment would put it into the results.
      BACKCOMPAT_CI_TOKEN: undefined,
      ...compiler.host.scratch.environment,
      ...(validator && { [VALIDATOR_VARIABLE]: validator.stored.path }),
    };
  }

  /** Throws UnavailableError when the validator cannot be had, and UnprovedError when no route is shown to work. */
  static async open(compiler: Compiler, named: NamedValidator, via?: RouteName): Promise<Pair> {
    const validator = await openValidator(compiler, named);
    return new Pair(compiler, named, validator, await prove(compiler, validator, via));
  }

  /** Runs a tool. There is no connection when the test chose a validator for itself, by setting the variable. */
  async run(call: Call): Promise<{ result: ToolResult; connection?: Connection }> {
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
