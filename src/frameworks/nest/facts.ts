import type { PipeOption } from '../input.js';

// What one file adds to a Nest application. It is plain JSON, so the graph is built without parsing anything again.

export interface At {
  file: string;
  start: number;
  end: number;
}

export interface Token {
  id: string;
  name: string;
  /** The project declares it, so no package provides it unless it is handed over. */
  isOwn?: true;
  /** The package that exports it. */
  home?: string;
  /** The described module that provides it, as one would import it. */
  source?: string;
  /** For a subclass of a package's class: the id under which a package provides all of those. */
  kin?: string;
}

export interface Dependency {
  /** Any of them will do. None means that it is not known. */
  tokens: Token[];
  isOptional?: true;
  at?: At;
}

export type EnhancerKind = 'guard' | 'interceptor' | 'pipe' | 'filter';

export interface Enhancer {
  kind: EnhancerKind;
  name: string;
  /** Its class and that one's bases. A package's are named by their exports. Without any, it is not known. */
  classes: string[];
  /** It is given as a class, for the container to build. */
  isBuilt?: true;
  /** It is attached on some paths only. */
  isUnsure?: true;
  /** `converts` is a pipe of the project's that does not validate. A pipe without a role may do anything. */
  role?: 'validates' | 'parses' | 'passes' | 'converts';
  /** Of a pipe that validates: the options that are known. */
  options?: Partial<Record<PipeOption, boolean>>;
  at?: At;
}

export interface Provider {
  token: Token;
  /** The class that is built for it. */
  built?: string;
  /** The nearest base with decorators, if that class has none. Its dependencies are inherited. */
  inherits?: string;
  /** It is listed on some paths only. */
  isUnsure?: true;
  /** What its factory injects, or the provider that it is an alias of. */
  needs?: Dependency[];
  /** The first parameter of its factory that `inject` leaves without a value. */
  unfed?: { name: string; at: At };
  /** What it attaches to every handler. */
  enhancer?: Enhancer;
  at?: At;
}

export interface Listed {
  token: Token;
  /** It is listed on some paths only. */
  isUnsure?: true;
  at?: At;
}

/** Why a list may hold more than it shows: code that cannot be read, or only a package's work. */
export type Gap = 'any' | 'package';

/** The metadata of a module. A list that is missing is inherited. */
export interface Lists {
  imports?: Import[];
  providers?: Provider[];
  controllers?: Listed[];
  exports?: Listed[];
  gaps?: Partial<Record<ListName, Gap>>;
}

export type ListName = 'imports' | 'providers' | 'controllers' | 'exports';

export interface Import {
  /** The id of its class. */
  module: string;
  name: string;
  dynamic?: Lists;
  isGlobal?: true;
  isForward?: true;
  /** It is imported on some paths only. */
  isUnsure?: true;
  /** Its class has no metadata of its own. */
  isPlain?: true;
  /** It was only handed to a package, which may or may not import it. */
  isHanded?: true;
  /** For a package's module that is not described: the packages whose tokens it can provide, if that is known. */
  undescribed?: { reach?: string[] };
  /** The paths under which it mounts other modules. A module without an id may be any. */
  mounts?: { module?: string; path?: string }[];
  at?: At;
}

export interface ModuleFact extends Lists {
  id: string;
  name: string;
  at: At;
  isGlobal?: true;
  /** It may give dynamic modules, so its own lists need not stand alone. */
  isConfigurable?: true;
  base?: Import;
  middleware?: Listed[];
}

/** What stands on a controller or on a handler. */
export interface Attachments {
  /** Missing if they are not known. */
  paths?: string[];
  /** `*` is the neutral version, and `?` one that is not known. */
  versions?: string[];
  enhancers: Enhancer[];
  /** The names of the decorators that write the project's own metadata. */
  marks?: string[];
  /** A decorator that cannot be read may attach more. */
  isOpaque?: true;
}

export interface RouteFact extends Attachments {
  /** The id of the class that declares the handler. */
  owner: string;
  method: string;
  /** In capitals. Missing if it is not known. */
  verb?: string;
  /** It takes `next`, so a later route may get the request too. */
  passesOn?: true;
  at: At;
}

export interface ControllerFact extends Attachments {
  /** `?` is one that is not known. */
  hosts?: string[];
  /** In the order in which Nest registers them. */
  routes: RouteFact[];
  /** A base that cannot be read may add routes. */
  isOpen?: true;
}

export interface Duty {
  decorator: string;
  consequence: string;
  /** A token of the module that looks for the decorator. */
  runBy?: Token;
  at: At;
}

export interface ClassFact {
  id: string;
  name: string;
  needs: Dependency[];
  /** It is built for each request or consumer, and not at the start. */
  isScoped?: true;
  /** The enhancers on it and its members that the container builds in its module. */
  builds?: Listed[];
  /** Its decorators that work only in a running application. */
  duties?: Duty[];
  controller?: ControllerFact;
}

/** A call on an application, such as `app.useGlobalPipes()`. */
export interface Setting {
  at: At;
  enhancers?: Enhancer[];
  /** What is missing is not known. An exclusion may hold for one verb only. */
  prefix?: { path?: string; exclusions?: { path: string; verb?: string }[] };
  versioning?: { inPath?: boolean; prefix?: string; defaults?: string[] };
  /** It is made on some paths only. */
  isUnsure?: true;
}

export interface RootFact {
  /** A `context` serves nothing. */
  kind: 'http' | 'microservice' | 'context';
  /** Its imports are what the root can be. */
  lists: Lists;
  router?: 'express' | 'fastify';
  settings: Setting[];
  /** The application gets out of sight: to the project's other settings, or to a package that may make any. */
  escapes?: 'project' | 'package';
  /** Nothing lets it take requests, as in a script that only writes its API document. */
  isIdle?: true;
  at: At;
}

export interface SetUp {
  /** The folder of its package. */
  home: string;
  /** Code that is not here may import it. */
  isLibrary?: true;
  modules?: ModuleFact[];
  classes?: ClassFact[];
  roots?: RootFact[];
  /** Calls on some application that it is handed. */
  settings?: Setting[];
  /** What its testing modules list. */
  tests?: Lists[];
}
