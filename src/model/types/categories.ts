import { lookUp } from '../../symbols/scopes.js';
import { nodesOf, type Symbols } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import type { Project } from '../project/project.js';
import { kindsOf, kindsOfEnum } from './declared.js';
import type { Kind } from './kinds.js';

// For a name that is no class, the compiler emits the category of the type as it is declared, without type arguments.

/** `?` is a part that was not followed. `null` is `null` or `undefined`. */
type Part = 'String' | 'Number' | 'Boolean' | 'BigInt' | 'Symbol' | 'Function' | 'Array' | 'Object' | 'null' | '?';

const MAX_DEPTH = 16;

const PARTS: Partial<Record<Kind['is'], Part>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  bigint: 'BigInt',
  symbol: 'Symbol',
  null: 'null',
  undefined: 'null',
};

/** Global types that have no value. */
export const UTILITY =
  /^(Partial|Required|Readonly|Pick|Omit|Record|NonNullable|Exclude|Extract|Awaited|ReturnType|InstanceType|PromiseLike|Readonly(Map|Set)|(Async)?Iterable|ArrayLike)$/;

/** Global classes. */
export const CONSTRUCTOR =
  /^(Object|Function|Array|Promise|String|Number|Boolean|Date|RegExp|Error|(Weak)?(Map|Set)|Buffer|Uint8Array)$/;

export function globalName(name: Ast.EntityName): string | undefined {
  return ts.isIdentifier(name) && !lookUp(name.text, name, 'type') ? name.text : undefined;
}

export class Categories {
  constructor(
    private readonly project: Project,
    private readonly symbols: Symbols,
    private readonly isStrict: boolean,
  ) {}

  /** The built-ins that may be emitted for a name with these declarations, or nothing if that is not known. */
  of(declarations: readonly Ast.Node[]): string[] | undefined {
    const all = this.declared(declarations, 0);
    const parts = this.isStrict ? all : all.filter((part) => part !== 'null');
    const known = new Set(parts.filter((part) => part !== '?'));
    if (known.size > 1) return ['Object'];
    const [only = 'null'] = known;
    if (parts.includes('?')) return only === 'Object' ? [only] : undefined;
    if (only === 'null') return ['undefined'];
    // Two arrays or functions are one type only if they are alike.
    return parts.length > 1 && (only === 'Array' || only === 'Function') ? [only, 'Object'] : [only];
  }

  private declared(declarations: readonly Ast.Node[], depth: number): Part[] {
    const scalars = (kinds: Kind[]): Part[] => (kinds.length > 0 ? kinds.map(({ is }) => PARTS[is] ?? '?') : ['?']);
    const shapes = declarations.filter(ts.isInterfaceDeclaration);
    if (declarations.some(ts.isClassLike)) return ['Object'];
    if (shapes.some(({ members }) => members.some(ts.isCallSignatureDeclaration))) return ['Function'];
    if (shapes.length > 0) {
      const bases = shapes.flatMap(({ heritageClauses = [] }) => [...heritageClauses].flatMap(({ types }) => types));
      const isCallable = ({ expression }: Ast.ExpressionWithTypeArguments): boolean =>
        depth < MAX_DEPTH &&
        this.declared(nodesOf(this.symbols.resolve(expression, 'type')), depth + 1).includes('Function');
      return [bases.some(isCallable) ? 'Function' : 'Object'];
    }
    for (const node of declarations) {
      if (ts.isEnumDeclaration(node)) return scalars(kindsOfEnum(this.project, node));
      if (ts.isEnumMember(node)) return scalars(kindsOfEnum(this.project, node.parent, node));
      if (ts.isTypeAliasDeclaration(node)) return this.parts(node.type, depth + 1);
      if (!ts.isTypeParameterDeclaration(node)) continue;
      // Inside an alias, an argument may have taken its place.
      if (depth > 1) return ['?'];
      const bound: Part[] = node.constraint ? this.parts(node.constraint, depth + 1) : ['Object'];
      return bound.map((part) => (part === 'Array' || part === 'Function' ? 'Object' : part));
    }
    return ['?'];
  }

  private parts(node: Ast.TypeNode, depth: number): Part[] {
    const { SyntaxKind } = ts;
    if (depth > MAX_DEPTH) return ['?'];
    if (ts.isParenthesizedTypeNode(node)) return this.parts(node.type, depth);
    if (ts.isUnionTypeNode(node)) return node.types.flatMap((part) => this.parts(part, depth));
    if (ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.ReadonlyKeyword) return ['Array'];
    if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node)) return ['Array'];
    if (ts.isFunctionTypeNode(node)) return ['Function'];
    if (ts.isTypeLiteralNode(node)) return [node.members.some(ts.isCallSignatureDeclaration) ? 'Function' : 'Object'];
    if ([SyntaxKind.AnyKeyword, SyntaxKind.UnknownKeyword, SyntaxKind.ObjectKeyword].includes(node.kind))
      return ['Object'];
    if (ts.isIntersectionTypeNode(node))
      return [node.types.every((part) => this.parts(part, depth).join() === 'Object') ? 'Object' : '?'];
    if (!ts.isTypeReferenceNode(node)) return kindsOf(this.project, node).map(({ is }) => PARTS[is] ?? '?');
    const name = globalName(node.typeName);
    if (name === undefined) return this.declared(nodesOf(this.symbols.resolve(node.typeName, 'type')), depth);
    if (/^(Readonly)?Array$/.test(name)) return ['Array'];
    if (CONSTRUCTOR.test(name) || /^(Record|Pick|Omit)$/.test(name)) return ['Object'];
    const [argument] = node.typeArguments ?? [];
    const isMapped = /^(Partial|Required|Readonly)$/.test(name);
    return [isMapped && argument && this.parts(argument, depth).join() === 'Object' ? 'Object' : '?'];
  }
}
