import { validatorItem } from '../fetch/items.js';
import type { Store, StoredFile } from '../fetch/store.js';
import { HostedValidator } from '../host/hosted-validator.js';
import { NATIVE_PLATFORM, platformOfBinary, platformsToTry } from '../host/platform.js';
import type { Release } from '../manifest/manifest.js';
import type { ValidatorChoice } from '../manifest/select.js';
import { UnavailableError } from '../support/errors.js';
import type { Compiler } from './compiler.js';
import { localFile, nameOfPath } from './find-compiler.js';
import { firstAvailable } from './first-available.js';

/** A validator as it was asked for, under the name that results give it. */
export interface NamedValidator {
  name: string;
  /** What names it again on a command line. */
  selector: string;
  choice: ValidatorChoice;
  release?: Release;
}

/** An external validator library that loads here. */
export interface Validator {
  stored: StoredFile;
  hosted: HostedValidator;
  /** Also for `current`, when that is a release's library. */
  release?: Release;
  notes: string[];
}

export const INTERNAL: NamedValidator = { name: 'internal', selector: 'internal', choice: { kind: 'internal' } };

async function nameValidator(store: Store, choice: ValidatorChoice): Promise<NamedValidator> {
  if (choice.kind === 'release') {
    return { name: choice.release.name, selector: choice.release.name, choice, release: choice.release };
  }
  if (choice.kind !== 'path') return { name: choice.kind, selector: choice.kind, choice };
  const release = store.identify((await localFile(choice.path)).sha256);
  // A file that is called `1.7.2308` or `internal` must not pass for that.
  const name = nameOfPath(choice.path).replace(/^(?=(v?[\d.]+|internal|current)$)/, './');
  return { name: release?.name ?? name, selector: choice.path, choice, release };
}

/** A library whose hash is known is its release, and stands in for that release where both are asked for. */
export async function nameValidators(store: Store, choices: readonly ValidatorChoice[]): Promise<NamedValidator[]> {
  const byName = new Map<string, NamedValidator>();
  for (const named of await Promise.all(choices.map((choice) => nameValidator(store, choice)))) {
    if (byName.get(named.name)?.choice.kind !== 'path') byName.set(named.name, named);
  }
  return [...byName.values()];
}

export function hasCurrent({ layout, pinned }: Compiler): boolean {
  return layout.current !== undefined || pinned?.release !== undefined;
}

/** Whether it can be loaded with no download and no Wine. */
export async function isAtHand({ host, layout }: Compiler, { choice }: NamedValidator): Promise<boolean> {
  if (choice.kind === 'internal') return true;
  if (choice.kind === 'release')
    return (await host.store.state(validatorItem(choice.release, NATIVE_PLATFORM))) === 'cached';
  const file = choice.kind === 'path' ? choice.path : layout.current;
  return file !== undefined && platformOfBinary(file) === NATIVE_PLATFORM;
}

async function load(compiler: Compiler, stored: StoredFile, release?: Release): Promise<Validator> {
  const { host } = compiler;
  const platform = platformOfBinary(stored.path) ?? NATIVE_PLATFORM;
  const sharer = compiler.engine === 'library' ? await compiler.library() : undefined;
  const hosted = await HostedValidator.load(host, platform, stored.path, sharer);
  return { stored, hosted, release: release ?? host.store.identify(stored.sha256), notes: [] };
}

/** The compiler's own platform first, so that the compiler itself can load the library. */
async function loadRelease(compiler: Compiler, release: Release): Promise<Validator> {
  const platforms = platformsToTry(release, compiler.layout.platform);
  const { value, passedOver } = await firstAvailable(platforms, async (platform) =>
    load(compiler, await compiler.host.store.validator(release, platform), release),
  );
  const used = value.hosted.platform === 'windows' ? 'Windows' : 'Linux';
  return { ...value, notes: passedOver.map(({ error }) => `The ${used} library is used instead. ${error.message}`) };
}

/** Fetches and loads a validator for one compiler. There is nothing to load for `internal`. */
export async function openValidator(compiler: Compiler, { choice }: NamedValidator): Promise<Validator | undefined> {
  if (choice.kind === 'internal') return undefined;
  if (choice.kind === 'release') return loadRelease(compiler, choice.release);
  const file = choice.kind === 'path' ? choice.path : compiler.layout.current;
  if (file) return load(compiler, await localFile(file));
  if (compiler.pinned?.release) return loadRelease(compiler, compiler.pinned.release);
  throw new UnavailableError(
    `No external validator was built or shipped with ${compiler.name}.`,
    'In a DXC build, build the target dxildll.',
  );
}
