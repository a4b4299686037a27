/** One thing that was looked at, and what it was then. */
export interface Observation {
  kind: 'content' | 'entry' | 'realpath' | 'configs' | 'folders' | 'fact' | 'summary';
  subject: string;
  value: string;
  /** For content: the file's size, times and inode, which spare reading it again. */
  stamp?: string;
}

/** What a result was computed from. Groups are shared between results, so together they form a graph. */
export type Input = Observation | Input[];

export interface Tracked<T> {
  value: T;
  input: Input[];
}

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Records what each computation consults. Every cache of the analysis goes through it, or inputs would be missed. */
export class Tracker {
  private current: Set<Input> | undefined;

  use(input: Input): void {
    if (!Array.isArray(input) || input.length > 0) this.current?.add(input);
  }

  track<T>(compute: () => T): Tracked<T> {
    const outer = this.current;
    const inputs = (this.current = new Set());
    try {
      const value = compute();
      return { value, input: [...inputs] };
    } catch (error) {
      for (const input of inputs) outer?.add(input);
      throw error;
    } finally {
      this.current = outer;
    }
  }

  /** Computes once for each key, and charges the inputs to every caller. */
  memo<K, T>(store: Store<K, Tracked<T>>, key: K, compute: () => T): T {
    let known = store.get(key);
    if (!known) store.set(key, (known = this.track(compute)));
    this.use(known.input);
    return known.value;
  }
}
