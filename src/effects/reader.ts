import type { Tracked } from '../files/tracker.js';
import type { Host } from '../interpreter/index.js';
import { moduleOf, type Modules } from '../symbols/modules.js';
import { Symbols } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isJavaScript } from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';
import type { Catalog } from './catalog.js';
import type { Site } from './sites.js';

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
      const { mode, compiler, origins } = this.modules.buildOf(module.path) ?? {};
      // Only legacy decorators stand on parameters, which outweighs an option that is merely left out.
      const isOpen = mode === undefined || (mode === 'standard' && !origins?.mode?.span);
      const isLegacy = isOpen && module.parsed.decorators.some(({ parent }) => ts.isParameter(parent));
      return {
        mode: isLegacy ? 'legacy' : mode,
        babel: compiler ? compiler === 'babel' : isJavaScript(module.fileName),
      };
    });
  }
}
