import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { nodesOf, type Target } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { isFunction, nameOf, unwrap } from '../../syntax/nodes.js';
import { type ClassNode, lineageOf } from './hierarchy.js';
import type { Project } from './project.js';

/** A class in the project, a package's export, or `other` for a built-in or a type that is no class. */
export type Maker = Target | 'other';

const MAX_DEPTH = 6;

export function classIn(maker: Maker | undefined): ClassNode | undefined {
  return maker === 'other' ? undefined : nodesOf(maker).find(ts.isClassLike);
}

/** The declarations of a member in a class and its bases, parameter properties among them. */
export function declarationsIn(project: Project, owner: ClassNode, name: string): Ast.Node[] {
  return lineageOf(project, owner)
    .classes.flatMap((type) => type.members)
    .flatMap((member): readonly Ast.Node[] => (ts.isConstructorDeclaration(member) ? member.parameters : [member]))
    .filter((member) => nameOf(member) === name);
}

function ofType(project: Project, type: Ast.TypeNode, depth: number): Maker | undefined {
  if (depth > MAX_DEPTH) return undefined;
  if (ts.isUnionTypeNode(type)) return type.types.map((part) => ofType(project, part, depth + 1)).find(Boolean);
  if (!ts.isTypeReferenceNode(type)) return undefined;
  const target = project.shallowReader.symbols.resolve(type.typeName, 'type');
  const [argument] = type.typeArguments ?? [];
  if (!target && argument && /^(Readonly|Partial|Pick|Omit|NonNullable)$/.test(type.typeName.getText()))
    return ofType(project, argument, depth + 1);
  if (!target) return ts.isIdentifier(type.typeName) && !lookUp(type.typeName.text, type, 'type') ? 'other' : undefined;
  const alias = nodesOf(target).find(ts.isTypeAliasDeclaration);
  if (alias) return ofType(project, alias.type, depth + 1);
  // Anything of the right shape may stand behind an interface.
  return target.kind === 'external' || classIn(target) ? target : undefined;
}

/** The members that a property access may pick, if its owner's class is known. */
export function membersAt(project: Project, access: Ast.PropertyAccessExpression, depth = 0): Ast.Node[] {
  const isThis = unwrap(access.expression).kind === ts.SyntaxKind.ThisKeyword;
  const owner = isThis
    ? ts.findAncestor(access, ts.isClassLike)
    : (project.symbols.classOf(access.expression) ?? classIn(makerOf(project, access.expression, depth + 1)));
  return owner ? declarationsIn(project, owner, access.name.text) : [];
}

function ofDeclaration(project: Project, node: Ast.Node, depth: number): Maker | undefined {
  const { type, initializer } = node as Ast.VariableDeclaration;
  if (isFunction(node) && !ts.isGetAccessor(node)) return undefined;
  return (type && ofType(project, type, depth)) ?? (initializer && makerOf(project, initializer, depth + 1));
}

/** What an expression is an instance of, by its construction or its declared type. */
export function makerOf(project: Project, written: Ast.Expression, depth = 0): Maker | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const { symbols } = project.shallowReader;
  const node = unwrap(written);
  if (ts.isAwaitExpression(node)) return makerOf(project, node.expression, depth + 1);
  if (ts.isNewExpression(node)) return symbols.resolve(node.expression) ?? 'other';
  if (ts.isCallExpression(node)) {
    // A container that is asked for a package's class gives an instance of it.
    const asked = node.arguments[0] && symbols.resolve(node.arguments[0]);
    if (asked?.kind === 'external') return asked;
    const returned = nodesOf(symbols.resolve(node.expression)).find(isFunction)?.type;
    return returned && ofType(project, returned, depth + 1);
  }
  const declarations = nodesOf(symbols.resolve(node));
  if (declarations.length === 0 && ts.isPropertyAccessExpression(node))
    declarations.push(...membersAt(project, node, depth));
  return declarations.map((declaration) => ofDeclaration(project, declaration, depth)).find(Boolean);
}

/** Whether an expression is an instance of a package's class or of a subclass. Nothing, if its class is not known. */
export function isInstanceOf(
  project: Project,
  node: Ast.Expression,
  module: string,
  name: string,
): boolean | undefined {
  const maker = makerOf(project, node);
  if (!maker || maker === 'other') return maker && false;
  const type = classIn(maker);
  const root = type ? lineageOf(project, type).external : maker;
  if (root?.kind === 'external') return root.module === module && root.name === name;
  return (
    project.reader.catalog.describes(type ? moduleOf(type).path : '', name) === module && nameOf(type ?? node) === name
  );
}
