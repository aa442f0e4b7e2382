import type { Readable } from 'node:stream';
import { request } from 'undici';
import { codeOf, messageOf } from '../../support/errors.js';
import { PACKAGE_NAME, packageVersion } from '../../support/package.js';
import { agentFor, tunnelStatus } from './proxy.js';

export interface Answer {
  status: number;
  header(name: string): string | undefined;
  body: Readable;
  /** Frees the connection, whether or not the body was read. */
  close(): Promise<void>;
}

export interface ExchangeOptions {
  headers: Record<string, string>;
  /** For connecting and receiving the headers. */
  answerMilliseconds: number;
  /** Between two pieces of the body. */
  silenceMilliseconds: number;
  signal?: AbortSignal;
}

const CUT_CODES = ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET', 'UND_ERR_PRX_CONN', 'UND_ERR_RES_CONTENT_LENGTH_MISMATCH'];

export function describeNetworkFault(error: unknown): string {
  const code = codeOf(error);
  const status = tunnelStatus(error);
  if (status !== undefined) return `the proxy answers HTTP ${status}`;
  if (code === 'UND_ERR_BODY_TIMEOUT') return 'the server stalled';
  if (isCutConnection(error)) return 'the connection was cut';
  if (code?.includes('CERT') || code === 'UNABLE_TO_VERIFY_LEAF_SIGNATURE') {
    return `${messageOf(error)}; NODE_EXTRA_CA_CERTS can name a certificate to trust`;
  }
  return messageOf(error).trim() || (code ?? 'no reason given');
}

export function isCutConnection(error: unknown): boolean {
  return CUT_CODES.includes(codeOf(error) ?? '');
}

/** One GET, through the proxy that the environment names. It follows no redirect and tries once. */
export async function exchange(url: URL, options: ExchangeOptions): Promise<Answer> {
  const { signal, answerMilliseconds } = options;
  signal?.throwIfAborted();
  // An agent to itself, because destroying it is the only way to end a request that is still connecting.
  const dispatcher = agentFor(url, answerMilliseconds);
  let giveUp: (reason: unknown) => void = () => undefined;
  const givenUp = new Promise<never>((_, reject) => (giveUp = reject));
  const onAbort = (): void => giveUp(signal?.reason);
  const timer = setTimeout(() => giveUp(new Error(`no answer in ${answerMilliseconds / 1000} s`)), answerMilliseconds);
  signal?.addEventListener('abort', onAbort);
  try {
    const headers = { 'user-agent': `${PACKAGE_NAME}/${packageVersion()}`, ...options.headers };
    const pending = request(url, { dispatcher, headers, signal, bodyTimeout: options.silenceMilliseconds });
    const response = await Promise.race([pending, givenUp]);
    // Closing early raises an error on a body that nobody reads.
    response.body.on('error', () => undefined);
    return {
      status: response.statusCode,
      header: (name) => response.headers[name]?.toString(),
      body: response.body,
      close: () => dispatcher.destroy(),
    };
  } catch (error) {
    await dispatcher.destroy();
    throw error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
  }
}
