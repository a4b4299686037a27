// Copies of the runtime in one process (ES module and CommonJS, or two versions) meet here. A change to the shape of
// anything shared needs a new version in this key.
const KEY = Symbol.for('attrlint.runtime.v1');

/** The value that the first copy of the runtime created under this name. */
export function shared<T>(name: string, create: () => T): T {
  const host = globalThis as { [KEY]?: Map<string, unknown> };
  const values = (host[KEY] ??= new Map());
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as T;
}
