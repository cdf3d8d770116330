/** Up to this many entries, a search through a list is faster than making a Map and filling it. */
const MOST_LISTED = 16;

/** A Map for objects that a copy has met. Most data has only a few, so it starts as a list. */
export class ShortMap<Value> {
  private readonly keys: object[] = [];
  private readonly values: Value[] = [];
  private map: Map<object, Value> | undefined = undefined;

  get(key: object): Value | undefined {
    if (this.map !== undefined) return this.map.get(key);
    const { keys } = this;
    for (let index = keys.length - 1; index >= 0; index--) if (keys[index] === key) return this.values[index];
    return undefined;
  }

  set(key: object, value: Value): void {
    if (this.map === undefined && this.keys.length < MOST_LISTED) {
      this.keys.push(key);
      this.values.push(value);
    } else {
      this.toMap().set(key, value);
    }
  }

  toMap(): Map<object, Value> {
    if (this.map === undefined) {
      this.map = new Map();
      for (let index = 0; index < this.keys.length; index++) {
        this.map.set(this.keys[index]!, this.values[index]!);
      }
    }
    return this.map;
  }
}
