import { Option, type Command } from 'commander';
import { compilerItem, describeItem, entryNames, validatorItem, type Item } from '../fetch/items.js';
import type { SourceFlags, Store } from '../fetch/store.js';
import { PLATFORMS, type Platform } from '../manifest/manifest.js';
import { findCompiler, selectValidators } from '../manifest/select.js';
import { InputError, UnavailableError } from '../support/errors.js';
import { ExitStatus } from '../support/exit-status.js';
import { addSourceOptions, storeFor } from './source-options.js';

interface FetchOptions extends SourceFlags {
  dxc?: string[];
  platform?: Platform | 'all';
  allowMissing?: boolean;
}

/** A validator or a compiler, in the builds that would do. */
interface Wish {
  item(platform: Platform): Item;
  get(platform: Platform): Promise<{ path: string; source: string }>;
  note?: string;
}

type Fetched = { line: string; platform: Platform } | UnavailableError;

const HELP = `
"run" and "sweep" fetch by themselves; this command prepares a cache for --offline, or for CI.
On Linux, a release whose Linux build cannot be had is fetched for Windows, with the runtime for Wine.
Exit status 3 means that something could not be had.

Examples:
  dxc-backcompat fetch
  dxc-backcompat fetch 1.8 --dxc latest --platform all`;

function wishesFor(store: Store, selectors: string[], compilers: string[]): Wish[] {
  const { manifest } = store;
  const choices = selectors.length === 0 && compilers.length > 0 ? [] : selectValidators(manifest, selectors);
  const validators = choices.flatMap((choice): Wish[] => {
    if (choice.kind !== 'release') return [];
    const { release } = choice;
    return [{ item: (platform) => validatorItem(release, platform), get: (to) => store.validator(release, to) }];
  });
  const others = compilers.map((name): Wish => {
    const pinned = findCompiler(manifest, name);
    if (!pinned) throw new InputError(`No pinned compiler is named "${name}".`, 'See them with: dxc-backcompat list');
    const get: Wish['get'] = (to) => store.compiler(pinned, to).then((files) => files.executable ?? files.library);
    return { item: (platform) => compilerItem(pinned, platform), get, note: pinned.note };
  });
  return [...validators, ...others];
}

function asOutcome(error: unknown): UnavailableError {
  if (error instanceof UnavailableError) return error;
  throw error;
}

async function fetchBuild(wish: Wish, platform: Platform): Promise<Fetched> {
  const name = describeItem(wish.item(platform)) + (wish.note ? ` (${wish.note})` : '');
  return wish
    .get(platform)
    .then((file) => ({ line: `${name}, from ${file.source}: ${file.path}`, platform }), asOutcome);
}

async function fetchWish(wish: Wish, choice: FetchOptions['platform']): Promise<Fetched[]> {
  const pinned = PLATFORMS.filter((platform) => entryNames(wish.item(platform)).length > 0);
  if (choice === 'all') return Promise.all(pinned.map((platform) => fetchBuild(wish, platform)));
  if (choice || process.platform === 'win32' || !pinned.includes('linux')) {
    return [await fetchBuild(wish, choice ?? 'windows')];
  }
  const native = await fetchBuild(wish, 'linux');
  if (!(native instanceof Error)) return [native];
  const fallback = await fetchBuild(wish, 'windows');
  return fallback instanceof Error ? [native, fallback] : [fallback];
}

/** The user did not name it and may be filling a cache for Windows, so its absence is only a warning. */
async function fetchWineRuntime(store: Store): Promise<void> {
  const runtime = await store.wineRuntime().catch(asOutcome);
  if (runtime instanceof Error) console.error(`warning: ${runtime.message}\n  ${runtime.remedy}`);
  else console.log(`runtime for Wine: ${runtime.node}`);
}

async function fetchAll(selectors: string[], options: FetchOptions): Promise<void> {
  const store = storeFor(options);
  const wishes = wishesFor(store, selectors, options.dxc ?? []);
  if (wishes.length === 0) {
    throw new InputError('There is nothing to fetch: only releases are downloaded.', 'Name one, such as latest.');
  }
  const outcomes = (await Promise.all(wishes.map((wish) => fetchWish(wish, options.platform)))).flat();
  const fetched = outcomes.flatMap((outcome) => (outcome instanceof Error ? [] : [outcome]));
  const missing = outcomes.filter((outcome) => outcome instanceof Error);
  for (const { line } of fetched) console.log(line);
  if (process.platform !== 'win32' && fetched.some(({ platform }) => platform === 'windows')) {
    await fetchWineRuntime(store);
  }
  for (const text of new Set(missing.map(({ message, remedy }) => `${message}\n  ${remedy}`))) console.error(text);
  if (missing.length > 0 && !(options.allowMissing && fetched.length > 0)) process.exitCode = ExitStatus.incomplete;
}

export function register(program: Command): void {
  const command = program
    .command('fetch')
    .description('download validators and compilers into the cache')
    .argument('[validator...]', '1.7, a release, a range, latest or all (default: the default releases)')
    .option('--dxc <name>', 'a pinned compiler to fetch (repeatable)', (name, names: string[] = []) => [...names, name])
    .addOption(new Option('--platform <name>', 'which build (default: what runs here)').choices([...PLATFORMS, 'all']))
    .option('--allow-missing', 'succeed when anything could be had');
  addSourceOptions(command).addHelpText('after', HELP).action(fetchAll);
}
