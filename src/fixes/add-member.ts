import { AttributeClass } from '../model/attributes/attribute-class.js';
import { assignedMembers, isPublic, type Member, memberOfThis, ownMembers } from '../model/attributes/members.js';
import { type Parameter, parametersIn } from '../model/attributes/parameter.js';
import { type ClassNode, subclassesOf } from '../model/project/hierarchy.js';
import { outermost } from '../model/project/names.js';
import type { Project } from '../model/project/project.js';
import { referencesTo } from '../model/project/references.js';
import type { Change, Repair } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { installedAs } from '../symbols/packages.js';
import { lookUp } from '../symbols/scopes.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, hasModifier, isFunction, isJavaScript, isOperation, textOf } from '../syntax/nodes.js';
import { addAccessor, addAssignment, addField, addModifier, publicIn } from './class-body.js';
import { familyOf, mayBeLockedByBase } from './construction-time.js';
import { heirAt } from './constructions.js';
import { holdersOf } from './holders.js';
import { overridesOf } from './make-read-only.js';
import { before, quoted, semicolon } from './text.js';
import { mayTargetEs5, optionsFor } from './typed.js';
import { isSetByCall, writesTo } from './writes.js';

/** A parameter, and the member that it is to get. */
interface Addition {
  parameter: Parameter;
  code: Ast.ConstructorDeclaration;
  name: string;
  /** `: string`, or nothing. */
  annotation: string;
  /** What ends a statement. */
  end: string;
  isScript: boolean;
}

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

/** Whether the family's code has a use for a name already, which no declaration shows. */
function isUsedUndeclared(family: readonly ClassNode[], name: string): boolean {
  const uses = (node: Ast.Node): node is Ast.Node =>
    memberOfThis(node) === name ||
    (node.kind === ts.SyntaxKind.ThisKeyword && isSetByCall(outermost(node), name) === true);
  const declares = (type: ClassNode): boolean => ownMembers(type).some((member) => member.name === name);
  return family.some((type) => !declares(type) && descendants(type, uses).length > 0);
}

/** Whether a mixin that is put on top of a class mentions a name, or is out of sight. */
function mayClashWithMixin(project: Project, type: ClassNode, name: string): boolean {
  const references = [type, ...subclassesOf(project, type)].flatMap((each) => referencesTo(project, each).nodes);
  const mentions = (node: Ast.Node): node is Ast.Node => textOf(node) === name;
  return references.some((reference) => {
    for (let call = outermost(reference).parent; ts.isCallExpression(call); call = outermost(call).parent) {
      const code = nodesOf(project.symbols.resolve(call.expression, 'value', 'code')).filter(isFunction);
      if (code.length === 0 && heirAt(call)) return true;
      const mixins = code.flatMap((each) => descendants(each, ts.isClassLike));
      if (mixins.some((mixin) => descendants(mixin, mentions).length > 0)) return true;
    }
    return false;
  });
}

/** Whether a proxy or a copy may stand in for an instance. It would have the getter, and no private field. */
function hasStandIns(project: Project, type: ClassNode): boolean {
  return [...holdersOf(project, type).keys()].some((holder) => {
    const { parent: call } = outermost(holder);
    const isCall = ts.isCallExpression(call) || ts.isNewExpression(call);
    return isCall && /^(Proxy(\.revocable)?|Object\.(create|setPrototypeOf))$/.test(call.expression.getText());
  });
}

/** Whether a `#private` field would compile and work. A mapped type, such as what `Object.freeze` returns, leaves it out. */
function canHavePrivateField({ project, node, members }: AttributeClass): boolean {
  if (mayTargetEs5(project, node) || hasStandIns(project, node)) return false;
  const isNominal =
    members.some((member) => !isPublic(member.node)) ||
    node.members.some(({ name }) => name && ts.isPrivateIdentifier(name));
  const isMapped = ({ parent: { parent: outer } }: Ast.Node): boolean =>
    ts.isCallExpression(outer)
      ? outer.expression.getText() === 'Object.freeze'
      : ts.isTypeReferenceNode(outer) && /Readonly$|^(Required|Pick|Omit)$/.test(outer.typeName.getText());
  const references = [node, ...subclassesOf(project, node)].flatMap((type) => referencesTo(project, type).nodes);
  return isNominal || isJavaScript(moduleOf(node).fileName) || !references.some(isMapped);
}

/** The hidden field of the parameter's name that holds the argument already. */
function backingOf({ parameter, code, name }: Addition): string | undefined {
  if (ts.isParameterPropertyDeclaration(parameter.node, code)) return parameter.name;
  const fields = code.parent.members.filter(ts.isPropertyDeclaration);
  const isOfItsType = (hidden: string): boolean =>
    fields.some(
      (field) =>
        textOf(field.name) === hidden &&
        !field.questionToken &&
        field.type?.getText() === parameter.node.type?.getText(),
    );
  return assignedMembers(code).find(
    ({ name: hidden, node }) =>
      [`#${name}`, `_${name}`].includes(hidden) &&
      isOperation(node, ts.SyntaxKind.EqualsToken) &&
      node.parent.parent === code.body &&
      node.right.getText() === parameter.name &&
      isOfItsType(hidden),
  )?.name;
}

/** A getter is not enumerable, and a private field is no property. */
function asGetter(addition: Addition): Change[] | undefined {
  const { parameter, code, name, annotation, end, isScript } = addition;
  const owner = code.parent;
  const getter = (field: string): Change =>
    addAccessor(code, `${publicIn(owner)}get ${name}()${annotation} { return this.${field}${end} }`);
  const backing = backingOf(addition);
  if (backing) return [getter(backing)];
  if (!canHavePrivateField(parameter.attribute)) return undefined;
  const taken = descendants(owner, ts.isPrivateIdentifier).map(({ text }) => text);
  const field = [`#${name}`, `#${name}Argument`].find((each) => !taken.includes(each));
  const assignment = addAssignment(code, [`this.${field} = ${parameter.name}${end}`]);
  if (!field || !assignment) return undefined;
  return [addField(code, [`${isScript ? '' : 'readonly '}${field}${annotation}${end}`]), assignment, getter(field)];
}

function asHiddenProperty({ parameter, code, name, annotation, end, isScript }: Addition): Change[] | undefined {
  if (isScript || !annotation || lookUp('Object', code.body as Ast.Block)) return undefined;
  const key = quoted(code.getSourceFile(), name);
  const assignment = addAssignment(code, [`Object.defineProperty(this, ${key}, { value: ${parameter.name} })${end}`]);
  const field = `${publicIn(code.parent)}declare readonly ${name}${annotation}${end}`;
  return assignment && [addField(code, [field]), assignment];
}

function asField({ parameter, code, name, annotation, end, isScript }: Addition): Change[] | undefined {
  const { attribute, node } = parameter;
  const assignment = addAssignment(code, [
    ...(isScript ? ['/** @readonly */'] : []),
    `this.${name} = ${parameter.name}${end}`,
  ]);
  if (!assignment || isScript) return assignment && [assignment];
  const modifiers = `${publicIn(attribute.node)}readonly `;
  const prefersFields =
    !code.parameters.some((other) => ts.isParameterPropertyDeclaration(other, code)) &&
    assignedMembers(code).some((assigned) => !assigned.name.startsWith('#'));
  const needsField =
    node.dotDotDotToken || name !== parameter.name || optionsFor(attribute.project, node).erasableSyntaxOnly;
  return needsField || prefersFields
    ? [addField(code, [`${modifiers}${name}${annotation}${end}`]), assignment]
    : [before(node.name, modifiers)];
}

/** Adds a getter for an argument. Where the name may be written, which a getter would refuse, it adds a field. */
export function addMember(parameter: Parameter): Repair | undefined {
  const { attribute, node } = parameter;
  const { project, code, node: owner } = attribute;
  const { path, fileName } = moduleOf(node);
  const name = memberNameFor(parameter);
  const isTaken = name in Object.prototype || attribute.members.some((member) => member.name === name);
  if (
    code !== node.parent ||
    !ts.isIdentifier(node.name) ||
    isTaken ||
    attribute.mayHaveOtherMembers ||
    installedAs(path)
  )
    return undefined;
  const family = familyOf(project, owner);
  const adapted = adaptSubclasses(parameter, name);
  if (!adapted || isUsedUndeclared(family, name) || isLeftToBase(parameter, name) || hasLookAlikes(project, owner))
    return undefined;
  if (mayClashWithMixin(project, owner, name)) return undefined;
  const annotation = node.type ? `: ${node.type.getText()}` : '';
  const end = semicolon(node.getSourceFile());
  const addition = { parameter, code, name, annotation, end, isScript: isJavaScript(fileName) };
  const isFree =
    !family.flatMap(ownMembers).some((member) => member.name === name) &&
    writesTo(project, { name, owner, node }).size === 0;
  const getter = isFree ? asGetter(addition) : undefined;
  if (getter) return { title: `Add a getter for '${name}'`, safe: true, changes: getter };
  if (mayBeLockedByBase(project, owner)) return undefined;
  const hidden = isFree ? asHiddenProperty(addition) : undefined;
  const changes = hidden ?? asField(addition);
  const title = `Add a read-only member '${name}' and assign it`;
  return changes && { title, safe: !!hidden, changes: [...changes, ...adapted] };
}
