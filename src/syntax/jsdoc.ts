import { type Ast, ts } from './compiler.js';
import { isJavaScript, nodeAt, textOf } from './nodes.js';
import { Notes } from './notes.js';

const comments = new Notes<Ast.SourceFile, Ast.JSDoc[]>();

/** A script's JSDoc comments, parsed on first need. Each hangs in the script's own tree, so its names resolve. */
function commentsIn(source: Ast.SourceFile): Ast.JSDoc[] {
  if (!isJavaScript(source.fileName)) return [];
  return comments.ensure(source, () => {
    if (!source.text.includes('/**')) return [];
    const found = new Map<number, Ast.JSDoc>();
    const pending: Ast.Node[] = [ts.createSourceFile(source.fileName, source.text, ts.ScriptTarget.Latest, true)];
    for (let node; (node = pending.pop());) {
      for (const comment of (node as { jsDoc?: Ast.JSDoc[] }).jsDoc ?? [])
        found.set(comment.pos, Object.assign(comment, { parent: nodeAt(source, comment.pos) }));
      ts.forEachChild(node, (child) => void pending.push(child));
    }
    return [...found.values()].sort((a, b) => a.pos - b.pos);
  });
}

function commentsOn(node: Ast.Node): Ast.JSDoc[] {
  const all = commentsIn(node.getSourceFile());
  const start = all.length > 0 ? node.getStart() : 0;
  return all.filter(({ pos, end }) => pos >= node.pos && end <= start);
}

/** The tags of all the comments in a script. */
export function tagsIn(source: Ast.SourceFile): Ast.JSDocTag[] {
  return commentsIn(source).flatMap(({ tags }) => tags ?? []);
}

/** As for the compiler, only the last comment counts. */
function tagsOn(node: Ast.Node): readonly Ast.JSDocTag[] {
  return commentsOn(node).at(-1)?.tags ?? [];
}

function parameterTag(node: Ast.ParameterDeclaration): Ast.JSDocParameterTag | undefined {
  const name = textOf(node.name);
  return tagsOn(node.parent)
    .filter(ts.isJSDocParameterTag)
    .find((tag) => name !== undefined && textOf(tag.name) === name);
}

/** The type that a declaration is written with: its annotation, or in JavaScript its JSDoc. */
export function typeOf(node: Ast.Node): Ast.TypeNode | undefined {
  const { type } = node as { type?: Ast.TypeNode };
  if (type) return type;
  const tag =
    tagsOn(node).find((each) => ts.isJSDocTypeTag(each) || ts.isJSDocReturnTag(each)) ??
    (ts.isParameter(node) ? parameterTag(node) : undefined);
  return tag?.typeExpression?.type;
}

function marksOptional({ isBracketed, typeExpression }: Ast.JSDocParameterTag): boolean {
  return isBracketed || typeExpression?.type.kind === ts.SyntaxKind.JSDocOptionalType;
}

/** It has a `?` or a default, or JSDoc writes it as `[name]` or `{type=}`. */
export function isOptionalParameter(node: Ast.ParameterDeclaration): boolean {
  if (node.dotDotDotToken) return false;
  if (node.questionToken ?? node.initializer) return true;
  return !!parameterTag(node)?.isBracketed || typeOf(node)?.kind === ts.SyntaxKind.JSDocOptionalType;
}

/** The parameters that a function's `@overload` comments show, if it has any. */
export function overloadedParameters(node: Ast.Node): { name?: string; isOptional: boolean }[] | undefined {
  const overloads = commentsOn(node).flatMap(({ tags }) => tags?.filter(ts.isJSDocOverloadTag) ?? []);
  if (overloads.length === 0) return undefined;
  return overloads
    .flatMap(({ typeExpression }) => typeExpression.parameters)
    .map((tag) => ({ name: textOf(tag.name), isOptional: marksOptional(tag) }));
}
