import type { ArgumentPath, Condition } from './terms.js';

/** An argument that names members: a text, a function such as `(order) => order.total`, or a list of either. */
export interface Name {
  /** The first of these arguments that names anything counts. `*` stands for each element of a list. */
  at: ArgumentPath[];
  /** An argument where a lone text is no member's name, but a label such as the name of an index. */
  label?: ArgumentPath;
  /** Whose members: those of the decorated class (default), or of the class that the declaration `relates` to. */
  of?: 'class' | 'related';
  /** The member needs a decorator with one of these roles. Left out, any member will do. */
  roles?: string[];
  /** What it must be, as a noun: `column`. */
  what: string;
  /** In `a.b`, whether `b` is a member of the class that `a` relates to (`members`), or anything (default). */
  paths?: 'members' | 'free';
  /** The member is the other side of this relation, so it must relate to the decorated class. */
  inverse?: boolean;
  /** A name must be given. */
  required?: boolean;
  /** The check needs a decorator with this role on the same declaration. */
  beside?: string;
  /** A decorator with this role on the same declaration switches the check off. */
  unlessBeside?: string;
  /** Arguments that switch the check off with any value. */
  unless?: ArgumentPath[];
  when?: Condition;
  /** A clause that follows "so": `the data source fails to initialize`. */
  consequence: string;
}

export interface Naming {
  names?: Name[];
  /** The arguments that may state the class which the declaration refers to. With none given, its type says. */
  relates?: ArgumentPath[];
  /** The arguments that may give the declaration another name, such as that of its column. */
  alias?: ArgumentPath[];
  /** Members that it adds to the class. `{0.name}` is that argument, and `*` the related class's, under any prefix. */
  adds?: string[];
  /** Roles that it has only with some arguments. */
  plays?: { role: string; when: Condition }[];
}
