import { z } from 'zod';
import { messageLines, saysSomething } from './message.js';

const text = z.string().trim().min(1, 'must not be empty');
const name = z.string().min(1, 'must not be empty');
const validator = name.regex(/^(?!v?\d+\.\d+$)/, 'must name a release in full; for a whole line, write it as 1.8.*');
const message = text.refine(
  (value) => messageLines(value).every(saysSomething),
  'must quote the validator: a bare * would hide every message',
);

function oneOrMore(item: z.ZodString): z.ZodType<string | string[], string | string[]> {
  return z.union([item, z.array(item).min(1, 'must not be an empty list')]);
}

const entrySchema = z.strictObject({
  test: oneOrMore(name).describe('Test names. * matches any text, and [*] a star'),
  compiler: oneOrMore(name).describe("Compiler names, or '*' for any"),
  exceptCompiler: oneOrMore(name).optional().describe('Compilers that the entry does not cover after all'),
  validator: oneOrMore(validator).describe("Releases such as 1.8.2502, current, or patterns such as '1.8.*'"),
  message: oneOrMore(message).describe("Every line of the validator's errors must contain one of these"),
  reason: text.describe('Why this break is tolerated'),
  link: z.url({ protocol: /^https?$/, error: 'must be an http or https address' }).optional(),
});

export const knownFailuresSchema = z.strictObject({ failures: z.array(entrySchema).nullable() }).nullable();

export type KnownEntry = z.infer<typeof entrySchema>;
