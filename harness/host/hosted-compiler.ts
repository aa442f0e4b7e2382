import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { FILE_NAMES, type Platform } from '../manifest/manifest.js';
import type { Deadline } from '../support/deadline.js';
import { UnavailableError, UserError, messageOf } from '../support/errors.js';
import { isFile } from '../support/files.js';
import type { Version } from '../dxc/version.js';
import type { Host } from './host.js';
import type { WorkerPool } from './pool.js';
import type { AnswerOf, CompilerDescription, OperationName, RequestOf } from './protocol.js';

async function describe(host: Host, workers: WorkerPool, file: string): Promise<CompilerDescription> {
  try {
    const description = await workers.describe();
    if (description) return description;
    throw new Error('it did not describe itself');
  } catch (error) {
    if (error instanceof UserError || host.signal.aborted) throw error;
    throw new UnavailableError(
      `${file} does not load as a compiler: ${messageOf(error)}`,
      'Name a 64-bit x86 dxcompiler library that runs on this system.',
    );
  }
}

/** A compiler library in resident workers, where it has no validator but its own. */
export class HostedCompiler {
  readonly version: Version;
  /** As `dxc --version` would put it. */
  readonly versionText: string;

  private constructor(
    readonly host: Host,
    readonly platform: Platform,
    readonly workers: WorkerPool,
    { version, commit }: CompilerDescription,
  ) {
    this.version = version;
    this.versionText = `${FILE_NAMES[platform].compiler}: ${version}${commit ? `(${commit})` : ''}`;
  }

  static async load(host: Host, platform: Platform, file: string): Promise<HostedCompiler> {
    let workers = host.workers(platform, file);
    let description = await describe(host, workers, file);
    if (description.strayValidator && isFile(path.join(path.dirname(file), FILE_NAMES[platform].validator))) {
      // Up to 1.8.2502 the library takes a validator that lies beside it, so a copy is set apart.
      const copy = path.join(host.scratch.newFolder(), FILE_NAMES[platform].compiler);
      copyFileSync(file, copy);
      workers = host.workers(platform, copy);
      description = await describe(host, workers, file);
    }
    if (description.strayValidator) {
      throw new UnavailableError(
        `${file} loads the validator ${description.strayValidator} by itself, so no pair of it can be proved.`,
        "Move that library out of the system's search path.",
      );
    }
    return new HostedCompiler(host, platform, workers, description);
  }

  /** With DXC_DXIL_DLL_PATH set in its process, to find out whether it reads that. It is not fit for a pair. */
  static async loadUnguarded(host: Host, platform: Platform, file: string, variable: string): Promise<HostedCompiler> {
    const workers = host.workers(platform, file, variable);
    return new HostedCompiler(host, platform, workers, await describe(host, workers, file));
  }

  ask<Name extends OperationName>(name: Name, request: RequestOf<Name>, deadline: Deadline): Promise<AnswerOf<Name>> {
    return this.workers.ask(name, request, deadline);
  }
}
