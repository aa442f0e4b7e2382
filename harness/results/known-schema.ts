import { z } from 'zod';
import { idsOf } from './cause-id.js';
import { messageLines, saysSomething } from './message.js';
import { hasEmptyPart, looksLikeRange, parseRange } from './release-range.js';

const text = z.string().trim().min(1, 'must not be empty');
const name = z.string().min(1, 'must not be empty');
const nameOrRange = name
  .refine(
    (value) => !looksLikeRange(value) || parseRange(value) !== undefined,
    "must be a range such as '>=1.7.2207 <1.7.2308'; a line such as 1.7 may follow only >= and <",
  )
  .refine((value) => !hasEmptyPart(parseRange(value) ?? []), 'must hold a release, and its bounds leave room for none');
const validator = nameOrRange.regex(
  /^(?!v?\d+\.\d+$)/,
  'must name a release in full; for a whole line, write it as 1.8.*',
);
const message = text.refine(
  (value) => messageLines(value).every(saysSomething),
  'must quote the validator: a bare * would hide every message',
);
const cause = text.refine(
  (value) => idsOf(value).every(saysSomething),
  'must be a cause that a report shows: a bare * would hide every fault',
);

function oneOrMore(item: z.ZodString): z.ZodType<string | string[], string | string[]> {
  return z.union([item, z.array(item).min(1, 'must not be an empty list')]);
}

const entrySchema = z
  .strictObject({
    test: oneOrMore(name).describe('Test names. * matches any text, and [*] a star'),
    compiler: oneOrMore(nameOrRange).describe("Compiler names, ranges of releases, or '*' for any"),
    exceptCompiler: oneOrMore(nameOrRange).optional().describe('Compilers that the entry does not cover after all'),
    validator: oneOrMore(validator).describe(
      "Releases such as 1.8.2502, current, patterns such as '1.8.*', or ranges such as '>=1.7.2207 <1.7.2308'",
    ),
    cause: oneOrMore(cause).optional().describe('Ids of the faults, such as flags/+sampler-feedback'),
    message: oneOrMore(message).optional().describe("Every line of the validator's errors must contain one of these"),
    reason: text.describe('Why this break is tolerated'),
    link: z.url({ protocol: /^https?$/, error: 'must be an http or https address' }).optional(),
  })
  .refine((entry) => entry.cause !== undefined || entry.message !== undefined, {
    path: ['message'],
    error: 'is missing; an entry needs a cause, a message, or both',
  })
  .meta({ anyOf: [{ required: ['cause'] }, { required: ['message'] }] });

export const knownFailuresSchema = z.strictObject({ failures: z.array(entrySchema).nullable() }).nullable();

export type KnownEntry = z.infer<typeof entrySchema>;
