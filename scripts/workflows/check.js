// Checks workflows and actions with GitHub's own validator, offline. Usage: check.js [FILE...]
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ROOT } from '../setup/checkout.js';

register('./json-imports.js', import.meta.url);
const { registerLogger, validate } = await import('@actions/languageservice');

/** @param {string} problem */
function fail(problem) {
  console.error(problem);
  process.exitCode = 1;
}

/**
 * Warnings count too: a misspelt input or output is only a warning.
 * @param {string} file
 */
async function check(file) {
  const document = TextDocument.create(pathToFileURL(file).href, 'yaml', 0, readFileSync(file, 'utf8'));
  for (const { range, message } of await validate(document)) {
    fail(`${path.relative('.', file)}:${range.start.line + 1}:${range.start.character + 1}: ${message}`);
  }
}

// The validator logs its own faults, and then reports the file as sound.
registerLogger({ error: fail, warn: fail, info: console.log, log: console.log });

const named = process.argv.slice(2);
const patterns = ['.github/workflows/*.{yml,yaml}', '.github/actions/*/action.{yml,yaml}'];
const files = named.length > 0 ? named : globSync(patterns, { cwd: ROOT, dot: true, absolute: true });
if (files.length === 0) fail('There is no workflow to check.');
for (const file of files) await check(file);
if (!process.exitCode) console.log(`Valid: ${files.map((file) => path.relative('.', file)).join(', ')}`);
