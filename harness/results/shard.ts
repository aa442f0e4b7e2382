import { InputError } from '../support/errors.js';
import { MAX_SHARDS } from './schema.js';

export interface Shard {
  /** Counted from 1. */
  index: number;
  count: number;
}

export function parseShard(text: string): Shard {
  const [, index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text.trim())?.map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InputError(
    `"${text}" is not a shard.`,
    `Write I/N with I from 1 to N, such as --shard 2/3. N can be up to ${MAX_SHARDS}.`,
  );
}

/** An integer hash (MurmurHash3's finaliser): it has no period that a number of pairs could fall in step with. */
function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/**
 * Deals the items out in rounds, one to each shard, so that sizes differ by one at most. Each round starts at
 * another shard: with plain turns, three pairs on three shards would each land whole in one of them.
 */
export function selectShard<T>(items: readonly T[], { index, count }: Shard): T[] {
  return items.filter((_, position) => (position + scramble(Math.floor(position / count))) % count === index - 1);
}
