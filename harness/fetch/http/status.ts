import { STATUS_CODES } from 'node:http';
import { Refusal } from '../faults.js';
import type { Answer } from './exchange.js';

/** A failure that another try may not meet. */
export class PassingFault extends Refusal {
  constructor(
    message: string,
    /** How long the server asked to be left alone. */
    readonly waitMilliseconds?: number,
  ) {
    super(message);
  }
}

export class StatusRefusal extends Refusal {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

const LONGEST_WAIT_MILLISECONDS = 60_000;
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

/** Retry-After is seconds or a date. Without it, GitHub's API gives the time at which a spent allowance returns. */
function requestedWait(answer: Answer): number | undefined {
  const retryAfter = answer.header('retry-after')?.trim() ?? '';
  if (/^\d+$/.test(retryAfter)) return Number(retryAfter) * 1000;
  const isSpent = answer.header('x-ratelimit-remaining') === '0';
  const until = Date.parse(retryAfter) || (isSpent ? Number(answer.header('x-ratelimit-reset')) * 1000 : NaN);
  return Number.isNaN(until) ? undefined : Math.max(0, until - Date.now());
}

export function refusalFor(answer: Answer): Refusal {
  const { status } = answer;
  const text = `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const wait = requestedWait(answer);
  // GitHub's API answers a rate limit with 403 as well as 429.
  const isPassing = PASSING_STATUSES.includes(status) || (status === 403 && wait !== undefined);
  if (!isPassing) return new StatusRefusal(text, status);
  if (wait === undefined || wait <= LONGEST_WAIT_MILLISECONDS) return new PassingFault(text, wait);
  return new StatusRefusal(`${text}: rate limited for another ${Math.ceil(wait / 60_000)} minutes`, status);
}
