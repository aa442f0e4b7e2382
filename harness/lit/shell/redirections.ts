import { appendFileSync, writeFileSync } from 'node:fs';
import { pathOf, readInputFile, type ShellState } from '../builtins/builtin.js';
import { expand, type Values } from '../substitutions.js';
import type { Redirection, Stream } from './parser.js';

/** `pipe` is the next command's input, or the log after the last command. */
export type Destination = 'pipe' | 'log' | 'nowhere' | { file: string };

export interface Streams extends Record<Stream, Destination> {
  stdin: Buffer;
}

export const NOTHING = Buffer.alloc(0);

function isNullDevice(name: string): boolean {
  return name === '/dev/null' || name.toUpperCase() === 'NUL';
}

/** Applies redirections from left to right. As in any shell, files are created or emptied before the command runs. */
export function openStreams(
  redirections: readonly Redirection[],
  stdin: Buffer,
  values: Values,
  shell: ShellState,
): Streams {
  const streams: Streams = { stdin, 1: 'pipe', 2: 'log' };
  for (const redirection of redirections) {
    if (redirection.kind === 'copy') {
      streams[redirection.stream] = streams[redirection.from];
      continue;
    }
    const name = expand(redirection.file.parts, values);
    const file = isNullDevice(name) ? undefined : pathOf({ shell }, name);
    if (redirection.kind === 'read') streams.stdin = file ? readInputFile(file) : NOTHING;
    else {
      if (file) writeFileSync(file, NOTHING, { flag: redirection.kind === 'append' ? 'a' : 'w' });
      streams[redirection.stream] = file ? { file } : 'nowhere';
    }
  }
  return streams;
}

/** Sends a command's output where it was directed, and returns what goes down the pipe and what is logged. */
export function deliver(streams: Streams, stdout: Buffer, stderr: Buffer): Record<'pipe' | 'log', Buffer> {
  const kept: Record<'pipe' | 'log', Buffer> = { pipe: NOTHING, log: NOTHING };
  const send = (destination: Destination, output: Buffer): void => {
    if (output.length === 0 || destination === 'nowhere') return;
    if (typeof destination === 'object') appendFileSync(destination.file, output);
    else kept[destination] = kept[destination].length > 0 ? Buffer.concat([kept[destination], output]) : output;
  };
  send(streams[1], stdout);
  send(streams[2], stderr);
  return kept;
}
