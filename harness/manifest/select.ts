import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Semver from 'semver';
import { InputError } from '../support/errors.js';
import { isFile, isFolder } from '../support/files.js';
import { PACKAGE_NAME } from '../support/package.js';
import { nearestWord } from '../support/suggest.js';
import { numbersOf, type Manifest, type PinnedCompiler, type Release } from './manifest.js';
import { withoutV } from './schema.js';

export type ValidatorChoice =
  | { kind: 'internal' }
  | { kind: 'current'; optional: boolean }
  | { kind: 'release'; release: Release }
  | { kind: 'path'; path: string };

const KEYWORDS = ['internal', 'current', 'latest', 'all'];
// `run` is the default command, so a mistyped command arrives here as a validator.
const COMMANDS = 'run sweep reduce bisect fetch import list pin report signoff audit doctor filecheck dxc'.split(' ');

function stableReleases(manifest: Manifest): Release[] {
  return manifest.releases.filter(({ preview }) => !preview);
}

function namesOf(releases: readonly Release[]): string {
  return releases.map(({ name }) => name).join(', ') || 'none';
}

function whatExists(manifest: Manifest): string {
  return [
    `Releases: ${namesOf(stableReleases(manifest))}`,
    `Previews, which run only when named in full: ${namesOf(manifest.releases.filter(({ preview }) => preview))}`,
    `Also: a line such as 1.8, a range such as ">=1.7 <1.9", ${KEYWORDS.join(', ')}, or the path of a library.`,
  ].join('\n');
}

function unknownSelector(manifest: Manifest, selector: string): InputError {
  const lines = [whatExists(manifest)];
  const nearest = nearestWord(selector, [...KEYWORDS, ...COMMANDS]);
  if (manifest.compilers.some(({ name }) => name === selector)) {
    lines.unshift(`It is a compiler: use --dxc ${selector}.`);
  } else if (nearest && COMMANDS.includes(nearest)) {
    lines.unshift(`Did you mean the command "${PACKAGE_NAME} ${nearest}"? A command comes before any option.`);
  } else if (nearest) {
    lines.unshift(`Did you mean "${nearest}"?`);
  } else if (/^v?\d+\.\d+\.\d+(\.\d+)?$/.test(selector)) {
    lines.push(`To add a new release: ${PACKAGE_NAME} pin v${withoutV(selector)}`);
  } else if (/^[a-z]/i.test(selector)) {
    lines.push(`For the commands: ${PACKAGE_NAME} --help`);
  }
  return new InputError(`No validator matches ${JSON.stringify(selector)}.`, lines.join('\n'));
}

/** The default releases of a line, or its newest where it has no default. */
function releasesOfLine(manifest: Manifest, line: string): Release[] {
  const isOfLine = ({ name, preview }: Release): boolean => !preview && name.startsWith(`${line}.`);
  const defaults = manifest.defaultReleases.filter(isOfLine);
  return defaults.length > 0 ? defaults : manifest.releases.filter(isOfLine).slice(-1);
}

/** Semver has three numbers and DXC four: folding the last two into one keeps their order. */
function foldVersions(text: string): string {
  return text.replace(
    /(\d+\.\d+)\.(\d+)(?:\.(\d+))?/g,
    (_, line: string, date: string, revision?: string) => `${line}.${Number(date) * 10_000 + Number(revision ?? 0)}`,
  );
}

function releasesInRange(manifest: Manifest, range: string): Release[] {
  if (!/[\d*]/.test(range)) return [];
  // Loaded here because few runs give a range, and every run pays for an import.
  const semver = createRequire(import.meta.url)('semver') as typeof Semver;
  return stableReleases(manifest).filter(({ name }) =>
    semver.satisfies(foldVersions(numbersOf(name)), foldVersions(range)),
  );
}

function selectReleases(manifest: Manifest, selector: string): Release[] {
  if (selector === 'all') return stableReleases(manifest);
  if (selector === 'latest') return stableReleases(manifest).slice(-1);
  const name = withoutV(selector);
  const named = manifest.releases.find((release) => release.name === name);
  if (named) return [named];
  return /^\d+\.\d+$/.test(name) ? releasesOfLine(manifest, name) : releasesInRange(manifest, selector);
}

function selectPath(manifest: Manifest, selector: string): ValidatorChoice {
  const file = path.resolve(selector);
  if (/\.(hlsl|ll|test)$/i.test(file) || (isFolder(file) && /[\\/]/.test(selector))) {
    throw new InputError(
      `${selector} is not a validator library.`,
      'Give tests with --suite, a compiler with --dxc, and a validator as the path of its dxil.dll or libdxil.so.',
    );
  }
  if (isFile(file)) return { kind: 'path', path: file };
  if (!/[\\/]|\.(dll|so)$/i.test(selector)) throw unknownSelector(manifest, selector);
  throw new InputError(`The validator library ${file} does not exist.`, 'Check the path, or name a release instead.');
}

function select(manifest: Manifest, selector: string): ValidatorChoice[] {
  if (selector === 'internal') return [{ kind: 'internal' }];
  if (selector === 'current') return [{ kind: 'current', optional: false }];
  const releases = selectReleases(manifest, selector);
  if (releases.length > 0) return releases.map((release) => ({ kind: 'release', release }));
  const parts = selector.split(',').map((part) => part.trim());
  if (parts.length === 1 || isFile(selector)) return [selectPath(manifest, selector)];
  return parts.flatMap((part) => select(manifest, part));
}

function keyOf(choice: ValidatorChoice): string {
  if (choice.kind === 'release') return choice.release.tag;
  return choice.kind === 'path' ? choice.path : choice.kind;
}

/** Turns what the user typed into validators, in the order typed and each once. */
export function selectValidators(manifest: Manifest, selectors: readonly string[]): ValidatorChoice[] {
  if (selectors.length === 0) {
    const defaults = manifest.defaultReleases.map((release) => ({ kind: 'release', release }) as const);
    return [{ kind: 'internal' }, { kind: 'current', optional: true }, ...defaults];
  }
  const choices = selectors.flatMap((selector) => select(manifest, selector));
  return [...new Map(choices.map((choice) => [keyOf(choice), choice])).values()];
}

/** A release (with or without `v`), `latest`, or another build that the manifest names. */
export function findCompiler(manifest: Manifest, name: string): PinnedCompiler | undefined {
  const wanted = name === 'latest' ? stableReleases(manifest).at(-1)?.name : withoutV(name);
  return manifest.compilers.find((compiler) => compiler.name === wanted || compiler.name === name);
}

/** In order of preference. */
export function defaultCompilers(manifest: Manifest): PinnedCompiler[] {
  return [...new Set(manifest.defaultCompilerNames.flatMap((name) => findCompiler(manifest, name) ?? []))];
}
