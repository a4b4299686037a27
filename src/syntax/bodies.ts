import { type Ast, ts } from './compiler.js';
import { createTree, errorsOf, outline, type Outline, TooDeep } from './outline.js';
import { skim } from './skim.js';

/** A function's body that is parsed when its statements are first asked for. */
export interface Body {
  readonly node: Ast.Block;
  readonly calls: readonly Ast.CallExpression[];
  readonly isBroken: boolean;
}

function shift(root: Ast.Node, by: number): void {
  const pending = [root];
  const move = (range: Ast.ReadonlyTextRange): void => {
    (range as Ast.TextRange).pos += by;
    (range as Ast.TextRange).end += by;
  };
  const add = (node: Ast.Node): void => void pending.push(node);
  const addAll = (nodes: Ast.NodeArray<Ast.Node>): void => {
    move(nodes);
    for (const node of nodes) pending.push(node);
  };
  for (let node; (node = pending.pop());) {
    move(node);
    ts.forEachChild(node, add, addAll);
  }
}

class LateBody implements Body {
  private known?: { calls: Ast.CallExpression[]; isBroken: boolean };

  constructor(
    readonly node: Ast.Block,
    private readonly source: Ast.SourceFile,
    private readonly open: number,
  ) {}

  get calls(): Ast.CallExpression[] {
    return this.enter().calls;
  }

  get isBroken(): boolean {
    return this.enter().isBroken;
  }

  enter(): { calls: Ast.CallExpression[]; isBroken: boolean } {
    if (this.known) return this.known;
    const { node, source, open } = this;
    const owner = node.parent as Ast.FunctionLikeDeclaration;
    const isAsync = owner.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
    const head = `${isAsync ? 'async ' : ''}function${owner.asteriskToken ? '*' : ''} _()`;
    const settle = (value: readonly Ast.Statement[]): unknown =>
      Object.defineProperty(node, 'statements', { value, configurable: true });
    try {
      // A declaration file would be parsed as ambient.
      const tree = createTree(source.fileName.replace(/\.d(\.\w+)$/, '$1'), head + source.text.slice(open, node.end));
      const body = (tree.statements[0] as Ast.FunctionDeclaration).body as Ast.Block;
      shift(body, open - head.length);
      settle(body.statements);
      return (this.known = { calls: outline(node).calls, isBroken: errorsOf(tree).length > 0 });
    } catch (error) {
      if (!(error instanceof TooDeep || error instanceof RangeError)) throw error;
      createTree(source.fileName, '');
      settle([]);
      return (this.known = { calls: [], isBroken: true });
    }
  }
}

const LATE = Symbol('late body');

/** One accessor for all, so that these nodes share their shape. */
const STATEMENTS: PropertyDescriptor = {
  configurable: true,
  get(this: Ast.Block & { [LATE]: LateBody }): unknown {
    this[LATE].enter();
    return this.statements;
  },
};

/**
 * Parses a file without its functions' long bodies, which follow on first need. Gives nothing if the file does not parse
 * so, or if the tree does not confirm that each stretch which was left out is a body.
 */
export function parseLazily(
  path: string,
  text: string,
): { source: Ast.SourceFile; found: Outline; bodies: Body[] } | undefined {
  const stretches = skim(path, text)?.bodies;
  if (!stretches?.length) return undefined;
  let [skeleton, from] = ['', 0];
  for (const [open, close] of stretches) {
    // The scanner passes a comment sooner than blanks.
    skeleton += `${text.slice(from, open + 1)}//${' '.repeat(close - open - 4)}\n`;
    from = close;
  }
  const source = createTree(path, skeleton + text.slice(from));
  if (errorsOf(source).length > 0) return undefined;
  const found = outline(source);
  const byEnd = new Map(found.emptyBodies.map((node) => [node.end - 1, node]));
  if (!stretches.every(([open, close]) => byEnd.get(close)?.statements.pos === open + 1)) return undefined;
  source.text = text;
  const bodies = stretches.map(([open, close]) => {
    const node = byEnd.get(close) as Ast.Block;
    const body = new LateBody(node, source, open);
    Object.defineProperty(Object.assign(node, { [LATE]: body }), 'statements', STATEMENTS);
    return body;
  });
  return { source, found, bodies };
}
