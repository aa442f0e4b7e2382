import { STATUS_CODES } from 'node:http';
import { Refusal } from '../faults.js';
import { readBody } from './body.js';
import { describeNetworkFault, isCutConnection, type Answer } from './exchange.js';
import { tunnelStatus } from './proxy.js';

/** A failure that another try may not meet. */
export class PassingFault extends Refusal {
  constructor(
    message: string,
    /** How long the server asked to be left alone. */
    readonly waitMilliseconds?: number,
    /** Absent when no answer came. */
    readonly status?: number,
  ) {
    super(message);
  }

  /** The same failure, once no more tries are left. */
  afterTries(count: number): Refusal {
    const message = `${this.message} (tried ${count} times)`;
    return this.status === undefined ? new Refusal(message) : new StatusRefusal(message, this.status);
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

/** The server wants a longer pause than is worth sitting out, so it is asked nothing more in this run. */
export class RateLimit extends StatusRefusal {}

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

function describeStatus(status: number): string {
  return `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim();
}

export function refusalFor(answer: Answer): Refusal {
  const { status } = answer;
  const text = describeStatus(status);
  const wait = requestedWait(answer);
  // GitHub's API answers a rate limit with 403 as well as 429.
  const isPassing = PASSING_STATUSES.includes(status) || (status === 403 && wait !== undefined);
  if (!isPassing) return new StatusRefusal(text, status);
  if (wait === undefined || wait <= LONGEST_WAIT_MILLISECONDS) return new PassingFault(text, wait, status);
  return new RateLimit(`${text}: rate limited for another ${Math.ceil(wait / 60_000)} minutes`, status);
}

/** GitHub's secondary rate limit may name no wait. It then asks for a minute or more, and may ban who tries sooner. */
export async function githubRefusalFor(answer: Answer): Promise<Refusal> {
  const { status } = answer;
  if (requestedWait(answer) !== undefined) return refusalFor(answer);
  const isLimited = status === 429 || (status === 403 && /rate limit/i.test(await readBody(answer).catch(() => '')));
  if (!isLimited) return refusalFor(answer);
  return new RateLimit(`${describeStatus(status)}: rate limited; GitHub asks for a pause of at least a minute`, status);
}

/** Whether a request that got no answer may get one at another try. A proxy's status counts as a server's would. */
export function mayPass(error: unknown): boolean {
  return isCutConnection(error) || PASSING_STATUSES.includes(tunnelStatus(error) ?? 0);
}

export function refusalOfFault(error: unknown): Refusal {
  const isFinal = tunnelStatus(error) !== undefined && !mayPass(error);
  return new (isFinal ? Refusal : PassingFault)(describeNetworkFault(error));
}
