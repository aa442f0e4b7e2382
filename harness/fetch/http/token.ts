import { InputError } from '../../support/errors.js';

const LOOPBACK = ['127.0.0.1', '[::1]', 'localhost'];

/** The token in the first of these variables that is set, unless it would cross a network unencrypted. */
export function tokenFor(url: URL, variables: readonly string[]): string | undefined {
  const token = variables.map((name) => process.env[name]?.trim()).find(Boolean);
  if (!token) return undefined;
  if (!/^[\x21-\x7e]+$/.test(token)) {
    throw new InputError(
      `${variables.join(' or ')} holds a character that no token has.`,
      'Set it again, or unset it.',
    );
  }
  return url.protocol === 'https:' || LOOPBACK.includes(url.hostname) ? token : undefined;
}
