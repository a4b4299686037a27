import path from 'node:path';
import type { Tracked } from '../files/tracker.js';
import type { Host } from '../interpreter/index.js';
import { moduleOf, type Modules } from '../symbols/modules.js';
import { Symbols } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isJavaScript } from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';
import type { Catalog } from './catalog.js';
import type { Site } from './sites.js';

const BABEL = ['ember-source', '@babel/plugin-proposal-decorators', 'babel-preset-expo', 'react-native'];

/** What the interpreter knows of a project, beyond the code in hand. */
export class Reader {
  readonly symbols: Symbols;
  private readonly dialects = new Notes<Ast.SourceFile, Tracked<Pick<Site, 'mode' | 'babel'>>>();

  constructor(
    readonly modules: Modules,
    readonly catalog: Catalog,
    readonly host: Host,
    /** Whether to stop at installed packages, whose exports then have only their names. */
    isShallow = false,
  ) {
    this.symbols = new Symbols(modules, catalog.describes, isShallow);
  }

  /** How the decorators of a node's file are compiled, as far as the project says. */
  dialectOf(node: Ast.Node): Pick<Site, 'mode' | 'babel'> {
    return this.modules.tracker.memo(this.dialects, node.getSourceFile(), () => {
      const module = moduleOf(node);
      const { options, whole } = this.modules.tsconfigOf(module.path);
      const owner = this.modules.packages.around(path.dirname(module.path));
      const tools = [owner?.manifest.dependencies, owner?.manifest.devDependencies];
      const has = (name: string): boolean => tools.some((list) => list instanceof Object && name in list);
      const babel = isJavaScript(module.path) || BABEL.some(has);
      const hasParameters = module.parsed.decorators.some(({ parent }) => ts.isParameter(parent));
      // With Babel, a tsconfig that is silent says nothing.
      const isLegacy = options.experimentalDecorators ?? (hasParameters || (whole && !babel ? false : undefined));
      return isLegacy === undefined ? { mode: undefined, babel } : { mode: isLegacy ? 'legacy' : 'standard', babel };
    });
  }
}
