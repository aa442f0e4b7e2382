import type { Command } from 'commander';
import { compilerItem, validatorItem } from '../fetch/items.js';
import type { SourceFlags, Store } from '../fetch/store.js';
import type { PinnedCompiler, Platform } from '../manifest/manifest.js';
import { defaultCompilers, selectValidators } from '../manifest/select.js';
import { jsonForLog } from '../report/escape.js';
import { addSourceOptions, storeFor } from './source-options.js';

type Build = Partial<Record<'validator' | 'compiler', Awaited<ReturnType<Store['state']>>>>;

interface Row {
  name: string;
  validatorVersion?: string;
  shaderModel?: string;
  windows: Build;
  linux: Build;
  notes: string[];
}

async function buildOf(store: Store, pinned: PinnedCompiler, platform: Platform): Promise<Build> {
  return {
    validator: pinned.release ? await store.state(validatorItem(pinned.release, platform)) : 'none',
    compiler: await store.state(compilerItem(pinned, platform)),
  };
}

async function rowOf(store: Store, pinned: PinnedCompiler): Promise<Row> {
  const { name, release, note, npm } = pinned;
  const notes = [
    release && store.manifest.defaultReleases.includes(release) && 'default',
    defaultCompilers(store.manifest).includes(pinned) && 'default compiler',
    release?.preview && 'preview',
    note,
    npm && 'on npm',
  ];
  return {
    name,
    validatorVersion: release?.validatorVersion,
    shaderModel: release?.shaderModel,
    windows: await buildOf(store, pinned, 'windows'),
    linux: await buildOf(store, pinned, 'linux'),
    notes: notes.filter((text) => typeof text === 'string'),
  };
}

function describeBuild({ validator, compiler }: Build): string {
  if (validator === 'damaged' || compiler === 'damaged') return 'damaged';
  if (validator === 'cached') return compiler === 'cached' ? 'cached' : 'validator cached';
  if (compiler === 'cached') return 'compiler cached';
  return validator === 'none' && compiler === 'none' ? '-' : 'not cached';
}

function formatTable(rows: Row[]): string {
  const header = ['Name', 'Validator', 'Shader model', 'Windows', 'Linux', 'Notes'];
  const body = rows.map((row) => [
    row.name,
    row.validatorVersion ?? '-',
    row.shaderModel ?? '-',
    describeBuild(row.windows),
    describeBuild(row.linux),
    row.notes.join(', '),
  ]);
  const lines = [header, ...body];
  const widths = header.map((_, column) => Math.max(...lines.map((cells) => cells[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string => cell.padEnd(widths[column] ?? 0);
  return lines.map((cells) => cells.map(pad).join('  ').trimEnd()).join('\n');
}

async function list(selectors: string[], options: SourceFlags & { json?: boolean }): Promise<void> {
  const store = storeFor(options);
  const { manifest, cacheFolder } = store;
  const chosen = selectValidators(manifest, selectors).map((choice) => choice.kind === 'release' && choice.release);
  const shown = manifest.compilers.filter(
    ({ release }) => selectors.length === 0 || (release && chosen.includes(release)),
  );
  const rows = await Promise.all(shown.map((pinned) => rowOf(store, pinned)));
  if (options.json) console.log(jsonForLog({ manifest: manifest.file, cache: cacheFolder, rows }));
  else console.log(`${formatTable(rows)}\n\nManifest: ${manifest.file}\nCache:    ${cacheFolder}`);
}

export function register(program: Command): void {
  const command = program
    .command('list')
    .description('show the releases and compilers in the manifest, and which are in the cache')
    .argument('[validator...]', 'show only these: 1.7, a release, a range, latest or all')
    .option('--json', 'print JSON instead of a table');
  addSourceOptions(command).action(list);
}
