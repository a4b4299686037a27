import { Tag } from 'attrlint/runtime';

export class Catalogue {
  constructor(@Tag('a', 1) readonly name: string) {}

  find(@Tag('a', 1) _term: string): void {}
  static open(@Tag('a', 1) _path: string): void {}
}
