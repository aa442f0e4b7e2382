import type { Platform } from '../manifest/manifest.js';
import { Deadline } from '../support/deadline.js';
import { UnavailableError, UserError, messageOf } from '../support/errors.js';
import type { Version } from '../dxc/version.js';
import type { Host } from './host.js';
import type { HostedCompiler } from './hosted-compiler.js';
import { toGuestPath } from './platform.js';
import type { WorkerPool } from './pool.js';
import type { Operation } from './protocol.js';

const LOAD_SECONDS = 60;

/** A validator library in resident workers, loaded by its full path and called directly. */
export class HostedValidator {
  private constructor(
    private readonly workers: WorkerPool,
    readonly platform: Platform,
    readonly file: string,
    /** As the library reports it. */
    readonly version: Version,
  ) {}

  /** It shares the workers of `compiler` where it can, which saves starting more. */
  static async load(host: Host, platform: Platform, file: string, compiler?: HostedCompiler): Promise<HostedValidator> {
    const workers = compiler?.platform === platform ? compiler.workers : host.workers(platform);
    try {
      const version = await Deadline.run(LOAD_SECONDS, host.signal, (deadline) =>
        workers.ask('validatorVersion', { library: toGuestPath(platform, file) }, deadline),
      );
      return new HostedValidator(workers, platform, file, version);
    } catch (error) {
      if (error instanceof UserError || host.signal.aborted) throw error;
      throw new UnavailableError(
        `${file} failed to load: ${messageOf(error)}`,
        'Name a 64-bit x86 dxil.dll, or a libdxil.so that runs on this system.',
      );
    }
  }

  /** Its path for that compiler's workers, if they are also its own. */
  pathFor(compiler: HostedCompiler): string | undefined {
    return compiler.workers === this.workers ? toGuestPath(this.platform, this.file) : undefined;
  }

  /** On success the output is the signed container. */
  validate(container: Buffer, deadline: Deadline): Promise<Operation> {
    const library = toGuestPath(this.platform, this.file);
    return this.workers.ask('validate', { library, container }, deadline);
  }
}
