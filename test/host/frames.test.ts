import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { receiveFrames, sendFrame } from '../../harness/host/frames.js';

test('messages arrive whole and in order, however the stream is cut', () => {
  const bytes = fc.uint8Array({ maxLength: 300 }).map((array) => Buffer.from(array));
  const message = fc.record(
    {
      text: fc.string({ unit: 'grapheme' }),
      source: bytes,
      list: fc.array(fc.record({ bytes }, { noNullPrototype: true })),
    },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(fc.array(message), fc.integer({ min: 1, max: 700 }), (messages, chunkSize) => {
      const written = [];
      for (const sent of messages) sendFrame({ write: (frame) => written.push(frame) }, sent);
      const stream = Buffer.concat(written);
      const [socket, received] = [new EventEmitter(), []];
      receiveFrames(socket, (arrived) => received.push(arrived));
      for (let at = 0; at < stream.length; at += chunkSize) socket.emit('data', stream.subarray(at, at + chunkSize));
      expect(received).toEqual(messages);
    }),
    { seed: 1 },
  );
});
