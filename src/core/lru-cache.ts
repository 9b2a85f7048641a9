/** Remembers the last few costly values, by a key that is plain JSON. */
export class LruCache<Value> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get(key: unknown, make: () => Value): Value {
    const text = JSON.stringify(key);
    const value = this.values.get(text) ?? make();
    this.values.delete(text);
    this.values.set(text, value);
    if (this.values.size > this.capacity) this.values.delete(this.values.keys().next().value as string);
    return value;
  }
}

/** Makes a value once for each object, and keeps it for as long as that object lives. */
export function oncePerKey<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}
