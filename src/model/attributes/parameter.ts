import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, lastName, textOf, unwrap } from '../../syntax/nodes.js';
import { isAttributeArgumentType, isOptionsType } from '../types/parameter-types.js';
import { isAssignable } from './assignability.js';
import type { AttributeClass } from './attribute-class.js';
import { mayReach } from './flow.js';
import { assignedMembers, type Member } from './members.js';

/** A parameter of an attribute's constructor: a positional argument. */
export class Parameter {
  readonly name: string;
  readonly isOptional: boolean;

  constructor(
    readonly attribute: AttributeClass,
    readonly node: Ast.ParameterDeclaration,
  ) {
    this.name = textOf(node.name) ?? node.name.getText().replace(/\s+/g, ' ');
    this.isOptional = (node.questionToken ?? node.initializer) !== undefined;
  }

  /** Callers see it as optional. Behind overloads, an implementation's `?` is only how they are joined. */
  get isShownOptional(): boolean {
    const shown = this.attribute.signatures
      .flatMap(({ parameters }) => parameters)
      .filter(({ name }) => textOf(name) === textOf(this.node.name));
    return this.isOptional && shown.some(({ questionToken, initializer }) => questionToken ?? initializer);
  }

  /** Outside the runtime's family, an options object stands in for named arguments. */
  get isOptionsObject(): boolean {
    const { attribute, node } = this;
    if (attribute.isRuntime) return false;
    if (!ts.isIdentifier(node.name)) return true;
    const byType = node.type
      ? isOptionsType(attribute.project, node.type)
      : node.initializer && ts.isObjectLiteralExpression(node.initializer);
    const isMerged = ({ parent }: Ast.Node): boolean =>
      ts.isCallExpression(parent) &&
      (lastName(parent.expression) === 'assign' ||
        (parent.expression.kind === ts.SyntaxKind.SuperKeyword && parent.arguments.length === 1));
    return (
      byType ?? (/^_*(opt(ion)?s|config|props|settings|init)$|Options$/.test(this.name) || this.uses.some(isMerged))
    );
  }

  /** The member of its name, in the nearest class that has one. */
  get member(): Member | undefined {
    const names = [this.name, this.name.replace(/^_+/, '')].map((name) => name.toLowerCase());
    const matches = this.attribute.members.filter(({ name }) => names.includes(name.toLowerCase()));
    const rank = ({ isReadable, writer, kind }: Member): number => {
      if (isReadable) return writer ? 1 : 0;
      return kind === 'method' ? 3 : 2;
    };
    return matches.filter(({ owner }) => owner === matches[0]?.owner).sort((a, b) => rank(a) - rank(b))[0];
  }

  /** The places in the constructor that read it. */
  get uses(): Ast.Identifier[] {
    const { node, name } = this;
    return descendants(node.parent, ts.isIdentifier).filter((found) => {
      const isName =
        (found.parent as Ast.NamedDeclaration).name === found && !ts.isShorthandPropertyAssignment(found.parent);
      return found.text === name && !isName && lookUp(name, found)?.declarations.includes(node);
    });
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
    if (!node.type || member.node === node) return false;
    // The compiler has checked a plain assignment already.
    const isChecked = assignedMembers(node.parent).some(
      ({ name, node: { right, parent } }) =>
        name === member.name &&
        unwrap(right) === right &&
        textOf(right) === this.name &&
        parent.parent === attribute.code?.body,
    );
    return isAssignable(attribute, node.type, member, isChecked) === false;
  }

  get hasUnsuitableType(): boolean {
    const { type, initializer } = this.node;
    if (type) return isAttributeArgumentType(this.attribute.project, type) === false;
    return !!initializer && (ts.isObjectLiteralExpression(initializer) || ts.isNewExpression(initializer));
  }
}

export function parametersIn(attribute: AttributeClass): Parameter[] {
  return attribute.parameterNodes.map((node) => new Parameter(attribute, node));
}
