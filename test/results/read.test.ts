import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { knownFailuresSchema } from '../../harness/results/known-schema.js';
import { readResults } from '../../harness/results/read.js';
import { resultsSchema } from '../../harness/results/schema.js';
import { serialiseResults } from '../../harness/results/serialise.js';
import { InputError } from '../../harness/support/errors.js';
import { packagePath } from '../../harness/support/package.js';
import { temporaryFolder } from '../helpers/folders.js';
import { HOSTILE, pass, resultsOf, resultsSaying } from './fixtures.js';

const good = resultsOf([pass('a')]);
const read = (content) => readResults(temporaryFolder({ 'results.json': content }));

describe('results.json', () => {
  it('is read back as it was written', () => {
    for (const results of [resultsOf([]), resultsSaying(HOSTILE.join())])
      expect(read(serialiseResults(results))).toEqual(results);
  });

  it('is read after PowerShell has saved it as UTF-16', () => {
    expect(read(Buffer.from(`\ufeff${serialiseResults(good)}`, 'utf16le'))).toEqual(good);
  });

  it.each([
    ['', /is damaged: it is cut short/],
    [serialiseResults(good).slice(0, 60), /is damaged: it is cut short/],
    ['[]', /has no formatVersion/],
    [{ ...good, formatVersion: 2 }, /has format version 2, and this dxc-backcompat reads version 1/],
    [{ ...good, cells: [pass('a', '1.8.2502', { status: 'OK' })] }, /is damaged: cells\[0\]\.status/],
    [{ ...good, cells: [pass('a'), pass('a')] }, /cells\[1\] repeats/],
    [{ ...good, cells: [pass('a', 'other')] }, /belongs to no pair/],
    [{ ...good, shards: { count: 2, present: [3] } }, /shard beyond the count/],
  ])('is refused when damaged (%#)', (content, error) => {
    const attempt = () => read(typeof content === 'string' ? content : JSON.stringify(content));
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(error);
  });

  it('is named when it is missing', () => {
    const folder = temporaryFolder();
    expect(() => readResults(folder)).toThrow(`${path.join(folder, 'results.json')}: it does not exist`);
  });
});

// To renew them: npx vitest run test/results/read.test.ts --update
it.each([
  ['results', resultsSchema],
  ['known-failures', knownFailuresSchema],
])('schemas/%s.schema.json is current', async (name, schema) => {
  const text = `${JSON.stringify(z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }), undefined, 2)}\n`;
  await expect(text).toMatchFileSnapshot(packagePath('schemas', `${name}.schema.json`));
});
