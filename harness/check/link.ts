import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { withOption, type DxcArguments } from '../dxc/arguments.js';
import { forExternalValidation } from '../dxc/reach.js';
import type { Version } from '../dxc/version.js';
import { requestFor } from '../library-driver/compile.js';
import { describeStatus, hasFailed } from '../library-driver/library-call.js';
import { isolatedTools } from '../toolchain/compiler.js';
import { asFailedBuild, build, runDxcForOutput, type Build, type Builder } from './build.js';
import { recordOfShader, type Shader } from './shader.js';

async function linkOnLibrary(
  { compiler, deadline }: Builder,
  containers: Buffer[],
  args: DxcArguments,
): Promise<Build> {
  const library = await compiler.library();
  const libraries = containers.map((container, place) => ({ name: `library${place}`, container }));
  const linked = await library.ask('link', { ...requestFor(library, args), libraries }, deadline);
  return hasFailed(linked) ? { diagnostics: describeStatus(linked) } : { output: linked.output, diagnostics: '' };
}

async function linkWithDxc(builder: Builder, containers: Buffer[], args: DxcArguments): Promise<Build> {
  const { compiler } = builder;
  const folder = compiler.host.scratch.newFolder();
  try {
    const files = containers.map((container, place) => {
      const file = path.join(folder, `library${place}.dxil`);
      writeFileSync(file, container);
      return file;
    });
    const command = { ...withOption(args, 'link'), inputs: [files.join(';')] };
    return await runDxcForOutput(builder, isolatedTools(compiler), command);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function buildLibrary(builder: Builder, library: Shader, stamp: Version): Promise<Build> {
  const { libraries } = builder;
  if (!libraries || library.kind !== 'source') return buildUnvalidated(builder, library, stamp);
  const key = JSON.stringify([stamp, recordOfShader(library)]);
  const built = libraries.find(key) ?? (await buildUnvalidated(builder, library, stamp));
  if (built.output) libraries.keep(key, built);
  return built;
}

/** Compiles and links, stamped for one validator and seen by none. */
export async function buildUnvalidated(builder: Builder, shader: Shader, stamp: Version): Promise<Build> {
  if (shader.kind === 'container') return { output: shader.bytes, diagnostics: '', dependencies: [] };
  const args = forExternalValidation(shader.args, stamp);
  if (shader.kind === 'source') return build(builder, { ...shader, args });
  const containers: Buffer[] = [];
  let dependencies: Build['dependencies'] = [];
  for (const library of shader.libraries) {
    const built = await buildLibrary(builder, library, stamp);
    dependencies = dependencies && built.dependencies?.concat(dependencies);
    if (!built.output) return { ...built, dependencies };
    containers.push(built.output);
  }
  const link = builder.compiler.engine === 'library' ? linkOnLibrary : linkWithDxc;
  return { ...(await link(builder, containers, args).catch(asFailedBuild)), dependencies };
}
