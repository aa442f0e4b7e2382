/** Computes a value when it is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  let memory: { value: Value } | undefined;
  return () => (memory ??= { value: compute() }).value;
}

/** The value under `key`, computed and kept if there is none yet. */
export function remember<Key, Value>(memory: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!memory.has(key)) memory.set(key, compute());
  return memory.get(key) as Value;
}
