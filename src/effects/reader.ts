import path from 'node:path';
import type { Tracked } from '../files/tracker.js';
import type { DecoratorMode } from '../presets/format.js';
import { moduleOf, type Modules } from '../symbols/modules.js';
import { type External, RUNTIME, Symbols } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isJavaScript } from '../syntax/nodes.js';
import type { Catalog } from './catalog.js';
import type { Site } from './sites.js';

const BABEL = /"(ember-source|@babel\/plugin-proposal-decorators|metro-react-native-babel-preset|babel-preset-expo)"/;

/** What the evaluator knows of a project, beyond the code in hand. */
export class Reader {
  readonly symbols: Symbols;
  private readonly dialects = new WeakMap<Ast.SourceFile, Tracked<Pick<Site, 'mode' | 'babel'>>>();

  constructor(
    readonly modules: Modules,
    readonly catalog: Catalog,
  ) {
    this.symbols = new Symbols(modules, catalog.describes);
  }

  isDescribed({ module, name }: External): boolean {
    return module === RUNTIME || this.catalog.describes(module, name) !== undefined;
  }

  /** How the decorators of a node's file are compiled, as far as the project says. */
  dialectOf(node: Ast.Node): Pick<Site, 'mode' | 'babel'> {
    return this.modules.tracker.memo(this.dialects, node.getSourceFile(), () => {
      const module = moduleOf(node);
      const { options, whole } = this.modules.tsconfigOf(module.path);
      const isLegacy = options.experimentalDecorators ?? undefined;
      const hasParameters = module.parsed.decorators.some(({ parent }) => ts.isParameter(parent));
      const isScript = isJavaScript(module.path);
      const isStandard = isLegacy === false || (whole && !isScript && !hasParameters);
      const mode: DecoratorMode | undefined = isLegacy
        ? 'legacy'
        : isStandard
          ? 'standard'
          : hasParameters
            ? 'legacy'
            : undefined;
      const manifest = this.modules.packages.around(path.dirname(module.path))?.manifest;
      return {
        mode,
        babel: isScript || BABEL.test(JSON.stringify([manifest?.dependencies, manifest?.devDependencies])),
      };
    });
  }
}
