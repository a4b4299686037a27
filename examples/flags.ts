// With the @flags tag, the analyzer checks that every bit in use has a member of its own.
import { Attribute, AttributeTargets, AttributeUsage, attribute, getCustomAttribute } from 'attrlint/runtime';

/** @flags */
enum Access {
  None = 0,
  Read = 1,
  Write = 2,
  ReadWrite = 3,
  Delete = 4,
}

@AttributeUsage(AttributeTargets.Method)
class NeedsAttribute extends Attribute {
  constructor(readonly access: Access) {
    super();
  }
}
const Needs = attribute(NeedsAttribute);

class Folder {
  @Needs(Access.Read)
  list(): void {}

  @Needs(Access.Write | Access.Delete)
  move(): void {}
}

const granted = Access.ReadWrite;
for (const method of ['list', 'move']) {
  const missing = (getCustomAttribute(NeedsAttribute, Folder, method)?.access ?? Access.None) & ~granted;
  console.log(`${method}: ${missing === Access.None ? 'allowed' : `needs ${Access[missing]}`}`);
}
