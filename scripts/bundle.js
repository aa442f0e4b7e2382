// Joins the built command, and its worker, into few files: loading some 500 modules one by one takes a third of a second.
// It also builds what the HTML reports embed: the page's script and the style sheets.
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';
import { checkoutPath } from './setup/checkout.js';

const FOLDER = checkoutPath('dist/bundle');

/** These are loaded only when they are needed, so they stay where npm put them. */
const LEFT_OUT = /^(vitest|undici|tar|extract-zip|resedit|pe-library|log-update)(\/|$)/;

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
    output: { dir: FOLDER, format: 'esm', chunkFileNames: `${name}-[name].js`, minify: WITHOUT_SPACE },
  });
  return output.flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []));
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

const modules = [
  ...(await bundle('main', 'dist/cli/main.js')),
  ...(await bundle('worker', 'dist/host/worker/main.js')),
];
const ownPrefix = checkoutPath('dist');
const packages = modules
  .filter((file) => !file.startsWith(ownPrefix))
  .flatMap((file) => /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? []);
writeFileSync(path.join(FOLDER, 'LICENSES.txt'), [...new Set(packages)].sort().map(licenceOf).join('\n\n'));
