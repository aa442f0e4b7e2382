import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { stringify } from 'yaml';
import { openStore } from '../../harness/fetch/store.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { tarGz, zip } from './archives.js';

export const hashOf = (content, algorithm = 'sha256') => createHash(algorithm).update(content).digest('hex');

export const WINDOWS_FILES = {
  'bin/x86/dxil.dll': 'x86 validator',
  'bin/x64/dxil.dll': 'validator',
  'bin/x64/dxcompiler.dll': 'compiler',
  'bin/x64/dxc.exe': 'dxc',
  'bin/x64/dxv.exe': 'dxv',
  'bin/arm64/dxil.dll': 'arm64 validator',
  'inc/dxcapi.h': 'header',
};
export const LINUX_FILES = {
  'bin/dxc': '#!/bin/sh\necho ran\n',
  'lib/libdxcompiler.so': 'linux compiler',
  'lib/libdxil.so': 'linux validator',
};

export function setVariables(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
}

/** A server on loopback, which keeps its requests. `answer` also gets the number of the request, from 1. */
export async function serve(answer) {
  const requests = [];
  const server = createServer((request, response) => answer(request, response, requests.push(request)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests, server };
}

/**
 * Releases 1.7.1 and up with small archives, an empty cache, and a stand-in for GitHub.
 * `answer(request, response, count, send)` can misbehave, or call `send` to serve the archive asked for.
 */
export async function world({
  windows = zip(WINDOWS_FILES),
  linux = tarGz(LINUX_FILES),
  answer = (request, response, count, send) => send(),
  count = 1,
  release = {},
} = {}) {
  const assets = {
    windows: { name: 'dxc.zip', sha256: hashOf(windows) },
    linux: { name: 'dxc.tar.gz', sha512: hashOf(linux, 'sha512') },
  };
  const tags = Array.from({ length: count }, (_, index) => `v1.7.${index + 1}`);
  const releases = tags.map((tag) => ({ tag, validatorVersion: '1.7', shaderModel: '6.7', assets, ...release }));
  const folder = temporaryFolder();
  const manifest = path.join(folder, 'validators.yaml');
  writeFiles(folder, { 'validators.yaml': stringify({ formatVersion: 1, defaults: { validators: tags }, releases }) });
  const github = await serve((request, response, number) =>
    answer(request, response, number, () => response.end(request.url.endsWith('.zip') ? windows : linux)),
  );
  const cache = path.join(folder, 'cache');
  setVariables({
    BACKCOMPAT_MANIFEST: manifest,
    BACKCOMPAT_CACHE: cache,
    BACKCOMPAT_SOURCES: 'github',
    BACKCOMPAT_MIRROR: '',
    BACKCOMPAT_OFFLINE: '',
    BACKCOMPAT_GITHUB_URL: github.url,
    BACKCOMPAT_GITHUB_API_URL: github.url,
    GH_TOKEN: '',
    GITHUB_TOKEN: '',
    no_proxy: '127.0.0.1',
  });
  const listed = (name) => (existsSync(path.join(cache, 'v1', name)) ? readdirSync(path.join(cache, 'v1', name)) : []);
  return {
    ...github,
    folder,
    cache,
    manifest,
    windows,
    /** With a new store, as a new run would. */
    validator(platform = 'windows', flags = {}, hooks = {}) {
      const store = openStore(flags, hooks);
      return store.validator(store.manifest.releases[0], platform);
    },
    compiler(platform = 'windows', flags = {}) {
      const store = openStore(flags);
      return store.compiler(store.manifest.compilers[0], platform);
    },
    fetch: (args = [], options = {}) => cli(['fetch', '--platform', 'linux', ...args], options),
    entries: () => listed('entries'),
    leftovers: () => [...listed('tmp'), ...listed('locks')],
  };
}
