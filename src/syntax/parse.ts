import { type Ast, ts } from './compiler.js';

export const MAX_DEPTH = 1000;
const MAX_STRAYS = 50;

/** A stretch of a file that may be no node. */
export interface Range {
  source: Ast.SourceFile;
  start: number;
  end: number;
}

/** A decorator that the grammar has no place for. */
export interface Stray extends Range {
  name: string;
  place: string;
}

/** A tree, and the nodes of it that the analysis starts from, in source order. */
export interface Parsed {
  source: Ast.SourceFile;
  problem?: { message: string; position: number };
  classes: Ast.ClassLikeDeclaration[];
  enums: Ast.EnumDeclaration[];
  decorators: Ast.Decorator[];
  calls: Ast.CallExpression[];
  strays: Stray[];
}

class TooDeep extends Error {}

function createTree(path: string, text: string): Ast.SourceFile {
  return ts.createSourceFile(path, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
}

function errorsOf(source: Ast.SourceFile): readonly Ast.DiagnosticWithLocation[] {
  return (source as unknown as { parseDiagnostics: Ast.DiagnosticWithLocation[] }).parseDiagnostics;
}

/** Links each node to its parent and collects the outline, in one walk. */
function outline(source: Ast.SourceFile): Parsed {
  const parsed: Parsed = { source, classes: [], enums: [], decorators: [], calls: [], strays: [] };
  const { BinaryExpression, CallExpression, ClassDeclaration, ClassExpression, Decorator, EnumDeclaration, FirstNode } =
    ts.SyntaxKind;
  let parent: Ast.Node = source;
  let depth = 0;
  const visit = (node: Ast.Node): void => {
    (node as { parent: Ast.Node }).parent = parent;
    const { kind } = node;
    if (kind < FirstNode) return;
    if (kind === CallExpression) parsed.calls.push(node as Ast.CallExpression);
    else if (kind === Decorator) parsed.decorators.push(node as Ast.Decorator);
    else if (kind === ClassDeclaration || kind === ClassExpression) parsed.classes.push(node as Ast.ClassDeclaration);
    else if (kind === EnumDeclaration) parsed.enums.push(node as Ast.EnumDeclaration);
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
  ts.forEachChild(source, visit);
  return parsed;
}

/** The length and name of the decorator that starts at `start`. */
function decoratorAt(text: string, start: number): { name: string; end: number } | undefined {
  const name = /^@([\p{ID_Continue}$.]+)/u.exec(text.slice(start, start + 200))?.[1];
  if (!name) return undefined;
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, text, undefined, start + name.length + 1);
  if (scanner.scan() !== ts.SyntaxKind.OpenParenToken) return { name, end: start + name.length + 1 };
  for (let open = 1; open > 0;) {
    const token = scanner.scan();
    if (token === ts.SyntaxKind.EndOfFileToken) return undefined;
    if (token === ts.SyntaxKind.OpenParenToken) open++;
    if (token === ts.SyntaxKind.CloseParenToken) open--;
  }
  return { name, end: scanner.getTokenEnd() };
}

function placeAfter(source: Ast.SourceFile, position: number): string | undefined {
  const search = (node: Ast.Node): string | undefined => {
    if (node.pos > position || node.end <= position) return undefined;
    if (node.getStart(source) >= position) {
      if (ts.isTypeParameterDeclaration(node)) return 'a type parameter';
      if (ts.isEnumMember(node)) return 'an enum member';
      if (ts.isTypeElement(node)) return 'a member of an interface or type';
    }
    return ts.forEachChild(node, search);
  };
  return ts.forEachChild(source, search);
}

/** Parses again without the decorators that stop the parser, if they are all that is wrong with the file. */
function withoutStrays(broken: Ast.SourceFile): Parsed | undefined {
  const removed: { name: string; start: number; end: number }[] = [];
  let source = broken;
  for (let error; (error = errorsOf(source)[0]);) {
    const { text } = source;
    const decorator = removed.length < MAX_STRAYS ? decoratorAt(text, error.start) : undefined;
    if (!decorator) return undefined;
    removed.push({ ...decorator, start: error.start });
    const blank = text.slice(error.start, decorator.end).replace(/[^\r\n]/g, ' ');
    source = createTree(source.fileName, text.slice(0, error.start) + blank + text.slice(decorator.end));
  }
  const parsed = outline(source);
  for (const decorator of removed) {
    const place = placeAfter(source, decorator.end);
    if (!place) return undefined;
    parsed.strays.push({ ...decorator, source, place });
  }
  return parsed;
}

function refused(source: Ast.SourceFile, message: string, position: number): Parsed {
  return { source, problem: { message, position }, classes: [], enums: [], decorators: [], calls: [], strays: [] };
}

export function parse(path: string, text: string): Parsed {
  try {
    const source = createTree(path, text);
    const error = errorsOf(source)[0];
    if (!error) return outline(source);
    const message = ts.flattenDiagnosticMessageText(error.messageText, ' ');
    return withoutStrays(source) ?? refused(source, message, error.start);
  } catch (error) {
    if (!(error instanceof TooDeep || error instanceof RangeError)) throw error;
    // The parser keeps state between files, and clears it only on reaching the end of one.
    createTree(path, '');
    return refused(createTree(path, ''), `The code is nested more than ${MAX_DEPTH} levels deep.`, 0);
  }
}
