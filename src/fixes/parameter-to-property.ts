import { type Member, memberOfThis } from '../model/attributes/members.js';
import type { Parameter } from '../model/attributes/parameter.js';
import type { Change, Repair } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { bindingsOf } from '../symbols/scopes.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf, descendants, isJavaScript, isOperation } from '../syntax/nodes.js';
import { hasLookAlikes, memberNameFor } from './add-member.js';
import { addAssignment, addField, makePublic, modifierOf, publicIn } from './class-body.js';
import { isNeededEarly, mayBeLockedByBase } from './construction-time.js';
import { removeItem, withComma } from './lists.js';
import { holdsLastUse } from './local-uses.js';
import { overridesOf } from './make-read-only.js';
import { passByName } from './named-arguments.js';
import { after, commentsIn, linesOf, lineStart, remove, replace, semicolon, spanOf } from './text.js';
import { isCheckedScript, optionsFor } from './typed.js';

/** The edits to the class, and the property that takes the parameter's place. */
interface Conversion {
  name: string;
  fallback: Ast.Expression | undefined;
  changes: Change[];
}

/** A field's initializer may not use a name that the constructor declares. */
function needsConstructor(value: Ast.Expression, code: Ast.ConstructorDeclaration): boolean {
  const isLocal = ({ text }: Ast.Identifier): boolean =>
    [code, code.body as Ast.Block].some((scope) => bindingsOf(scope).has(text));
  const names = descendants(value, ts.isIdentifier);
  return names.some(
    (node) => isLocal(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node),
  );
}

/** Takes a parameter out of its list. One on lines of its own gives up the comments that go with it. */
function extract(node: Ast.ParameterDeclaration): { removal: Change[]; above: string[]; beside: string } {
  const { type, initializer, parent } = node;
  const lines = linesOf(withComma(node));
  if (!lines) return { removal: removeItem(parent.parameters, node, type, initializer), above: [], beside: '' };
  const { source } = lines;
  const start = lineStart(source, ts.getLeadingCommentRanges(source.text, node.pos)?.[0]?.pos ?? lines.start);
  const comments = commentsIn({ ...lines, start }, type, initializer);
  return {
    removal: [{ ...lines, start, text: '' }],
    above: comments
      .filter(({ end }) => end <= node.end)
      .flatMap(({ text }) => text.split(/\r\n?|\n/).map((line) => line.trim().replace(/^\*/, ' *'))),
    beside: comments.map(({ end, text }) => (end > node.end ? ` ${text}` : '')).join(''),
  };
}

/** For a parameter property, or a parameter that nothing uses. */
function toNewField(parameter: Parameter, code: Ast.ConstructorDeclaration, name: string): Conversion | undefined {
  const { attribute, node } = parameter;
  const { initializer: fallback, type } = node;
  const isInherited = attribute.members.some((member) => member.name === name && member.node !== node);
  if (isInherited && !fallback) return undefined;
  const end = semicolon(node.getSourceFile());
  const isLate = fallback && needsConstructor(fallback, code);
  const assignment = isLate ? addAssignment(code, [`this.${name} = ${fallback.getText()}${end}`]) : undefined;
  if (isLate && (!assignment || isInherited)) return undefined;
  const modifiers = publicIn(attribute.node) + (modifierOf(node, ts.SyntaxKind.OverrideKeyword) ? 'override ' : '');
  const isExact =
    !fallback && optionsFor(attribute.project, node).exactOptionalPropertyTypes && type && !ts.isFunctionTypeNode(type);
  const annotation = type
    ? `: ${type.getText()}${isExact && !/undefined/.test(type.getText()) ? ' | undefined' : ''}`
    : '';
  const value = fallback && !isLate ? ` = ${fallback.getText()}` : '';
  const { removal, above, beside } = extract(node);
  const field = `${modifiers}${name}${fallback || isJavaScript(moduleOf(node).fileName) ? '' : '?'}${annotation}${value}${end}${beside}`;
  return {
    name,
    fallback,
    changes: [addField(code, [...above, field]), ...removal, ...(assignment ? [assignment] : [])],
  };
}

/** For a parameter whose one use is `this.member = parameter`, or that with `?? default`. */
function toExistingMember(
  parameter: Parameter,
  code: Ast.ConstructorDeclaration,
  use: Ast.Node,
): Conversion | undefined {
  const { attribute, node } = parameter;
  const { parent } = use;
  const hasFallback = isOperation(parent, ts.SyntaxKind.QuestionQuestionToken) && parent.left === use;
  const [value, fallback] = hasFallback ? [parent, node.initializer ?? parent.right] : [use, node.initializer];
  const store = value.parent;
  if (!isOperation(store, ts.SyntaxKind.EqualsToken) || store.right !== value || store.parent.parent !== code.body)
    return undefined;
  const member: Member | undefined = attribute.members.find(({ name }) => name === memberOfThis(store.left));
  if (!member || !ts.isExpressionStatement(store.parent) || (hasFallback && /null/.test(node.type?.getText() ?? '')))
    return undefined;
  const field = member.owner === attribute.node && ts.isPropertyDeclaration(member.node) ? member.node : undefined;
  const seal = field && modifierOf(field, ts.SyntaxKind.ReadonlyKeyword);
  const changes = [...(field ? makePublic(field, attribute.node) : []), ...(seal ? [remove(spanOf(seal))] : [])];
  if ((!(member.isReadable && member.writer) && changes.length === 0) || !/^[\p{ID_Continue}$]+$/u.test(member.name))
    return undefined;
  // A field that backs a getter is not the name that callers know.
  if (parameter.member && parameter.member.name !== member.name) return undefined;
  const isBare =
    field?.type && !field.initializer && !field.exclamationToken && !modifierOf(field, ts.SyntaxKind.DeclareKeyword);
  const isInherited = attribute.members.some((other) => other.name === member.name && other.owner !== attribute.node);
  const statement = remove(spanOf(store.parent), fallback);
  if (isBare && fallback && !needsConstructor(fallback, code))
    changes.push(after(field.type as Ast.Node, ` = ${fallback.getText()}`), statement);
  else if (fallback) changes.push(replace(value, fallback.getText()));
  else if (field ? isBare && !isInherited : isInherited) changes.push(statement);
  else changes.push(replace(value, 'undefined'));
  const lendsType = field && !field.type && !field.initializer;
  if (!lendsType && node.type && holdsLastUse(node.type)) return undefined;
  // With nothing else to go by, the compiler takes a field's type from the parameter.
  if (lendsType && node.type)
    changes.push(after(field.questionToken ?? field.name, `: ${node.type.getText()}${fallback ? '' : ' | undefined'}`));
  return { name: member.name, fallback, changes: [...changes, ...removeItem(code.parameters, node, node.initializer)] };
}

function convert(parameter: Parameter, code: Ast.ConstructorDeclaration): Conversion | undefined {
  const { attribute, node, member, uses } = parameter;
  const [use, ...more] = uses;
  if (ts.isParameterPropertyDeclaration(node, code)) {
    const isBacking = parameter.name.startsWith('_');
    return use || isBacking ? undefined : toNewField(parameter, code, parameter.name);
  }
  if (use) return more.length === 0 ? toExistingMember(parameter, code, use) : undefined;
  const isFree = !member && !attribute.mayHaveOtherMembers && !hasLookAlikes(attribute.project, attribute.node);
  return isFree ? toNewField(parameter, code, memberNameFor(parameter)) : undefined;
}

/** Turns an optional parameter into a writable property with the same default, and has all callers set that. */
export function parameterToProperty(parameter: Parameter): Repair | undefined {
  const { attribute, node } = parameter;
  const { project, code, signatures } = attribute;
  if (!code || signatures[0] !== code || !ts.isIdentifier(node.name) || decoratorsOf(node).length > 0) return undefined;
  const generics = attribute.node.typeParameters?.map(({ name }) => name.text) ?? [];
  const isGeneric = node.type && descendants(node.type, ts.isIdentifier).some(({ text }) => generics.includes(text));
  // The compiler holds a script to the parameters that its comments list.
  const isDocumented =
    isJavaScript(moduleOf(node).fileName) && isCheckedScript(project, node) && code.getFullText().includes('@param');
  if (isGeneric || isDocumented || /\barguments\b/.test(code.getText())) return undefined;
  const conversion = convert(parameter, code);
  if (!conversion) return undefined;
  const { name, fallback, changes } = conversion;
  const isRedeclared = overridesOf(project, { owner: attribute.node, name }).some(
    (member) => !ts.isPropertyAccessExpression(member.node),
  );
  if (isRedeclared || isNeededEarly(project, attribute.node, name) || mayBeLockedByBase(project, attribute.node))
    return undefined;
  const calls = passByName(project, { parameter: node, name, fallback });
  return (
    calls && { title: `Make '${name}' a property that is set by name`, safe: false, changes: [...changes, ...calls] }
  );
}
