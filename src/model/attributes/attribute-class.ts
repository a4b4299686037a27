import { usageOnClass } from '../../effects/class-usage.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import {
  decoratorsOf,
  descendants,
  hasModifier,
  heritageOf,
  nameOf,
  parametersOf,
  textOf,
} from '../../syntax/nodes.js';
import { type ClassNode, isAbstract, type Lineage, lineageOf, subclassesOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';
import { assignedMembers, isPublic, type Member, ownMembers } from './members.js';
import { extendsRuntime, familyHasUsage, isAttributeClass } from './recognition.js';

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

  /** The parameters of its own constructor, if that is public. */
  get parameterNodes(): Ast.ParameterDeclaration[] {
    const { code, signatures } = this;
    if (!signatures.some(isPublic)) return [];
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
    return this.lineage.classes.flatMap((type) => this.project.memo('members', type, () => ownMembers(type)));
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

  /** The public `readonly x?: T` members that nothing sets. */
  get unsettable(): Ast.PropertyDeclaration[] {
    const fields = this.members.flatMap(({ node, owner, isReadable, writer }) => {
      const isCandidate =
        owner === this.node &&
        isReadable &&
        !writer &&
        ts.isPropertyDeclaration(node) &&
        node.questionToken &&
        !node.initializer;
      return isCandidate &&
        !isAbstract(node) &&
        !hasModifier(node, ts.SyntaxKind.DeclareKeyword) &&
        decoratorsOf(node).length === 0
        ? [node]
        : [];
    });
    if (fields.length === 0 || !this.isWhole) return [];
    const { classes } = this.lineage;
    const subclasses = subclassesOf(this.project, this.node);
    const assigned = [...classes, ...subclasses].flatMap(assignedMembers).map(({ name }) => name);
    const handsOutThis = (type: ClassNode): boolean =>
      descendants(type, ts.isCallExpression).some(
        (call) =>
          call.arguments.some(({ kind }) => kind === ts.SyntaxKind.ThisKeyword) &&
          !ts.findAncestor(call, ts.isClassStaticBlockDeclaration),
      );
    // Another family's factory may copy options onto its instances.
    const users = referencesTo(this.project, this.node).all.map((reference) => reference.getSourceFile());
    const texts = [...new Set([this.node.getSourceFile(), ...users])].map(({ text }) => text);
    const isSetOutside = (name: string): boolean =>
      texts.some((text) =>
        text
          .split(`${this.isRuntime ? ')' : ''}.${name}`)
          .slice(1)
          .some((rest) => /^\s*(\?\?|\|\|)?=(?!=)/.test(rest)),
      );
    if (!this.isRuntime && texts.some((text) => text.includes('Object.assign'))) return [];
    const isCopiedOnto = (type: ClassNode): boolean =>
      !this.isRuntime &&
      (type.getSourceFile().isDeclarationFile || type.getSourceFile().text.includes('Object.assign'));
    if (assigned.includes('*') || classes.some((type) => handsOutThis(type) || isCopiedOnto(type))) return [];
    const declaredElsewhere = [...classes.slice(1), ...subclasses].flatMap(ownMembers).map(({ name }) => name);
    return fields.filter(
      ({ name }) => ![...assigned, ...declaredElsewhere].includes(textOf(name) ?? '') && !isSetOutside(name.getText()),
    );
  }
}

export function signaturesOf(node: ClassNode): Ast.ConstructorDeclaration[] {
  const all = node.members.filter(ts.isConstructorDeclaration);
  return all.length > 1 ? all.filter(({ body }) => !body) : all;
}
