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
    const known = this.entries.get(key);
    if (known !== undefined) return known;
    const value = compute();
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
