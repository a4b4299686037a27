import { type Body, parseLazily } from './bodies.js';
import { type Ast, ts } from './compiler.js';
import { createTree, errorsOf, MAX_DEPTH, type Outline, outline, TooDeep } from './outline.js';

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

const NOTHING: Outline = { classes: [], enums: [], decorators: [], calls: [], emptyBodies: [] };

/** A tree, and the nodes of it that the analysis starts from, in source order. */
export class Parsed {
  readonly classes: Ast.ClassLikeDeclaration[];
  readonly enums: Ast.EnumDeclaration[];
  readonly decorators: Ast.Decorator[];
  readonly strays: Stray[] = [];
  /** The calls outside the bodies that are put off. Those outside all functions are among them. */
  readonly outerCalls: Ast.CallExpression[];

  constructor(
    readonly source: Ast.SourceFile,
    found: Outline,
    private readonly bodies: readonly Body[] = [],
    readonly problem?: { message: string; position: number },
  ) {
    ({ classes: this.classes, enums: this.enums, decorators: this.decorators, calls: this.outerCalls } = found);
  }

  /** All calls, which takes parsing every body. */
  get calls(): Ast.CallExpression[] {
    return this.callsNear();
  }

  /** The calls whose text may match a pattern. Only the bodies that match are parsed. */
  callsNear(pattern?: RegExp): Ast.CallExpression[] {
    const near = this.bodies.filter(({ node }) => pattern?.test(this.source.text.slice(node.pos, node.end)) ?? true);
    return near.length === 0
      ? this.outerCalls
      : [...this.outerCalls, ...near.flatMap(({ calls }) => calls)].sort((a, b) => a.pos - b.pos);
  }

  /** Whether an offset is in a body that is parsed on first need. */
  isPutOff(offset: number): boolean {
    return this.bodies.some(({ node }) => node.pos < offset && offset < node.end);
  }

  /** The first fault in the whole file, also in a body that nothing has entered. */
  get anyProblem(): Parsed['problem'] {
    return this.bodies.some(({ isBroken }) => isBroken)
      ? parse(this.source.fileName, this.source.text, true).problem
      : this.problem;
  }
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
  const parsed = new Parsed(source, outline(source));
  for (const decorator of removed) {
    const place = placeAfter(source, decorator.end);
    if (!place) return undefined;
    parsed.strays.push({ ...decorator, source, place });
  }
  return parsed;
}

function refused(source: Ast.SourceFile, message: string, position: number): Parsed {
  return new Parsed(source, NOTHING, [], { message, position });
}

export function parse(path: string, text: string, isWhole = false): Parsed {
  try {
    const lazy = isWhole ? undefined : parseLazily(path, text);
    if (lazy) return new Parsed(lazy.source, lazy.found, lazy.bodies);
    const source = createTree(path, text);
    const error = errorsOf(source)[0];
    if (!error) return new Parsed(source, outline(source));
    const message = ts.flattenDiagnosticMessageText(error.messageText, ' ');
    return withoutStrays(source) ?? refused(source, message, error.start);
  } catch (error) {
    if (!(error instanceof TooDeep || error instanceof RangeError)) throw error;
    // The parser keeps state between files, and clears it only on reaching the end of one.
    createTree(path, '');
    return refused(createTree(path, ''), `The code is nested more than ${MAX_DEPTH} levels deep.`, 0);
  }
}
