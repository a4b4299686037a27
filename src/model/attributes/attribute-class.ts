import { usageOnClass } from '../../effects/class-usage.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, heritageOf, isJavaScript, nameOf, parametersOf, textOf, unwrap } from '../../syntax/nodes.js';
import { type ClassNode, isAbstract, type Lineage, lineageOf, subclassesOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { isFrozenByConstructor } from './frozen.js';
import { isPrivate, isPublic, type Member, ownMembers, setsUnknownMembers } from './members.js';
import { borrowedMembers, isAugmented } from './merged.js';
import { extendsRuntime, familyHasUsage, isAttributeClass, isFrozenByFactory } from './recognition.js';

/** A class whose instances are metadata on declarations. */
export class AttributeClass {
  readonly name: string;
  readonly isAbstract: boolean;
  /** It extends the runtime's `Attribute`. */
  readonly isRuntime: boolean;
  /** All its bases are in sight, so a member that is not found does not exist. */
  readonly isWhole: boolean;
  readonly lineage: Lineage;

  constructor(
    readonly project: Project,
    readonly node: ClassNode,
  ) {
    this.name = nameOf(node) ?? 'This attribute';
    this.isAbstract = isAbstract(node);
    this.isRuntime = extendsRuntime(project, node);
    this.lineage = lineageOf(project, node);
    this.isWhole = !this.lineage.broken || (this.isRuntime && this.lineage.external?.name === 'Attribute');
  }

  /** The class goes by its name. In `const Author = attribute(class {})`, the name is the decorator's. */
  get hasOwnName(): boolean {
    return this.node.name !== undefined || ts.isVariableDeclaration(this.node.parent);
  }

  /** The constructor that has the body. */
  get code(): Ast.ConstructorDeclaration | undefined {
    return this.node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  }

  /** The constructor's overloads, or else the constructor itself. */
  get signatures(): Ast.ConstructorDeclaration[] {
    return signaturesOf(this.node);
  }

  /** The concrete classes that have no constructor of their own, and so take their arguments through this one. */
  get heirs(): AttributeClass[] {
    const { project, node } = this;
    return subclassesOf(project, node)
      .filter((type) => {
        const { classes } = lineageOf(project, type);
        return !isAbstract(type) && classes.find((each) => each === node || !inheritsConstructor(each)) === node;
      })
      .map((type) => new AttributeClass(project, type));
  }

  /** The parameters of its own constructor, if that is public or a concrete class inherits it. */
  get parameterNodes(): Ast.ParameterDeclaration[] {
    const { code, signatures } = this;
    if (signatures.every(isPrivate) || (!signatures.some(isPublic) && this.heirs.length === 0)) return [];
    const shown = signatures.flatMap(parametersOf);
    const names = new Set(shown.map(({ name }) => textOf(name)));
    const written = code ? parametersOf(code) : [];
    // Behind overloads, a constructor may take its arguments under names that no caller sees.
    return written.length > 0 && written.every(({ name }) => names.has(textOf(name)))
      ? written
      : shown.filter(({ name }) => names.delete(textOf(name)));
  }

  /** Its instance members, then those of each base. */
  get members(): Member[] {
    const { project, node, lineage } = this;
    return project.memo('all members', node, () => {
      const all = lineage.classes.flatMap((type) =>
        project.memo('members', type, () => [...ownMembers(type), ...borrowedMembers(project, type).members]),
      );
      // Assigning to what a base declares declares nothing.
      const isAssignedOnly = ({ node: at, name, owner, writer }: Member, index: number): boolean =>
        !!writer &&
        ts.isExpression(at) &&
        all.slice(index).some((other) => other.name === name && other.owner !== owner);
      const members = all.filter((member, index) => !isAssignedOnly(member, index));
      const isFrozen = isFrozenByConstructor(project, node) === true;
      return members.map((member) => (isFrozen && member.kind === 'field' ? { ...member, writer: undefined } : member));
    });
  }

  /** Its instances may have readable members that `members` does not list. */
  get mayHaveOtherMembers(): boolean {
    const { project, lineage } = this;
    if (
      !this.isWhole ||
      lineage.classes.some((type) => !borrowedMembers(project, type).isWhole || isAugmented(project, type))
    )
      return true;
    const takesAnyName = (type: ClassNode): boolean =>
      isJavaScript(type.getSourceFile().fileName) || type.members.some(ts.isIndexSignatureDeclaration);
    return lineage.classes.some(takesAnyName) && lineage.classes.some(setsUnknownMembers);
  }

  /** Its constructor or its factory may freeze it. An abstract class has only the instances of its subclasses. */
  get mayBeFrozen(): boolean {
    const { project, node } = this;
    const mayFreeze = (type: ClassNode): boolean =>
      isFrozenByConstructor(project, type) !== false || isFrozenByFactory(project, type);
    if (mayFreeze(node)) return true;
    const concrete = this.isAbstract ? subclassesOf(project, node).filter((type) => !isAbstract(type)) : [];
    return concrete.length > 0 && concrete.every(mayFreeze);
  }

  /** The class that it extends directly, and the clause that says so. */
  get base(): { name: string; isConcrete: boolean; clause: Ast.Node } | undefined {
    const [[clause], [, type]] = [heritageOf(this.node, 'extends'), this.lineage.classes];
    const builtIn = this.isRuntime ? this.lineage.external?.name : undefined;
    if (clause && !type && builtIn) return { name: builtIn, isConcrete: builtIn !== 'Attribute', clause };
    if (!clause || !type || !isAttributeClass(this.project, type)) return undefined;
    const isRoot =
      heritageOf(type, 'extends').length === 0 && /^(Custom|Base)?(Attribute|Annotation)$/.test(nameOf(type) ?? '');
    const isConcrete = !isAbstract(type) && !isRoot && signaturesOf(type).every(isPublic);
    return { name: nameOf(type) ?? clause.getText(), isConcrete, clause };
  }

  /** Its family has `AttributeUsage`, and neither it nor a base uses that. */
  get lacksUsage(): boolean {
    const { project, lineage } = this;
    // A declaration file does not show decorators.
    const mayDeclare = (type: ClassNode): boolean =>
      type.getSourceFile().isDeclarationFile || usageOnClass(project.reader, type) !== undefined;
    return this.isWhole && !lineage.classes.some(mayDeclare) && familyHasUsage(project, this.node);
  }
}

export function signaturesOf(node: ClassNode): Ast.ConstructorDeclaration[] {
  const all = node.members.filter(ts.isConstructorDeclaration);
  return all.length > 1 ? all.filter(({ body }) => !body) : all;
}

/** Whether a rest parameter is spread into `super()`, as a mixin's is. */
export function isPassedOn({ dotDotDotToken, name, parent }: Ast.ParameterDeclaration): boolean {
  return (
    !!dotDotDotToken &&
    descendants(parent, ts.isSpreadElement).some(
      ({ expression, parent: call }) =>
        ts.isCallExpression(call) &&
        call.expression.kind === ts.SyntaxKind.SuperKeyword &&
        textOf(unwrap(expression)) === textOf(name),
    )
  );
}

function inheritsConstructor(node: ClassNode): boolean {
  return signaturesOf(node).every(({ parameters: [first] }) => first && isPassedOn(first));
}
