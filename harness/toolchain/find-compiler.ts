import { existsSync } from 'node:fs';
import path from 'node:path';
import which from 'which';
import { parseCiRef, type CiRef } from '../fetch/ci/ref.js';
import type { StoredFile } from '../fetch/store.js';
import type { Host } from '../host/host.js';
import { needsWine, platformsToTry } from '../host/platform.js';
import type { Manifest, PinnedCompiler, Platform } from '../manifest/manifest.js';
import { defaultCompilers, findCompiler } from '../manifest/select.js';
import { InputError, UnavailableError } from '../support/errors.js';
import { hashFile, isInside, withForwardSlashes } from '../support/files.js';
import { startCompiler, type Compiler, type CompilerFiles, type Engine } from './compiler.js';
import { firstAvailable } from './first-available.js';
import { findLayout, isLibraryName, type Layout } from './layout.js';

/** A compiler as it was asked for. Asking costs nothing; `open` fetches and starts it. */
export interface CompilerChoice {
  name: string;
  /** Known at once for a compiler that is not pinned. */
  layout?: Layout;
  open(host: Host, preferred?: Engine): Promise<Compiler>;
}

export async function localFile(file: string): Promise<StoredFile> {
  return { path: file, sha256: await hashFile(file), source: 'local' };
}

/** Relative where it can be, so that results from two machines with one layout can be compared. */
export function nameOfPath(file: string): string {
  return withForwardSlashes(isInside(process.cwd(), file) ? path.relative(process.cwd(), file) || '.' : file);
}

function pinnedWithLibrary(host: Host, sha256: string | undefined): PinnedCompiler | undefined {
  const release = sha256 === undefined ? undefined : host.store.identify(sha256, 'compiler');
  return host.store.manifest.compilers.find(
    (pinned) =>
      (release && pinned.release === release) ||
      Object.values(pinned.npm?.files ?? {}).some((file) => file?.sha256 === sha256),
  );
}

function localChoice(target: string): CompilerChoice {
  const layout = findLayout(target);
  const open = async (host: Host, preferred?: Engine): Promise<Compiler> => {
    const [executableFile, libraryFile] = await Promise.all(
      [layout.executable, layout.library].map(async (file) => (file === undefined ? undefined : localFile(file))),
    );
    const pinned = pinnedWithLibrary(host, libraryFile?.sha256);
    const engine = isLibraryName(target) || !layout.executable ? 'library' : 'executable';
    const name = pinned?.name ?? nameOfPath(target);
    return startCompiler(
      host,
      { name, selector: target, pinned, layout, engine, executableFile, libraryFile },
      preferred,
    );
  };
  return { name: nameOfPath(target), layout, open };
}

/** Under Wine a process costs about eighty times what a call does. */
function engineOfFetched(platform: Platform, executable: StoredFile | undefined): Engine {
  return executable && !needsWine(platform) ? 'executable' : 'library';
}

async function pinnedFiles(host: Host, pinned: PinnedCompiler, platform: Platform): Promise<CompilerFiles> {
  const { library, executable } = await host.store.compiler(pinned, platform);
  return {
    name: pinned.name,
    selector: pinned.name,
    pinned,
    layout: { platform, library: library.path, executable: executable?.path, isScript: false },
    engine: engineOfFetched(platform, executable),
    executableFile: executable,
    libraryFile: library,
  };
}

function pinnedChoice(pinned: PinnedCompiler): CompilerChoice {
  const platforms = platformsToTry(pinned.release);
  const open = async (host: Host, preferred?: Engine): Promise<Compiler> => {
    const attempt = async (platform: Platform): Promise<Compiler> =>
      startCompiler(host, await pinnedFiles(host, pinned, platform), preferred);
    return (await firstAvailable(platforms, attempt)).value;
  };
  return { name: pinned.name, open };
}

function ciChoice(ref: CiRef): CompilerChoice {
  const open = async (host: Host, preferred?: Engine): Promise<Compiler> => {
    const { build, library, executable, validator } = await host.store.ciCompiler(ref);
    const platform = 'windows';
    const files = {
      name: ref.name,
      // By the time that a failure is reproduced, main may have moved.
      selector: `ci:${build.commit}`,
      build,
      layout: {
        platform,
        library: library.path,
        executable: executable?.path,
        current: validator?.path,
        isScript: false,
      },
      engine: engineOfFetched(platform, executable),
      executableFile: executable,
      libraryFile: library,
    } as const;
    return startCompiler(host, files, preferred);
  };
  return { name: ref.name, open };
}

/** What `--dxc` or `$DXC` names: a pinned compiler, a build of DXC's CI, a path, or a command on PATH. */
export function chooseCompiler(manifest: Manifest, selector: string): CompilerChoice {
  const ref = parseCiRef(selector);
  if (ref) return ciChoice(ref);
  const pinned = findCompiler(manifest, selector);
  if (pinned) return pinnedChoice(pinned);
  const file = selector && (existsSync(selector) ? selector : which.sync(selector, { nothrow: true }));
  if (file) return localChoice(path.resolve(file));
  throw new InputError(
    `The compiler "${selector}" is neither a file or folder that exists, nor a pinned compiler.`,
    `Name a dxc, a dxcompiler library, a build or release folder, ci:main, or one of: ${manifest.compilers.map(({ name }) => name).join(', ')}.`,
  );
}

/** The first of the pinned defaults that can be had and runs here. */
function firstPinnedDefault(manifest: Manifest, note: (text: string) => void): CompilerChoice {
  const choices = defaultCompilers(manifest).map(pinnedChoice);
  const open = async (host: Host, preferred?: Engine): Promise<Compiler> => {
    if (choices.length === 0)
      throw new UnavailableError('The manifest has no default compiler.', 'Name one with --dxc.');
    const { value, passedOver } = await firstAvailable(choices, (choice) => choice.open(host, preferred));
    for (const { candidate } of passedOver) {
      note(`The compiler ${candidate.name} cannot be had or run here, so ${value.name} compiles. --dxc names another.`);
    }
    return value;
  };
  return { name: choices[0]?.name ?? 'dxc', open };
}

function compilerOfEnvironment(manifest: Manifest): CompilerChoice | undefined {
  const named = process.env.DXC || which.sync('dxc', { nothrow: true });
  return named ? chooseCompiler(manifest, named) : undefined;
}

/** `$DXC`, then PATH, then a pinned default. */
export function defaultCompiler(manifest: Manifest, note: (text: string) => void): CompilerChoice {
  return compilerOfEnvironment(manifest) ?? firstPinnedDefault(manifest, note);
}

/** The same, passing over a dxc with no library: it may be a script that starts this very command. */
export function defaultLibrary(manifest: Manifest): CompilerChoice {
  const choice = compilerOfEnvironment(manifest);
  return choice && (!choice.layout || choice.layout.library) ? choice : firstPinnedDefault(manifest, () => undefined);
}
