import { type Member, ownMembers } from '../model/attributes/members.js';
import { subclassesOf } from '../model/project/hierarchy.js';
import type { Project } from '../model/project/project.js';
import type { Change, Repair } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf, hasModifier, isJavaScript } from '../syntax/nodes.js';
import { accessOf, addModifier, modifierOf } from './class-body.js';
import { after, before, indentAt, insert, lineBreak, lineStart, replace, startsLine } from './text.js';
import { isCheckedScript } from './typed.js';
import { writesTo } from './writes.js';

/** The members by which subclasses declare a name again. */
export function overridesOf(project: Project, { owner, name }: Pick<Member, 'owner' | 'name'>): Member[] {
  return subclassesOf(project, owner)
    .flatMap(ownMembers)
    .filter((member) => member.name === name);
}

/** The annotation that a field needs once it is read-only, lest its type shrink to its initializer's value. */
export function widening(project: Project, node: Ast.Node): Change[] | undefined {
  if (!ts.isPropertyDeclaration(node) || node.type || !node.initializer) return [];
  const { initializer: value, name, questionToken } = node;
  const keepsType = [ts.isArrayLiteralExpression, ts.isObjectLiteralExpression, ts.isNewExpression, ts.isAsExpression];
  if (keepsType.some((test) => test(value)) || ts.isFunctionLike(value) || ts.isRegularExpressionLiteral(value))
    return [];
  if (isJavaScript(moduleOf(node).fileName)) return isCheckedScript(project, node) ? undefined : [];
  const [declaration, constant = value] = nodesOf(project.symbols.resolve(value));
  if (declaration && (declaration as Ast.VariableDeclaration).type) return [];
  const text = constant.getText();
  const isEnum = declaration && ts.isEnumMember(declaration) && ts.isPropertyAccessExpression(value);
  const primitives = {
    string: ts.isStringLiteralLike(constant),
    boolean: /^(true|false)$/.test(text),
    bigint: /^-?\d+n$/.test(text),
    number: /^-?[\d.]\w*\.?\w*$/.test(text),
  };
  const type = isEnum ? value.expression.getText() : Object.entries(primitives).find(([, is]) => is)?.[0];
  return type === undefined ? undefined : [after(questionToken ?? name, `: ${type}`)];
}

/** JavaScript says it in a JSDoc comment, and only the last of those counts. */
function tagReadOnly(node: Ast.Node): Change | undefined {
  const statement = ts.isPropertyDeclaration(node) ? node : ts.findAncestor(node, ts.isStatement);
  const source = node.getSourceFile();
  if (!statement || !startsLine(source, statement.getStart())) return undefined;
  const start = statement.getStart();
  const eol = lineBreak(source, start);
  const comment = ts
    .getLeadingCommentRanges(source.text, statement.pos)
    ?.findLast(({ pos }) => source.text.startsWith('/**', pos));
  if (!comment) return before(statement, `/** @readonly */${eol}${indentAt(source, start)}`);
  const close = comment.end - 2;
  if (startsLine(source, close))
    return insert(source, lineStart(source, close), `${indentAt(source, close)}* @readonly${eol}`);
  return insert(source, close, `${source.text.charAt(close - 1) === ' ' ? '' : ' '}@readonly `);
}

function hideSetter(project: Project, member: Member, setter: Ast.Node): Change[] | undefined {
  const isFixed = isJavaScript(moduleOf(setter).fileName) || hasModifier(setter, ts.SyntaxKind.AbstractKeyword);
  if (isFixed || !member.isReadable || overridesOf(project, member).length > 0) return undefined;
  const access = accessOf(setter);
  if (access) return [replace(access, 'private')];
  const keyword = setter.getChildren().find(({ kind }) => kind === ts.SyntaxKind.SetKeyword);
  return keyword && [before(modifierOf(setter, ts.SyntaxKind.OverrideKeyword) ?? keyword, 'private ')];
}

function sealField(project: Project, { node }: Member): Change[] | undefined {
  const annotation = widening(project, node);
  if (!annotation || hasModifier(node, ts.SyntaxKind.AccessorKeyword)) return undefined;
  const change = isJavaScript(moduleOf(node).fileName) ? tagReadOnly(node) : addModifier(node, 'readonly');
  return change && [change, ...annotation];
}

/** Makes a field `readonly`, or a setter private. */
export function makeReadOnly(project: Project, member: Member): Repair | undefined {
  if (member.isImplied) return undefined;
  const isField = member.kind === 'field';
  const changes = isField ? sealField(project, member) : member.writer && hideSetter(project, member, member.writer);
  if (!changes) return undefined;
  const writes = writesTo(project, member);
  if (writes.has('checked') || (isField && writes.has('own'))) return undefined;
  // A decorated field's new annotation may be emitted as metadata.
  const isRetyped = changes.length > 1 && decoratorsOf(member.node).length > 0;
  return { title: `Make '${member.name}' read-only`, safe: writes.size === 0 && !isRetyped, changes };
}
