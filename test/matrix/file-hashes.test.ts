import path from 'node:path';
import { expect, test } from 'vitest';
import { FileHashes } from '../../harness/matrix/file-hashes.js';
import { temporaryFolder } from '../helpers/folders.js';

test("a suite's digest follows names and contents, and not places or line endings", async () => {
  const digestOf = (name, content) =>
    new FileHashes().digest([{ name, file: path.join(temporaryFolder({ a: content }), 'a') }]);
  expect(await digestOf('a', 'one\r\ntwo')).toBe(await digestOf('a', 'one\ntwo'));
  expect(await digestOf('a', 'one')).not.toBe(await digestOf('a', 'two'));
  expect(await digestOf('a', 'one')).not.toBe(await digestOf('b', 'one'));
});
