import { isAssignable } from '../model/attributes/assignability.js';
import { assignedMembers, isPublic, type Member, memberOfThis, ownMembers } from '../model/attributes/members.js';
import type { Parameter } from '../model/attributes/parameter.js';
import type { Project } from '../model/project/project.js';
import type { Repair } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { installedAs } from '../symbols/packages.js';
import { ts } from '../syntax/compiler.js';
import { decoratorsOf, hasModifier, isOperation, textOf } from '../syntax/nodes.js';
import { addMember, memberNameFor } from './add-member.js';
import { accessOf, addAssignment, makePublic, modifierOf, publicIn } from './class-body.js';
import { mayBeLockedByBase } from './construction-time.js';
import { makeReadOnly, overridesOf, widening } from './make-read-only.js';
import { addBelow, indentAt, semicolon } from './text.js';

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
  // A decorator of the setter is handed the getter too.
  return { title: `Add a getter for '${name}'`, safe: decoratorsOf(node).length === 0, changes };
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
  if (member.kind === 'method' || member.isImplied) return undefined;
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
  const isSetAlready = assignedMembers(code).some((assigned) => assigned.name === member.name);
  if (isSetAlready || mayBeLockedByBase(project, attribute.node)) return undefined;
  if (!fits || !annotation || !assignment || hasModifier(field, ts.SyntaxKind.AbstractKeyword)) return undefined;
  return {
    title: `Assign '${name}' to '${member.name}'`,
    safe: false,
    changes: [...annotation, assignment],
  };
}
