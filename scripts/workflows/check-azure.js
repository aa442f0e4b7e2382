// Checks Azure Pipelines templates against Azure's schema. Usage: check-azure.js SCHEMA [FILE...]
// SCHEMA is service-schema.json of microsoft/azure-pipelines-vscode, which Microsoft does not publish on npm.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { BAD_USAGE, SetupError, checkoutPath } from '../setup/checkout.js';
import { runMain } from '../setup/in-process.js';

/**
 * @template Content
 * @param {string} file
 * @param {(text: string) => Content} read
 */
function readAs(file, read) {
  try {
    return read(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new SetupError(`error: cannot read ${file}: ${/** @type {Error} */ (error).message}`, BAD_USAGE);
  }
}

await runMain(async () => {
  const [schemaFile, ...named] = process.argv.slice(2);
  if (!schemaFile) throw new SetupError('Usage: check-azure.js SCHEMA [FILE...]', BAD_USAGE);
  // The schema has keywords of its own, and patterns that are not valid as Unicode ones.
  const ajv = new Ajv({ strict: false, coerceTypes: true, unicodeRegExp: false, code: { optimize: false } });
  const validate = ajv.compile(readAs(schemaFile, JSON.parse));
  for (const file of named.length > 0 ? named : [checkoutPath('azure-pipelines/backcompat.yml')]) {
    // Azure reads every scalar as text, and so does its schema.
    const isValid = validate(readAs(file, (text) => parse(text, { schema: 'failsafe' })));
    // Every alternative of the schema complains. The one that got furthest is likely the one that was meant.
    const [deepest] = (validate.errors ?? []).sort(
      (left, right) => right.instancePath.length - left.instancePath.length,
    );
    const name = path.relative('.', file);
    console.log(
      isValid
        ? `Valid: ${name}`
        : `${name}: ${deepest?.instancePath} ${deepest?.message} ${JSON.stringify(deepest?.params)}`,
    );
    if (!isValid) process.exitCode = 1;
  }
});
