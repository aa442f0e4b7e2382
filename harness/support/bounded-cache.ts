/** Remembers results by text. It starts afresh when they weigh too much in all, so memory stays flat. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();
  private weight = 0;

  constructor(
    private readonly weightLimit: number,
    /** What a value weighs, on top of the length of its key. */
    private readonly weigh: (value: Value) => number = () => 0,
  ) {}

  get(key: string, compute: () => Value): Value {
    return this.find(key) ?? this.keep(key, compute());
  }

  find(key: string): Value | undefined {
    return this.entries.get(key);
  }

  keep(key: string, value: Value): Value {
    if (this.entries.get(key) === value) return value;
    const weight = key.length + this.weigh(value);
    if (this.weight + weight > this.weightLimit) {
      this.entries.clear();
      this.weight = 0;
    }
    this.entries.set(key, value);
    this.weight += weight;
    return value;
  }
}
