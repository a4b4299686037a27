const NOTES = Symbol('notes');

interface Noted {
  [NOTES]?: Map<object, unknown>;
}

/**
 * A weak map that keeps each value on its key. V8's young collector holds a `WeakMap`'s values alive, so one value that
 * points into a tree would move the whole tree to the old generation.
 */
export class Notes<Key extends object, Value> {
  get(key: Key): Value | undefined {
    return (key as Noted)[NOTES]?.get(this) as Value | undefined;
  }

  set(key: Key, value: Value): void {
    ((key as Noted)[NOTES] ??= new Map()).set(this, value);
  }

  /** For what follows from the key alone. Whatever consults another file goes through `Tracker.memo`. */
  ensure(key: Key, make: () => Value): Value {
    let value = this.get(key);
    if (value === undefined) this.set(key, (value = make()));
    return value;
  }
}
