import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { requireWithBytecode, saveBytecode } from '../../harness/support/bytecode.js';
import { temporaryFolder } from '../helpers/folders.js';

const FILES = {
  'main.cjs': "module.exports = { own: require('./shared.cjs'), other: require('./other.cjs'), name: 'saved' };",
  'other.cjs': "module.exports = require('./shared.cjs');",
  'shared.cjs': "exports.file = require('node:path').basename(__filename);",
};

function bundleWithBytecode() {
  const folder = temporaryFolder(FILES);
  for (const name of ['main.cjs', 'shared.cjs']) saveBytecode(path.join(folder, name), (work) => work());
  return folder;
}

test('the saved bytecode is what runs, and files with and without it share their modules', () => {
  const main = path.join(bundleWithBytecode(), 'main.cjs');
  writeFileSync(main, FILES['main.cjs'].replace('saved', 'later'));
  const { own, other, name } = requireWithBytecode(main);
  expect([name, own]).toEqual(['saved', { file: 'shared.cjs' }]);
  expect(other).toBe(own);
});

test('bytecode that is damaged is passed over', () => {
  const folder = bundleWithBytecode();
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.bytecode')))
    writeFileSync(path.join(folder, name), 'damaged');
  expect(requireWithBytecode(path.join(folder, 'main.cjs')).own).toEqual({ file: 'shared.cjs' });
});
