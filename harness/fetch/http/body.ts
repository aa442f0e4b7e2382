import { LIMITS } from '../../support/limits.js';
import { Refusal } from '../faults.js';
import type { Answer } from './exchange.js';

/** An answer that should have been JSON and is a page for a person, as a proxy or a service that wants a sign-in sends. */
export class WebPage extends Refusal {}

export async function readBody(answer: Answer): Promise<string> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of answer.body as AsyncIterable<Buffer>) {
    if ((bytes += chunk.length) > LIMITS.textFileBytes) throw new Refusal('its answer is too large');
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

export function isWebPage(text: string): boolean {
  return /^\s*</.test(text);
}

export async function readJson(answer: Answer): Promise<unknown> {
  const text = await readBody(answer);
  try {
    return JSON.parse(text);
  } catch {
    throw new (isWebPage(text) ? WebPage : Refusal)('its answer is not JSON');
  }
}
