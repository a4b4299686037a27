/** A metadata key that some application writes, and the place in the project that does the writing. */
export interface WriteFact {
  store: 'reflect' | 'context';
  id: string;
  /** The key as a message shows it. */
  shown: string;
  file: string;
  start: number;
  end: number;
}

/** What one file tells about other files. It is plain JSON, and empty lists are left out. */
export interface Facts {
  /** The ids of classes that are attribute classes, and of the bases and interfaces that make a family. */
  attributes?: string[];
  /** The ids of other classes whose constructor an attribute class inherits. */
  constructorBases?: string[];
  /** Those of `attributes` whose instances a factory freezes. */
  frozen?: string[];
  /** The ids of the families in which a class has `@AttributeUsage`. */
  familiesWithUsage?: string[];
  /** Each class or interface by name, then the names that it extends or implements. */
  heritage?: string[][];
  /** A name, then the one that it stands for. */
  aliases?: string[][];
  writes?: WriteFact[];
  /** The names of obsolete declarations. */
  obsolete?: string[];
  /** It has not been parsed, and has no other facts. */
  sleeps?: true;
  /** The files that it imports and that the configuration ignores. */
  leadsTo?: string[];
  /** What it adds to the set-up of a framework. Only that framework's oracle reads it. */
  setUp?: object;
}

/** Answers questions from the set-up of all files. Questions and answers are JSON. */
export type Oracle = (setUps: ReadonlyMap<string, object>) => (question: string) => unknown;
