import { type Ast, ts } from '../../syntax/compiler.js';
import { isOptionalParameter, overloadedParameters, typeOf } from '../../syntax/jsdoc.js';
import { textOf, unwrap } from '../../syntax/nodes.js';
import { isAttributeArgumentType } from '../types/parameter-types.js';
import { isAssignable } from './assignability.js';
import { type AttributeClass, isPassedOn } from './attribute-class.js';
import { mayReach } from './flow.js';
import { assignedMembers, isPublic, type Member } from './members.js';
import { isOptionsObject, usesOf } from './options-object.js';
import { isAttributeClass } from './recognition.js';

/** A parameter of an attribute's constructor: a positional argument. */
export class Parameter {
  readonly name: string;
  readonly isOptional: boolean;

  constructor(
    readonly attribute: AttributeClass,
    readonly node: Ast.ParameterDeclaration,
  ) {
    this.name = textOf(node.name) ?? node.name.getText().replace(/\s+/g, ' ');
    this.isOptional = isOptionalParameter(node);
  }

  /** Callers see it as optional. Behind overloads, an implementation's `?` is only how they are joined. */
  get isShownOptional(): boolean {
    const { attribute, node, name } = this;
    const shown =
      overloadedParameters(node.parent) ??
      attribute.signatures.flatMap(({ parameters }) => parameters).map((each) => new Parameter(attribute, each));
    return this.isOptional && shown.some((each) => each.name === name && each.isOptional);
  }

  /** Outside the runtime's family, an options object stands in for named arguments. */
  get isOptionsObject(): boolean {
    return !this.attribute.isRuntime && isOptionsObject(this.attribute.project, this.node);
  }

  /** The member of its name, in the nearest class that has one. A hidden one gives way to another spelling. */
  get member(): Member | undefined {
    const names = [this.name, this.name.replace(/^_+/, '')].map((name) => name.toLowerCase());
    const matches = this.attribute.members
      .filter(({ name }) => names.includes(name.toLowerCase()))
      .filter(({ name }, index, all) => all.findIndex((other) => other.name === name) === index);
    const rank = ({ isReadable, writer, kind }: Member): number => {
      if (isReadable) return writer ? 1 : 0;
      return kind === 'method' ? 3 : 2;
    };
    const { owner } = matches.find(({ isReadable }) => isReadable) ?? matches[0] ?? {};
    return matches.filter((member) => member.owner === owner).sort((a, b) => rank(a) - rank(b))[0];
  }

  /** Only subclasses are built with this constructor, and each has a member for it. */
  get isExposedByHeirs(): boolean {
    const { attribute, node } = this;
    if (
      !attribute.isAbstract &&
      attribute.signatures.some(isPublic) &&
      isAttributeClass(attribute.project, attribute.node)
    )
      return false;
    const { heirs } = attribute;
    return heirs.length > 0 && heirs.every((heir) => new Parameter(heir, node).member?.isReadable);
  }

  /** The places in the constructor that read it. */
  get uses(): Ast.Identifier[] {
    return usesOf(this.node);
  }

  /** The constructor surely never puts it where the member can give it back. */
  isDroppedBefore(member: Member): boolean {
    const { node, attribute } = this;
    const { code } = attribute;
    if (code !== node.parent || ts.isParameterPropertyDeclaration(node, code) || /\barguments\b/.test(code.getText()))
      return false;
    return this.uses.length === 0 || !mayReach(attribute, this.name, member);
  }

  /** Its type is surely not assignable to the member's. */
  mismatches(member: Member): boolean {
    const { node, attribute } = this;
    if (member.node === node) return false;
    // Behind overloads, the implementation's type is only how they are joined.
    const types = attribute.signatures
      .flatMap(({ parameters }) => parameters)
      .filter((shown) => shown === node || textOf(shown.name) === this.name)
      .flatMap((shown) => typeOf(shown) ?? []);
    // The compiler has checked a plain assignment already.
    const isChecked = assignedMembers(node.parent).some(
      ({ name, node: { right, parent } }) =>
        name === member.name &&
        unwrap(right) === right &&
        textOf(right) === this.name &&
        parent.parent === attribute.code?.body,
    );
    return types.some((type) => isAssignable(attribute, type, member, isChecked) === false);
  }

  get hasUnsuitableType(): boolean {
    const [type, { initializer }] = [typeOf(this.node), this.node];
    if (type) return isAttributeArgumentType(this.attribute.project, type) === false;
    return !!initializer && (ts.isObjectLiteralExpression(initializer) || ts.isNewExpression(initializer));
  }
}

export function parametersIn(attribute: AttributeClass): Parameter[] {
  return attribute.parameterNodes
    .map((node) => new Parameter(attribute, node))
    .filter((parameter) => !isPassedOn(parameter.node) || parameter.member?.owner === attribute.node);
}
