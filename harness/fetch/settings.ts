import path from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';
import { InputError, messageOf } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { PACKAGE_NAME } from '../support/package.js';

/** Where binaries come from. Each falls back to BACKCOMPAT_<NAME>, and then to its default. */
export interface SourceFlags {
  manifest?: string;
  cache?: string;
  /** Names separated by commas, or a list of them. */
  sources?: string | readonly string[];
  mirror?: string;
  offline?: boolean;
}

const SOURCE_NAMES = ['mirror', 'github', 'npm'] as const;
export type SourceName = (typeof SOURCE_NAMES)[number];

export interface Settings {
  manifest?: string;
  cache: string;
  /** In the order in which they are asked. */
  sources: SourceName[];
  /** A URL, or the path of a folder. */
  mirror?: URL | string;
  offline: boolean;
  /** The repository's page, below which its release assets lie. */
  githubUrl: URL;
  githubApiUrl: URL;
  /** The Azure DevOps project in which DXC's CI runs. */
  ciUrl: URL;
  /** The artifact of its builds that holds the compiler. */
  ciArtifact: string;
  /** How long a server may stay silent. */
  silenceMilliseconds: number;
}

const REPOSITORY = 'microsoft/DirectXShaderCompiler';
const DEFAULT_SILENCE_SECONDS = 20;

/** CI systems pass an input that was left out as an empty variable. */
function variable(name: string): string | undefined {
  return process.env[`BACKCOMPAT_${name}`] || undefined;
}

function parseSources(given: string | readonly string[], hasMirror: boolean): SourceName[] {
  const words = String(given)
    .toLowerCase()
    .split(/[\s,]+/);
  const names = words.filter(Boolean).map((word) => {
    const name = SOURCE_NAMES.find((known) => known === word);
    if (name) return name;
    throw new InputError(
      `There is no source named "${word}".`,
      `--sources and BACKCOMPAT_SOURCES take ${SOURCE_NAMES.join(', ')}, separated by commas.`,
    );
  });
  if (!hasMirror && names.includes('mirror')) {
    throw new InputError('The source "mirror" has no address.', 'Give it with --mirror or BACKCOMPAT_MIRROR.');
  }
  return [...new Set<SourceName>(hasMirror && !names.includes('mirror') ? ['mirror', ...names] : names)];
}

export function parseUrl(text: string, setting: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  // The text is not repeated, as it may hold a password.
  throw new InputError(`${setting} is not a valid http or https URL.`, 'Write it as https://host/path.');
}

function folderOfUrl(text: string): string {
  try {
    return fileURLToPath(text);
  } catch (error) {
    throw new InputError(`The mirror ${text} names no folder here: ${messageOf(error)}.`, "Give the folder's path.");
  }
}

function parseMirror(text: string): URL | string {
  if (/^file:\/\//i.test(text)) return folderOfUrl(text);
  return /^[a-z][a-z\d+.-]+:\/\//i.test(text) ? parseUrl(text, 'The mirror') : path.resolve(text);
}

function offlineVariable(): boolean {
  const text = variable('OFFLINE') ?? '0';
  if (/^(1|true|yes|on)$/i.test(text)) return true;
  if (/^(0|false|no|off)$/i.test(text)) return false;
  throw new InputError(`BACKCOMPAT_OFFLINE is "${text}".`, 'Set it to 1 or 0.');
}

function silenceVariable(): number {
  const text = variable('NETWORK_TIMEOUT');
  const seconds = Number(text ?? DEFAULT_SILENCE_SECONDS);
  if (seconds > 0 && seconds <= 3600) return Math.ceil(seconds * 1000);
  throw new InputError(`BACKCOMPAT_NETWORK_TIMEOUT is "${text}".`, 'Set it to a number of seconds, up to 3600.');
}

function urlVariable(name: string, fallback: string): URL {
  return parseUrl(variable(name) ?? fallback, `BACKCOMPAT_${name}`);
}

export function resolveSettings(flags: SourceFlags): Settings {
  const mirror = flags.mirror || variable('MIRROR');
  const cache = path.resolve(flags.cache || variable('CACHE') || envPaths(PACKAGE_NAME, { suffix: '' }).cache);
  if (isFile(cache)) throw new InputError(`The cache ${cache} is a file.`, 'Give a folder with --cache.');
  return {
    manifest: flags.manifest || variable('MANIFEST'),
    cache,
    sources: parseSources(flags.sources || variable('SOURCES') || 'github,npm', mirror !== undefined),
    mirror: mirror === undefined ? undefined : parseMirror(mirror),
    offline: flags.offline ?? offlineVariable(),
    githubUrl: urlVariable('GITHUB_URL', `https://github.com/${REPOSITORY}`),
    githubApiUrl: urlVariable('GITHUB_API_URL', `https://api.github.com/repos/${REPOSITORY}`),
    ciUrl: urlVariable('CI_URL', 'https://dev.azure.com/DirectXShaderCompiler/public'),
    ciArtifact: variable('CI_ARTIFACT') ?? 'dxc_spirv_release',
    silenceMilliseconds: silenceVariable(),
  };
}
