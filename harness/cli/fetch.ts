import { Option, type Command } from 'commander';
import { parseCiRef, type CiRef } from '../fetch/ci/ref.js';
import { compilerItem, describeItem, entryNames, validatorItem, type Item } from '../fetch/items.js';
import { resolveSettings } from '../fetch/settings.js';
import type { SourceFlags, Store, StoredFile } from '../fetch/store.js';
import { PLATFORMS, type Platform } from '../manifest/manifest.js';
import { findCompiler, selectValidators } from '../manifest/select.js';
import { jsonForLog } from '../report/escape.js';
import { InputError, UnavailableError } from '../support/errors.js';
import { ExitStatus } from '../support/exit-status.js';
import { collect } from './repeatable.js';
import { addSourceOptions, storeFor, storeHooks } from './source-options.js';

interface FetchFlags extends SourceFlags {
  dxc?: string[];
  platform?: Platform | 'all';
  allowMissing?: boolean;
  json?: boolean;
  url?: string;
  sha256?: string;
  to?: string;
}

/** A validator or a compiler that was asked for, before a platform is chosen. */
interface BinaryRequest {
  item(platform: Platform): Item;
  get(platform: Platform): Promise<StoredFile>;
  note?: string;
}

/** What --json prints. */
interface Binary extends StoredFile {
  role: Item['role'];
  name: string;
  platform: Platform;
  build?: { commit: string; id: string; sha256: string };
}

type Fetched = { line: string; binary: Binary } | UnavailableError;

const HELP = `
"run" and "sweep" fetch by themselves; this command prepares a cache for
--offline, or for CI.
On Linux, a release whose Linux build is unavailable is fetched for Windows,
with the runtime for Wine.
Exit status 3 means that something could not be fetched.

Examples:
  dxc-backcompat fetch
  dxc-backcompat fetch 1.8 --dxc latest --platform all
  dxc-backcompat fetch --dxc ci:main --json
  dxc-backcompat fetch --url https://example.com/dxc.zip --sha256 HASH --to candidate`;

function requestsFor(store: Store, selectors: string[], compilers: string[]): BinaryRequest[] {
  const { manifest } = store;
  const choices = selectors.length === 0 && compilers.length > 0 ? [] : selectValidators(manifest, selectors);
  const validators = choices.flatMap((choice): BinaryRequest[] => {
    if (choice.kind !== 'release') return [];
    const { release } = choice;
    return [{ item: (platform) => validatorItem(release, platform), get: (to) => store.validator(release, to) }];
  });
  const others = compilers
    .filter((name) => !parseCiRef(name))
    .map((name): BinaryRequest => {
      const pinned = findCompiler(manifest, name);
      if (!pinned) throw new InputError(`No pinned compiler is named "${name}".`, 'See them with: dxc-backcompat list');
      const get: BinaryRequest['get'] = (to) =>
        store.compiler(pinned, to).then((files) => files.executable ?? files.library);
      return { item: (platform) => compilerItem(pinned, platform), get, note: pinned.note };
    });
  return [...validators, ...others];
}

function keepUnavailable(error: unknown): UnavailableError {
  if (error instanceof UnavailableError) return error;
  throw error;
}

async function fetchBuild(request: BinaryRequest, platform: Platform): Promise<Fetched> {
  const item = request.item(platform);
  const name = describeItem(item) + (request.note ? ` (${request.note})` : '');
  const describe = (file: StoredFile): Fetched => ({
    line: `${name}, from ${file.source}: ${file.path}`,
    binary: { role: item.role, name: item.owner, platform, ...file },
  });
  return request.get(platform).then(describe, keepUnavailable);
}

async function fetchFromCi(store: Store, ref: CiRef, choice: FetchFlags['platform']): Promise<Fetched> {
  if (choice === 'linux') return new UnavailableError("DXC's CI publishes no Linux build.", 'Leave out --platform.');
  const compiler = await store.ciCompiler(ref).catch(keepUnavailable);
  if (compiler instanceof Error) return compiler;
  const { build, library, executable: file = library } = compiler;
  return {
    line: `compiler ${ref.name} for Windows (commit ${build.commit}, build ${build.id}), from ci: ${file.path}`,
    binary: { role: 'compiler', name: ref.name, platform: 'windows', ...file, build },
  };
}

async function fetchRequested(request: BinaryRequest, choice: FetchFlags['platform']): Promise<Fetched[]> {
  const pinned = PLATFORMS.filter((platform) => entryNames(request.item(platform)).length > 0);
  if (choice === 'all') return Promise.all(pinned.map((platform) => fetchBuild(request, platform)));
  if (choice || process.platform === 'win32' || !pinned.includes('linux')) {
    return [await fetchBuild(request, choice ?? 'windows')];
  }
  const native = await fetchBuild(request, 'linux');
  if (!(native instanceof Error)) return [native];
  const fallback = await fetchBuild(request, 'windows');
  return fallback instanceof Error ? [native, fallback] : [fallback];
}

/** The user did not name it and may be filling a cache for Windows, so its absence is only a warning. */
async function fetchWineRuntime(store: Store, print: (line: string) => void): Promise<void> {
  const runtime = await store.wineRuntime().catch(keepUnavailable);
  if (runtime instanceof Error) console.error(`warning: ${runtime.message}\n  ${runtime.remedy}`);
  else print(`runtime for Wine: ${runtime.node}`);
}

async function fetchAll(selectors: string[], options: FetchFlags): Promise<void> {
  const store = storeFor(options);
  const requests = requestsFor(store, selectors, options.dxc ?? []);
  const refs = (options.dxc ?? []).flatMap((name) => parseCiRef(name) ?? []);
  if (requests.length + refs.length === 0) {
    throw new InputError('There is nothing to fetch: only releases are downloaded.', 'Name one, such as latest.');
  }
  const pending = [
    ...requests.map((request) => fetchRequested(request, options.platform)),
    ...refs.map((ref) => fetchFromCi(store, ref, options.platform)),
  ];
  const outcomes = (await Promise.all(pending)).flat();
  const fetched = outcomes.flatMap((outcome) => (outcome instanceof Error ? [] : [outcome]));
  const missing = outcomes.filter((outcome) => outcome instanceof Error);
  const print = options.json ? console.error : console.log;
  for (const { line } of fetched) print(line);
  const binaries = fetched.map(({ binary }) => binary);
  if (options.json) console.log(jsonForLog(binaries));
  if (process.platform !== 'win32' && binaries.some(({ platform }) => platform === 'windows')) {
    await fetchWineRuntime(store, print);
  }
  for (const text of new Set(missing.map(({ message, remedy }) => `${message}\n  ${remedy}`))) console.error(text);
  if (missing.length > 0 && !(options.allowMissing && fetched.length > 0)) process.exitCode = ExitStatus.incomplete;
}

async function fetchByUrl(selectors: string[], options: FetchFlags): Promise<void> {
  const { url, sha256, to } = options;
  if (url === undefined || sha256 === undefined || !to || selectors.length > 0) {
    throw new InputError('--url, --sha256 and --to go together, and without validators.', 'Give all three, or none.');
  }
  const { fetchCandidate } = await import('../fetch/candidate.js');
  const archive = await fetchCandidate({ url, sha256, to }, resolveSettings(options), storeHooks());
  console.log(`${archive} has that hash. Test its binaries with --dxc ${to}`);
}

function fetchAsAsked(selectors: string[], options: FetchFlags): Promise<void> {
  const isByUrl = (options.url ?? options.sha256 ?? options.to) !== undefined;
  return (isByUrl ? fetchByUrl : fetchAll)(selectors, options);
}

export function register(program: Command): void {
  const command = program
    .command('fetch')
    .description('download validators and compilers into the cache')
    .argument('[validator...]', '1.7, a release, a range, latest or all (default: the default releases)')
    .option('--dxc <name>', 'a compiler to fetch: a name that "list" shows, ci:main or ci:COMMIT (repeatable)', collect)
    .addOption(
      new Option('--platform <name>', 'the system to fetch builds for (default: what runs here)').choices([
        ...PLATFORMS,
        'all',
      ]),
    )
    .option('--allow-missing', 'succeed as long as something could be fetched')
    .option('--json', 'print what was fetched as JSON')
    .addOption(
      new Option('--url <url>', 'fetch this archive of DXC instead, such as a release candidate').conflicts([
        'dxc',
        'platform',
        'json',
      ]),
    )
    .option('--sha256 <hash>', 'with --url: the hash that the archive must have')
    .option('--to <dir>', 'with --url: a new folder for the archive and its binaries');
  addSourceOptions(command).addHelpText('after', HELP).action(fetchAsAsked);
}
