import type { StoredFile } from '../fetch/store.js';
import type { Host } from '../host/host.js';
import { HostedCompiler } from '../host/hosted-compiler.js';
import type { PinnedCompiler } from '../manifest/manifest.js';
import { UnavailableError, UnsupportedError } from '../support/errors.js';
import { once } from '../support/once.js';
import type { Version } from '../dxc/version.js';
import type { Tools } from './call.js';
import { Executable, type VersionReport } from './executable.js';
import type { Layout } from './layout.js';
import { stage } from './stage.js';

export type Engine = 'executable' | 'library';

/** A compiler's files, before any of them has run. */
export interface CompilerFiles {
  name: string;
  /** What `--dxc` takes to name it again. */
  selector: string;
  pinned?: PinnedCompiler;
  /** For a compiler from DXC's own CI. */
  build?: { commit: string; id: string; sha256: string };
  layout: Layout;
  /** The engine that the user's choice stands for. */
  engine: Engine;
  executableFile?: StoredFile;
  libraryFile?: StoredFile;
}

export interface ReadyExecutable extends VersionReport {
  /** Where it finds no validator library. */
  isolated: Executable;
}

/** A compiler that runs here. The engine that it was not opened with is started when it is first needed. */
export interface Compiler extends CompilerFiles {
  host: Host;
  /** That of its internal validator, too. */
  version: Version;
  versionText: string;
  /** Why the engine is not the preferred one. */
  notes: string[];
  executable(): Promise<ReadyExecutable>;
  library(): Promise<HostedCompiler>;
}

/** The compiler's tools, with no validator but its own. */
export const isolatedTools =
  (compiler: Compiler): Tools =>
  async (call) =>
    (await call.deadline.offTheClock(compiler.executable())).isolated.run(call);

async function readyExecutable(host: Host, layout: Layout): Promise<ReadyExecutable> {
  const { executable } = layout;
  if (!executable) throw new UnsupportedError('This compiler is a library with no dxc beside it.');
  const inPlace = new Executable(host, { ...layout, executable });
  const report = await inPlace.askVersion();
  if (!report.namesValidator) return { ...report, isolated: inPlace };
  const isolated = layout.library ? await stage(inPlace, {}) : inPlace;
  const isolatedReport = await isolated.askVersion();
  if (!isolatedReport.namesValidator) return { ...isolatedReport, isolated };
  throw new UnavailableError(
    `${executable} finds a validator library by itself (${isolatedReport.text}), so no pair of it can be proved.`,
    "Name the real dxc and not a script, and move any dxil.dll or libdxil.so out of the system's search path.",
  );
}

function loadLibrary(host: Host, { platform, library }: Layout): Promise<HostedCompiler> {
  if (library) return HostedCompiler.load(host, platform, library);
  return Promise.reject(new UnsupportedError('This needs the dxcompiler library, and none was found beside dxc.'));
}

/** Starts a compiler with the preferred engine where it has that, else with the one that the user named. */
export async function startCompiler(host: Host, files: CompilerFiles, preferred?: Engine): Promise<Compiler> {
  const executable = once(() => readyExecutable(host, files.layout));
  const library = once(() => loadLibrary(host, files.layout));
  const start = async (engine: Engine, notes: string[]): Promise<Compiler> => {
    const started = engine === 'library' ? await library() : await executable();
    const versionText = 'text' in started ? started.text : started.versionText;
    return { ...files, host, engine, version: started.version, versionText, notes, executable, library };
  };
  if (!preferred || preferred === files.engine || !files.layout[preferred]) return start(files.engine, []);
  try {
    return await start(preferred, []);
  } catch (error) {
    if (!(error instanceof UnavailableError)) throw error;
    return start(files.engine, [`The ${files.engine} compiles, because ${error.message}`]);
  }
}
