import { type Ast, ts } from './compiler.js';

export const MAX_DEPTH = 1000;

export class TooDeep extends Error {}

/** The nodes that the analysis starts from, in source order. */
export interface Outline {
  classes: Ast.ClassLikeDeclaration[];
  enums: Ast.EnumDeclaration[];
  decorators: Ast.Decorator[];
  calls: Ast.CallExpression[];
  /** The bodies of functions that have no statement. */
  emptyBodies: Ast.Block[];
}

export function createTree(path: string, text: string): Ast.SourceFile {
  return ts.createSourceFile(path, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
}

export function errorsOf(source: Ast.SourceFile): readonly Ast.DiagnosticWithLocation[] {
  return (source as unknown as { parseDiagnostics: Ast.DiagnosticWithLocation[] }).parseDiagnostics;
}

/** Links each node below a root to its parent and collects the outline, in one walk. */
export function outline(root: Ast.Node): Outline {
  const found: Outline = { classes: [], enums: [], decorators: [], calls: [], emptyBodies: [] };
  const {
    BinaryExpression,
    Block,
    CallExpression,
    ClassDeclaration,
    ClassExpression,
    Decorator,
    EnumDeclaration,
    FirstNode,
  } = ts.SyntaxKind;
  let parent = root;
  let depth = 0;
  const visit = (node: Ast.Node): void => {
    (node as { parent: Ast.Node }).parent = parent;
    const { kind } = node;
    if (kind < FirstNode) return;
    if (kind === CallExpression) found.calls.push(node as Ast.CallExpression);
    else if (kind === Decorator) found.decorators.push(node as Ast.Decorator);
    else if (kind === ClassDeclaration || kind === ClassExpression) found.classes.push(node as Ast.ClassDeclaration);
    else if (kind === EnumDeclaration) found.enums.push(node as Ast.EnumDeclaration);
    else if (kind === Block && (node as Ast.Block).statements.length === 0 && ts.isFunctionLike(parent))
      found.emptyBodies.push(node as Ast.Block);
    if (++depth > MAX_DEPTH) throw new TooDeep();
    const outer = parent;
    parent = node;
    if (kind === BinaryExpression) visitChain(node as Ast.BinaryExpression);
    else ts.forEachChild(node, visit);
    parent = outer;
    depth--;
  };
  // `a + b + c + ...` leans left. Generated code has thousands of terms, and they are no nesting to a reader.
  const visitChain = (top: Ast.BinaryExpression): void => {
    const chain = [top];
    for (let link = top; link.left.kind === BinaryExpression; chain.push(link)) {
      (link.left as { parent: Ast.Node }).parent = link;
      link = link.left as Ast.BinaryExpression;
    }
    for (const link of chain.reverse()) {
      parent = link;
      if (link === chain[0]) visit(link.left);
      visit(link.operatorToken);
      visit(link.right);
    }
  };
  ts.forEachChild(root, visit);
  return found;
}
