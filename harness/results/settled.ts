import type { Results } from './schema.js';

const settled = new WeakSet<Results>();

/** A copy that nothing changes any more, so that every report can share what is worked out from it. */
export function settle(results: Results): Results {
  if (settled.has(results)) return results;
  const copy = { ...results };
  settled.add(copy);
  return copy;
}

/** Computes once for settled results. A caller of the library may change any others between two calls. */
export function onceSettled<Value>(compute: (results: Results) => Value): (results: Results) => Value {
  const memory = new WeakMap<Results, Value>();
  return (results) => {
    if (!settled.has(results)) return compute(results);
    if (!memory.has(results)) memory.set(results, compute(results));
    return memory.get(results) as Value;
  };
}
