import { connect } from 'node:net';
import { UnavailableError, messageOf } from '../../support/errors.js';
import { receiveFrames, sendFrame } from '../frames.js';
import { RENDEZVOUS_VARIABLE, type Reply, type Request } from '../protocol.js';
import { releaseOwned, takeLibraryMilliseconds } from './com.js';
import { operations } from './operations.js';

// The libraries write to the standard streams, and Wine cannot give Node a pipe there, so requests come over TCP.

const REQUESTS_BETWEEN_MEMORY_CHECKS = 64;

let requestCount = 0;

function attempt({ name, request }: Request): Pick<Reply, 'answer' | 'error' | 'remedy'> {
  try {
    return { answer: operations[name](request as never) };
  } catch (error) {
    return { error: messageOf(error), remedy: error instanceof UnavailableError ? error.remedy : undefined };
  } finally {
    releaseOwned();
  }
}

function replyTo(request: Request): Reply {
  const memoryBytes = ++requestCount % REQUESTS_BETWEEN_MEMORY_CHECKS === 0 ? process.memoryUsage.rss() : undefined;
  const { answer, error, remedy } = attempt(request);
  return { answer, error, remedy, memoryBytes, libraryMilliseconds: takeLibraryMilliseconds() };
}

const [port, secret = ''] = (process.env[RENDEZVOUS_VARIABLE] ?? '').split(':');
const socket = connect({ host: '127.0.0.1', port: Number(port), noDelay: true });
socket.write(secret);
receiveFrames(socket, (request) => sendFrame(socket, replyTo(request as Request)));
socket.on('error', () => process.exit(1));
socket.on('close', () => process.exit(0));
