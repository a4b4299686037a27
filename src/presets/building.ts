import type { Condition, DecoratorMode } from './terms.js';

/** Something that a decorator needs of the compiler. Give `mode` or `fields`. */
export interface BuildNeed {
  /** It works only as this kind of decorator. */
  mode?: DecoratorMode;
  /**
   * As a legacy decorator on a field. `assigned`: it puts an accessor on the prototype, which a defined field hides.
   * `defined`: the field must exist when the constructor hands the object to the library, even with no initializer.
   */
  fields?: 'assigned' | 'defined';
  /** A clause that follows "so": `a change never updates the element`. */
  consequence: string;
  when?: Condition;
}

export interface Building {
  build?: BuildNeed[];
}
