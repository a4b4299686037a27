import { isAssignable } from '../model/attributes/assignability.js';
import { AttributeClass } from '../model/attributes/attribute-class.js';
import { assignedMembers, isPublic, type Member, memberOfThis, ownMembers } from '../model/attributes/members.js';
import { type Parameter, parametersIn } from '../model/attributes/parameter.js';
import { type ClassNode, subclassesOf } from '../model/project/hierarchy.js';
import type { Project } from '../model/project/project.js';
import { referencesTo } from '../model/project/references.js';
import type { Change, Repair } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { installedAs } from '../symbols/packages.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, hasModifier, isJavaScript, isOperation, textOf } from '../syntax/nodes.js';
import { accessOf, addAssignment, addField, addModifier, makePublic, modifierOf, publicIn } from './class-body.js';
import { makeReadOnly, overridesOf, widening } from './make-read-only.js';
import { addBelow, before, indentAt, semicolon } from './text.js';
import { optionsFor } from './typed.js';

/** Whether something other than an instance has to fit a class's type, and would lack a new member. */
export function hasLookAlikes(project: Project, type: ClassNode): boolean {
  const references = [type, ...subclassesOf(project, type)].flatMap((each) => referencesTo(project, each).nodes);
  const makesObject = (node: Ast.Node | undefined): boolean =>
    !!node && descendants(node, ts.isObjectLiteralExpression, (inner) => !ts.isCallLikeExpression(inner)).length > 0;
  const isContainer = (node: Ast.Node): boolean =>
    ts.isTypeReferenceNode(node) && !node.typeName.getText().endsWith('Array');
  return references.some((reference) => {
    const holder = ts.findAncestor(
      reference.parent,
      (node) => !ts.isTypeNode(node) || (node !== reference.parent && isContainer(node)),
    );
    if (!holder || holder === reference.parent) return false;
    if (ts.isHeritageClause(holder)) return holder.token === ts.SyntaxKind.ImplementsKeyword;
    if (ts.isSatisfiesExpression(holder)) return makesObject(holder.expression);
    if (!ts.isFunctionLike(holder)) return makesObject((holder as Ast.VariableDeclaration).initializer);
    const { body } = holder as Ast.FunctionDeclaration;
    return !!body && (ts.isBlock(body) ? descendants(body, ts.isReturnStatement) : [body]).some(makesObject);
  });
}

/** What keeps the subclasses valid that declare a name which their base is about to get. */
function adaptSubclasses({ attribute, node }: Parameter, name: string): Change[] | undefined {
  const { project } = attribute;
  const overrides = overridesOf(project, { owner: attribute.node, name });
  const fits = ({ node: other, type, isReadable }: Member): boolean =>
    isReadable &&
    (ts.isParameter(other) || (ts.isPropertyDeclaration(other) && !!other.initializer)) &&
    !other.questionToken &&
    type?.getText() === node.type?.getText();
  if (!overrides.every(fits)) return undefined;
  return overrides
    .filter(
      ({ node: other }) =>
        optionsFor(project, other).noImplicitOverride && !hasModifier(other, ts.SyntaxKind.OverrideKeyword),
    )
    .map((member) => addModifier(member.node, 'override'));
}

/** Whether a base is about to get the member, and two declarations of it would clash. */
function isLeftToBase({ attribute }: Parameter, name: string): boolean {
  const { project, lineage } = attribute;
  return lineage.classes
    .slice(1)
    .flatMap((type) => parametersIn(new AttributeClass(project, type)))
    .some((other) => !other.isOptional && !other.member && memberNameFor(other) === name && addMember(other));
}

export function memberNameFor({ name }: Parameter): string {
  return name.replace(/^_+(?=\p{ID_Start})/u, '');
}

function addMember(parameter: Parameter): Repair | undefined {
  const { attribute, node } = parameter;
  const { project, code } = attribute;
  const name = memberNameFor(parameter);
  const isTaken = name in Object.prototype || attribute.members.some((member) => member.name === name);
  if (code !== node.parent || !ts.isIdentifier(node.name) || isTaken || installedAs(moduleOf(node).path))
    return undefined;
  const adapted = adaptSubclasses(parameter, name);
  if (!adapted || isLeftToBase(parameter, name) || hasLookAlikes(project, attribute.node)) return undefined;
  const end = semicolon(node.getSourceFile());
  const isScript = isJavaScript(moduleOf(node).path);
  const assignment = addAssignment(code, [
    ...(isScript ? ['/** @readonly */'] : []),
    `this.${name} = ${parameter.name}${end}`,
  ]);
  if (!assignment) return undefined;
  const modifiers = `${publicIn(attribute.node)}readonly `;
  const prefersFields =
    !code.parameters.some((other) => ts.isParameterPropertyDeclaration(other, code)) &&
    assignedMembers(code).some((assigned) => !assigned.name.startsWith('#'));
  const needsField = node.dotDotDotToken || name !== parameter.name || optionsFor(project, node).erasableSyntaxOnly;
  const field = `${modifiers}${name}${node.type ? `: ${node.type.getText()}` : ''}${end}`;
  const declare = (): Change[] =>
    needsField || prefersFields ? [addField(code, [field]), assignment] : [before(node.name, modifiers)];
  const changes = isScript ? [assignment] : declare();
  return { title: `Add a read-only member '${name}' and assign it`, safe: true, changes: [...changes, ...adapted] };
}

/** Gives a lone setter that only stores its value a getter. */
function addGetter(project: Project, member: Member): Repair | undefined {
  const { node, name, owner } = member;
  const [statement, ...others] = ts.isSetAccessor(node) ? (node.body?.statements ?? []) : [];
  const store = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (!ts.isSetAccessor(node) || !store || others.length > 0 || !isOperation(store, ts.SyntaxKind.EqualsToken))
    return undefined;
  const [value] = node.parameters;
  const backing = owner.members
    .filter(ts.isPropertyDeclaration)
    .find((field) => textOf(field.name) === memberOfThis(store.left));
  if (!backing || store.right.getText() !== value?.name.getText() || overridesOf(project, member).length > 0)
    return undefined;
  const source = node.getSourceFile();
  const hasType =
    value.type && !backing.questionToken && (!backing.type || backing.type.getText() === value.type.getText());
  const modifiers = publicIn(owner) + (modifierOf(node, ts.SyntaxKind.OverrideKeyword) ? 'override ' : '');
  const type = hasType ? `: ${value.type?.getText()}` : '';
  const getter = `${modifiers}get ${name}()${type} { return ${store.left.getText()}${semicolon(source)} }`;
  const changes = [addBelow(source, node.end, indentAt(source, node.getStart()), ['', getter])];
  return { title: `Add a getter for '${name}'`, safe: true, changes };
}

function publish(parameter: Parameter, member: Member): Repair | undefined {
  const { project } = parameter.attribute;
  const { node, owner, name } = member;
  if (installedAs(moduleOf(node).path) || node.getSourceFile().isDeclarationFile) return undefined;
  if (ts.isSetAccessor(node)) return addGetter(project, member);
  if (
    !accessOf(node) ||
    parameter.mismatches(member) ||
    !overridesOf(project, member).every((other) => isPublic(other.node))
  )
    return undefined;
  const changes = makePublic(node, owner);
  if (member.kind !== 'field' || hasModifier(node, ts.SyntaxKind.ReadonlyKeyword))
    return { title: `Make '${name}' public`, safe: true, changes };
  const sealed = makeReadOnly(project, member);
  return (
    sealed && { ...sealed, title: `Make '${name}' public and read-only`, changes: [...changes, ...sealed.changes] }
  );
}

/** Gives an argument a public, read-only member: the hidden one of its name, or a new one. */
export function exposeArgument(parameter: Parameter): Repair | undefined {
  const { member, attribute } = parameter;
  if (!member) return addMember(parameter);
  if (member.kind === 'method') return undefined;
  // `private _name` is meant to stay hidden, behind a `name`.
  const isBacking =
    member.name.startsWith('_') && !ownMembers(attribute.node).some(({ name }) => name === memberNameFor(parameter));
  return isBacking ? addMember(parameter) : publish(parameter, member);
}

/** Assigns a dropped argument to the class's own field. */
export function storeArgument({ attribute, node, name }: Parameter, member: Member): Repair | undefined {
  const { project, code } = attribute;
  const field = member.node;
  if (!code || member.owner !== attribute.node || !ts.isPropertyDeclaration(field) || !ts.isIdentifier(field.name))
    return undefined;
  const annotation = member.writer ? [] : widening(project, field);
  const widened = annotation?.[0]?.text.slice(2);
  const fits =
    !node.type ||
    (field.type
      ? isAssignable(attribute, node.type, member, false)
      : !field.initializer || widened === node.type.getText());
  const assignment = addAssignment(code, [`this.${member.name} = ${name}${semicolon(node.getSourceFile())}`]);
  if (!fits || !annotation || !assignment || hasModifier(field, ts.SyntaxKind.AbstractKeyword)) return undefined;
  return {
    title: `Assign '${name}' to '${member.name}'`,
    safe: !field.initializer,
    changes: [...annotation, assignment],
  };
}
