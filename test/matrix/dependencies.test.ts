import path from 'node:path';
import { expect, test } from 'vitest';
import { parseDxcArguments } from '../../harness/dxc/arguments.js';
import { NATIVE_PLATFORM } from '../../harness/host/platform.js';
import { FileHashes } from '../../harness/matrix/file-hashes.js';
import { dependenciesIn } from '../../harness/matrix/sweep/dependencies.js';
import { sha256 } from '../../harness/support/files.js';
import { temporaryFolder } from '../helpers/folders.js';

test("an executable's includes are those that it opened, and the places where a rival would be found first", () => {
  const root = temporaryFolder({ 'src/a.hlsl': 'source', 'include/sub/b.h': 'header' });
  const at = (name) => path.join(root, name);
  const parsed = parseDxcArguments([at('src/a.hlsl'), '-I', at('include')], root);
  const output = `a warning\n; Opening file [${at('include/sub/b.h')}], stack top [0]\n`;
  const { diagnostics, dependencies } = dependenciesIn(output, parsed, NATIVE_PLATFORM);
  expect(diagnostics).toBe('a warning\n');
  expect(Object.fromEntries(dependencies)).toMatchObject({
    [at('src/a.hlsl')]: sha256('source'),
    [at('include/sub/b.h')]: sha256('header'),
    [at('src/sub/b.h')]: null,
  });
});

test("a suite's digest follows names and contents, and not places or line endings", async () => {
  const digestOf = (name, content) =>
    new FileHashes().digest([{ name, file: path.join(temporaryFolder({ a: content }), 'a') }]);
  expect(await digestOf('a', 'one\r\ntwo')).toBe(await digestOf('a', 'one\ntwo'));
  expect(await digestOf('a', 'one')).not.toBe(await digestOf('a', 'two'));
  expect(await digestOf('a', 'one')).not.toBe(await digestOf('b', 'one'));
});
