import { open } from 'node:fs/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../support/errors.js';
import { remember } from '../../support/once.js';
import { checkArchiveSize } from '../archive/budget.js';
import { Refusal, isDiskFault } from '../faults.js';
import type { Step } from '../progress.js';
import { describeNetworkFault, exchange, type Answer } from './exchange.js';
import { PassingFault, RateLimit, mayPass, refusalFor, refusalOfFault } from './status.js';
import { basicAuthorization, linkedUrl } from './url.js';

const ATTEMPTS = 4;
const FIRST_BACK_OFF_MILLISECONDS = 250;
const REDIRECTS = 10;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
/** A host that has never answered gets this share of the time-out. */
const FIRST_CONTACT_SHARE = 0.4;

export interface GetOptions {
  headers?: Record<string, string>;
  /** Sent to the origin of the URL asked for, and to no other that a redirect names. */
  authorization?: string;
  report?: (step: Step) => void;
  /** For a service that gives some statuses a meaning of its own. */
  refusalFor?: (answer: Answer) => Refusal | Promise<Refusal>;
}

/** What this run has learnt of one origin. */
interface HostState {
  firstContact: LimitFunction;
  hasAnswered: boolean;
  passingFaults: number;
  givenUp?: Refusal;
}

/** GET with redirects and retries. It remembers the hosts that cannot be reached. Every failure is a Refusal. */
export class HttpClient {
  private readonly hosts = new Map<string, HostState>();

  constructor(
    private readonly silenceMilliseconds: number,
    private readonly signal?: AbortSignal,
  ) {}

  /** `read` consumes a successful answer, and is called anew when the connection fails under it. */
  async get<T>(url: URL, options: GetOptions, read: (answer: Answer) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.attempt(url, options, read);
      } catch (error) {
        this.signal?.throwIfAborted();
        if (!(error instanceof PassingFault)) throw error;
        if (attempt === ATTEMPTS) throw error.afterTries(ATTEMPTS);
        const wait = Math.max(error.waitMilliseconds ?? 0, FIRST_BACK_OFF_MILLISECONDS * 3 ** (attempt - 1));
        options.report?.({ kind: 'waiting', reason: `${error.message}; again in ${(wait / 1000).toFixed(1)} s` });
        await sleep(wait, undefined, { signal: this.signal }).catch(() => this.signal?.throwIfAborted());
      }
    }
  }

  download(url: URL, file: string, options: GetOptions = {}): Promise<void> {
    return this.get(url, options, async (answer) => {
      const total = Number(answer.header('content-length')) || undefined;
      checkArchiveSize(total ?? 0);
      const handle = await open(file, 'w');
      try {
        let bytes = 0;
        for await (const chunk of answer.body as AsyncIterable<Buffer>) {
          checkArchiveSize((bytes += chunk.length));
          await handle.appendFile(chunk);
          options.report?.({ kind: 'received', bytes, total });
        }
      } finally {
        await handle.close();
      }
    });
  }

  private async attempt<T>(start: URL, options: GetOptions, read: (answer: Answer) => Promise<T>): Promise<T> {
    let authorization = options.authorization ?? basicAuthorization(start);
    let url = start;
    for (let hops = 0; hops <= REDIRECTS; hops++) {
      if (url.origin !== start.origin) authorization = undefined;
      let answer: Answer | undefined;
      try {
        answer = await this.contact(url, { ...options.headers, ...(authorization && { authorization }) });
        if (answer.status === 200) return await read(answer);
        const location = answer.header('location');
        if (!location || !REDIRECT_STATUSES.includes(answer.status))
          throw await (options.refusalFor ?? refusalFor)(answer);
        url = linkedUrl(url, location);
      } catch (error) {
        if (error instanceof RateLimit) this.hostOf(url).givenUp = error;
        if (error instanceof Refusal || error instanceof UserError || isDiskFault(error)) throw error;
        throw refusalOfFault(error);
      } finally {
        await answer?.close();
      }
    }
    throw new Refusal(`more than ${REDIRECTS} redirects`);
  }

  private hostOf({ origin }: URL): HostState {
    return remember(this.hosts, origin, () => ({ firstContact: pLimit(1), hasAnswered: false, passingFaults: 0 }));
  }

  /** Until a host has answered, it gets one request at a time, so that a dead one costs one wait in all. */
  private async contact(url: URL, headers: Record<string, string>): Promise<Answer> {
    const host = this.hostOf(url);
    const { signal, silenceMilliseconds } = this;
    const send = (answerMilliseconds: number): Promise<Answer> =>
      exchange(url, { headers, answerMilliseconds, silenceMilliseconds, signal });
    const first = await host.firstContact(async () => {
      if (host.givenUp) throw host.givenUp;
      if (host.hasAnswered) return undefined;
      try {
        const answer = await send(Math.ceil(silenceMilliseconds * FIRST_CONTACT_SHARE));
        host.hasAnswered = true;
        return answer;
      } catch (error) {
        if (error instanceof Refusal || (mayPass(error) && ++host.passingFaults < ATTEMPTS)) throw error;
        throw (host.givenUp = new Refusal(`${url.host} cannot be reached (${describeNetworkFault(error)})`));
      }
    });
    return first ?? send(silenceMilliseconds);
  }
}
