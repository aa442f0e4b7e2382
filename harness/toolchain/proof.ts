import { REJECTION_HEADING } from '../dxc/rejection.js';
import { stampFor } from '../dxc/reach.js';
import { once } from '../support/once.js';
import type { CommandResult } from '../support/process.js';
import type { Version } from '../dxc/version.js';
import { describeResult, outputOf, type Tools } from './call.js';
import type { Compiler } from './compiler.js';
import { libraryTools } from '../library-driver/tools.js';
import { markCopy, type MarkedCopy } from './mark.js';
import { probeCompile, probeTool, type Probe } from './probe.js';
import { envRoute } from './routes/env.js';
import { flagRoute } from './routes/flag.js';
import { hostRoute, runHostedDxv } from './routes/host.js';
import type { Pairing, Route, RouteName } from './routes/route.js';
import { sideBySideRoute } from './routes/side-by-side.js';

/** Tools that were shown to use the intended validator. */
export interface Connection {
  tools: Tools;
  route?: Route;
  proof: string;
  /** The validator version that its shaders are stamped with. */
  stamp: Version;
}

/** No route could be shown to work. */
export class UnprovedError extends Error {}

// The compiler's own ways come first: they are what its users rely on.
const ROUTES = [envRoute, flagRoute, sideBySideRoute, hostRoute];

const wasRejected = (result: CommandResult): boolean => outputOf(result).includes(REJECTION_HEADING);

function requireRejection({ result }: Probe): void {
  if (wasRejected(result)) return;
  throw new UnprovedError(`no validator rejected an invalid shader (${describeResult(result)})`);
}

/** A rejection of the valid shader is for the tests to report: it is the worst kind of break, not a failed proof. */
function stampOf(valid: Probe, allowed: [Version, ...Version[]]): Version {
  if (wasRejected(valid.result)) return allowed[0];
  if (valid.stamp === undefined)
    throw new UnprovedError(`a valid shader did not compile (${describeResult(valid.result)})`);
  if (allowed.includes(valid.stamp)) return valid.stamp;
  throw new UnprovedError(`a shader was stamped for validator ${valid.stamp}, not ${allowed[0]}`);
}

export async function proveInternal(compiler: Compiler): Promise<Connection> {
  const { host, engine, version } = compiler;
  const executable = engine === 'executable' ? (await compiler.executable()).isolated : undefined;
  const tools: Tools = executable ? (call) => executable.run(call) : libraryTools(await compiler.library());
  // One after the other, so that a library needs no second worker yet.
  requireRejection(await probeCompile(host, tools, 'invalid'));
  return {
    tools,
    route: executable ? undefined : hostRoute,
    stamp: stampOf(await probeCompile(host, tools, 'valid'), [version]),
    proof: `The compiler ${executable ? 'finds' : 'has loaded'} no validator library, and rejects an invalid shader.`,
  };
}

/** dxv is a program of its own, which may not go the way of dxc. Where it does not, a worker does its job. */
function withProvedDxv(
  pairing: Pairing,
  tools: Tools,
  markedTools: Tools,
  { mark }: MarkedCopy,
  stamp: Version,
): Tools {
  const { host } = pairing.compiler;
  const isDxvProved = once(async () => {
    const { containerFile } = await probeCompile(host, tools, 'invalid', ['-Vd', '-validator-version', stamp]);
    return outputOf(await probeTool(host, markedTools, 'dxv', [containerFile])).includes(mark);
  });
  return async (call) => {
    if (call.name !== 'dxv' || !(await pairing.compiler.executable()).isolated.has('dxv')) return tools(call);
    return (await call.deadline.offTheClock(isDxvProved())) ? tools(call) : runHostedDxv(pairing, call);
  };
}

async function proveRoute(
  route: Route,
  pairing: Pairing,
  marked: () => Promise<MarkedCopy | undefined>,
): Promise<Connection> {
  const obstacle = route.obstacle(pairing);
  if (obstacle) throw new UnprovedError(obstacle);
  const { host, version } = pairing.compiler;
  const reported = pairing.validator.hosted.version;
  const allowedStamps: [Version, Version] = [stampFor(version, reported), reported];
  if (!route.isLoadedByCompiler) {
    const tools = await route.join(pairing);
    const stamp = stampOf(await probeCompile(host, tools, 'valid'), allowedStamps);
    const unvalidated = await probeCompile(host, tools, 'invalid', ['-Vd']);
    if (!unvalidated.stamp)
      throw new UnprovedError(`the compiler does not honour -Vd (${describeResult(unvalidated.result)})`);
    requireRejection(await probeCompile(host, tools, 'invalid'));
    const proof = 'The library is loaded by its path and called directly. It rejected an invalid shader.';
    return { tools, route, stamp, proof };
  }
  const copy = await marked();
  if (!copy) throw new UnprovedError('the library lacks the message that a proof marks');
  const markedTools = await route.join({ ...pairing, markedCopy: copy.file });
  const invalid = await probeCompile(host, markedTools, 'invalid');
  requireRejection(invalid);
  if (!outputOf(invalid.result).includes(copy.mark)) throw new UnprovedError('another validator answered in its place');
  const tools = await route.join(pairing);
  const valid = await probeCompile(host, tools, 'valid');
  const stamp = stampOf(valid, allowedStamps);
  if (valid.stamp && !valid.isSigned) throw new UnprovedError('a valid shader came back unsigned');
  const proof = 'Given a marked copy of the library by this route, the compiler printed the mark.';
  return { tools: withProvedDxv(pairing, tools, markedTools, copy, stamp), route, stamp, proof };
}

/** Tries the routes in turn, or only the one that is forced, and keeps the first that is proved. */
export async function proveExternal(pairing: Pairing, via?: RouteName): Promise<Connection> {
  const marked = once(() => markCopy(pairing.validator.stored.path, pairing.compiler.host.scratch));
  const reasons: string[] = [];
  for (const route of ROUTES.filter(({ name }) => name === (via ?? name))) {
    try {
      return await proveRoute(route, pairing, marked);
    } catch (error) {
      if (!(error instanceof UnprovedError)) throw error;
      reasons.push(`By ${route.name}, ${error.message}.`);
    }
  }
  throw new UnprovedError(reasons.join(' '));
}
