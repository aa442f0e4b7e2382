// Joins the built command, and its worker, into few files: loading some 500 modules one by one takes a third of a second.
// It also builds what the HTML reports embed: the page's script and the style sheets.
import { copyFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { build } from 'rolldown';
import { globSync } from 'tinyglobby';
import { saveBytecode } from '../dist/support/bytecode.js';
import { CLI, checkoutPath } from './setup/checkout.js';

const FOLDER = checkoutPath('dist/bundle');

/** These are loaded only when they are needed, so they stay where npm put them. */
const LEFT_OUT = /^(vitest|undici|tar|extract-zip)(\/|$)/;

const IMPORTS = /\bimport\(["'`]/;

/** Less text loads faster. Names stay, for stack traces and for errors that are named after their class. */
const WITHOUT_SPACE = { compress: false, mangle: false, codegen: { removeWhitespace: true } };

/**
 * @param {string} name
 * @param {string} entry
 */
async function bundle(name, entry) {
  const { output } = await build({
    input: { [name]: checkoutPath(entry) },
    platform: 'node',
    external: [LEFT_OUT],
    output: {
      dir: FOLDER,
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: `${name}-[name].cjs`,
      minify: WITHOUT_SPACE,
    },
  });
  return output.flatMap((chunk) => (chunk.type === 'chunk' ? chunk : []));
}

/**
 * @template Result
 * @param {() => Result} work
 */
function withEveryFunction(work) {
  setFlagsFromString('--no-lazy');
  const result = work();
  // Bytecode is good only for the flags under which it is saved.
  setFlagsFromString('--lazy');
  return result;
}

/** @param {string} folder */
function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  return [
    `${name} ${version} (${license})`,
    ...files.map((file) => readFileSync(path.join(folder, file), 'utf8')),
  ].join('\n\n');
}

await build({
  input: checkoutPath('harness/report/page/browser/start.ts'),
  platform: 'browser',
  output: { file: checkoutPath('dist/report/page/browser.js'), format: 'esm', minify: true },
});
for (const sheet of ['report/page/page.css', 'report/signoff.css']) {
  copyFileSync(checkoutPath(`harness/${sheet}`), checkoutPath(`dist/${sheet}`));
}

// V8 tells stale bytecode only by the length of its source.
for (const name of globSync('*.bytecode', { cwd: FOLDER })) rmSync(path.join(FOLDER, name));
const program = await bundle('program', 'dist/cli/program.js');
const worker = await bundle('worker', 'dist/host/worker/main.js');
await build({
  input: checkoutPath('dist/cli/start.js'),
  platform: 'node',
  output: { file: checkoutPath(CLI), format: 'esm' },
});
// Only Node's own loader can serve an import().
for (const { fileName } of program.filter(({ code }) => !IMPORTS.test(code)))
  saveBytecode(path.join(FOLDER, fileName), withEveryFunction);

const modules = [...program, ...worker].flatMap(({ moduleIds }) => moduleIds);
const ownPrefix = checkoutPath('dist');
const packages = modules
  .filter((file) => !file.startsWith(ownPrefix))
  .flatMap((file) => /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? []);
writeFileSync(path.join(FOLDER, 'LICENSES.txt'), [...new Set(packages)].sort().map(licenceOf).join('\n\n'));
