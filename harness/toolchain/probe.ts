import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Host } from '../host/host.js';
import { readContainerHeader, stampedValidatorVersion } from '../dxc/container.js';
import { Deadline, TimeoutError } from '../support/deadline.js';
import { UnsupportedError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { commandResult, type CommandResult } from '../support/process.js';
import type { Version } from '../dxc/version.js';
import { PROBE_SECONDS, plainCall, type Tools } from './call.js';

const SHADERS = {
  valid: 'RWBuffer<float> results; [numthreads(1, 1, 1)] void main() { results[0] = 1; }\n',
  // The compiler lets this through, and every validator refuses it.
  invalid: 'RWBuffer<float> results; [numthreads(1, 1, 1)] void main() { float unset; results[0] = unset; }\n',
};

/** What every validator says of the invalid shader. */
export const COMPLAINT = 'Assignment of undefined values to UAV';

export interface Probe {
  result: CommandResult;
  containerFile: string;
  /** Of the container, if one was written. */
  stamp?: Version;
  isSigned: boolean;
}

/** A hang or a refusal to start is an answer like any other. */
export async function probeTool(host: Host, tools: Tools, name: string, args: string[]): Promise<CommandResult> {
  try {
    return await Deadline.run(PROBE_SECONDS, host.signal, (deadline) =>
      tools(plainCall(name, args, deadline, host.scratch.folder)),
    );
  } catch (error) {
    if (!(error instanceof TimeoutError || error instanceof UnsupportedError)) throw error;
    return { ...commandResult(1), crash: error.message };
  }
}

/** Compiles a small shader whose fate is known. */
export async function probeCompile(
  host: Host,
  tools: Tools,
  shader: keyof typeof SHADERS,
  moreArgs: readonly string[] = [],
): Promise<Probe> {
  const folder = host.scratch.newFolder();
  const [source, containerFile] = [path.join(folder, `${shader}.hlsl`), path.join(folder, `${shader}.dxil`)];
  writeFileSync(source, SHADERS[shader]);
  const result = await probeTool(host, tools, 'dxc', ['-T', 'cs_6_0', '-Fo', containerFile, source, ...moreArgs]);
  const header = isFile(containerFile) ? readContainerHeader(readFileSync(containerFile)) : undefined;
  return {
    result,
    containerFile,
    stamp: header && stampedValidatorVersion(header),
    isSigned: header?.kind === 'dxil' && header.signed,
  };
}
