import { readFileSync } from 'node:fs';
import { packagePath } from '../support/package.js';

/** A script or style sheet that scripts/bundle.js put below dist/report, to be embedded in a page. */
export function builtFile(name: 'page/browser.js' | 'page/page.css' | 'signoff.css'): string {
  return readFileSync(packagePath('dist/report', name), 'utf8');
}
