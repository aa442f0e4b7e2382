import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/package.js';

/** Each after those that it imports. They share one scope in the page, so their top-level names must differ. */
const MODULES = ['dom', 'table', 'detail', 'start'];

/** The compiled modules of browser/, joined into one, as a page that is a single file cannot import. */
export function pageScript(): string {
  return MODULES.map((name) => readFileSync(packagePath('dist/report/page/browser', `${name}.js`), 'utf8'))
    .join('')
    .replaceAll('\r\n', '\n')
    .replace(/^(import .*|\/\/\/ .*)\n/gm, '');
}
