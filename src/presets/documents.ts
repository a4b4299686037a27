import type { ArgumentPath } from './terms.js';

/** A compiler plugin that fills in what a decorator leaves out. */
export interface Plugin {
  /** Its specifier. */
  name: string;
  /** The files that may list it, in any folder above a source file. */
  listedIn: string[];
  /** It works on files whose names contain one of these, unless its `option` gives others. */
  suffixes: string[];
  option?: string;
}

/** What a decorator puts in an API document. Each path is the argument that gives that thing. */
export interface Documents {
  /** A model's property, a handler's response, or what a handler receives. */
  subject: 'property' | 'response' | 'body' | 'query' | 'path';
  /** Left out, or not given, the response stands for every status. */
  status?: number | ArgumentPath;
  name?: ArgumentPath;
  /** A class, `[Class]`, a name from JSON Schema, or a thunk of these. Without one, a property has its emitted type. */
  type?: ArgumentPath;
  /** A flag that makes it a list of that type. */
  list?: ArgumentPath;
  enum?: ArgumentPath;
  /** Whether a property is required. It is, unless that argument says otherwise. */
  required?: false | ArgumentPath;
  default?: ArgumentPath;
  /** Arguments that hold a schema of their own, which is not compared. */
  schemas?: ArgumentPath[];
  /** The module's functions that refer to a model in such a schema, and do not add it to the document. */
  refersBy?: string[];
  plugin?: Plugin;
}

/** How a decorator decides a handler's response. */
export interface Responds {
  /** The status of a route, unless another decorator gives one. */
  byDefault?: number;
  /** The argument that gives the status. */
  status?: ArgumentPath;
  /** The response is not the handler's result with the route's status. */
  takesOver?: boolean;
  /** The method of the classes that wrap a route, and may change its response. */
  interceptedBy?: string;
}

export interface Documenting {
  documents?: Documents;
  responds?: Responds;
}
