import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, heritageOf, textOf } from '../../syntax/nodes.js';
import type { ClassNode } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { declaredMembers, type Member, mergedInterfaces } from './members.js';

const MAX_DEPTH = 12;

/** Lists the members of types, as members of the class that they are merged into. */
class TypeReader {
  /** Every type so far could be read. */
  isWhole = true;

  constructor(
    private readonly project: Project,
    private readonly owner: ClassNode,
  ) {}

  membersOf(node: Ast.Node | undefined, outer: readonly Ast.Node[] = []): Member[] {
    if (!node || outer.includes(node) || outer.length > MAX_DEPTH * 2) return this.unread();
    const inner = (other: Ast.Node | undefined): Member[] => this.membersOf(other, [...outer, node]);
    if (ts.isParenthesizedTypeNode(node) || ts.isTypeAliasDeclaration(node)) return inner(node.type);
    if (ts.isIntersectionTypeNode(node)) return node.types.flatMap(inner);
    if (ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) {
      if (node.members.some(ts.isIndexSignatureDeclaration)) this.unread();
      const bases = ts.isTypeLiteralNode(node) ? [] : heritageOf(node, 'extends');
      return [...declaredMembers(this.owner, node.members), ...bases.flatMap(inner)];
    }
    if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) return this.unread();
    const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
    if (ts.isIdentifier(name) && !lookUp(name.text, name, 'type')) {
      const [type, keys] = node.typeArguments ?? [];
      return this.mapped(name.text, inner(type), keys);
    }
    const declarations = nodesOf(this.project.symbols.resolve(name, 'type')).filter(
      (found) => ts.isInterfaceDeclaration(found) || ts.isTypeAliasDeclaration(found) || ts.isClassLike(found),
    );
    return declarations.length > 0 ? declarations.flatMap(inner) : this.unread();
  }

  /** What one of the language's utility types makes of some members. */
  private mapped(utility: string, members: Member[], keys: Ast.TypeNode | undefined): Member[] {
    if (utility === 'Readonly') return members.map((member) => ({ ...member, writer: undefined }));
    if (utility === 'Partial' || utility === 'Required')
      return members.map((member) => ({ ...member, type: undefined }));
    if (!keys || (utility !== 'Pick' && utility !== 'Omit')) return this.unread();
    const parts: readonly Ast.TypeNode[] = ts.isUnionTypeNode(keys) ? keys.types : [keys];
    const names = parts.map((key) => (ts.isLiteralTypeNode(key) ? textOf(key.literal) : undefined));
    if (names.includes(undefined)) return this.unread();
    return members.filter(({ name }) => names.includes(name) === (utility === 'Pick'));
  }

  private unread(): Member[] {
    this.isWhole = false;
    return [];
  }
}

/** The members that a class gets from what its merged interfaces extend, and whether those are all. */
export function borrowedMembers(project: Project, owner: ClassNode): { members: Member[]; isWhole: boolean } {
  const reader = new TypeReader(project, owner);
  const merged = mergedInterfaces(owner);
  const members = merged
    .flatMap((type) => heritageOf(type, 'extends'))
    .flatMap((clause) =>
      reader.membersOf(clause).map((member) => {
        // A finding stays in the class's file.
        const isNear = member.writer?.getSourceFile() === owner.getSourceFile();
        return { ...member, writer: member.writer && !isNear ? clause : member.writer, isImplied: true };
      }),
    );
  return {
    members,
    isWhole: reader.isWhole && !merged.some((type) => type.members.some(ts.isIndexSignatureDeclaration)),
  };
}

/** Whether a `declare module` may merge an interface into a class. */
export function isAugmented(project: Project, owner: ClassNode): boolean {
  const name = textOf(owner.name);
  return (name ? project.mentioning(`interface ${name}`) : []).some(({ parsed }) =>
    parsed.source.statements
      .filter((statement) => ts.isModuleDeclaration(statement) && ts.isStringLiteral(statement.name))
      .some((block) => descendants(block, ts.isInterfaceDeclaration).some((type) => type.name.text === name)),
  );
}
