import { isTypeOnlyLink, routeOf } from '../../symbols/routes.js';
import { moduleOf } from '../../symbols/modules.js';
import { nodesOf, type Symbols } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { lastName, unwrap } from '../../syntax/nodes.js';
import type { Project } from '../project/project.js';
import { Categories, CONSTRUCTOR, globalName, UTILITY } from './categories.js';

/** Why the emitted value says less than the declaration. */
export interface TypeLoss {
  why: 'unannotated' | 'nullable' | 'union' | 'interface' | 'type-only' | 'alias' | 'generic' | 'shapeless';
  /** The interface, the alias, or the import or export that is type-only. */
  place?: Ast.Node;
}

/** A value that the compiler emits for a type. */
export type Emitted =
  | { is: 'class'; node: Ast.ClassLikeDeclaration; name: Ast.EntityName }
  /** A package's export, such as `typeorm#DataSource`. It is emitted if it is a class, which is not looked up. */
  | { is: 'export'; origin: string; name: Ast.EntityName }
  /** A global such as `String`, `Object` or `Date`, or else `undefined`. */
  | { is: 'built-in'; builtIn: string; loss?: TypeLoss };

/** The values that may be emitted, or nothing if they are not known. */
export type Emits = Emitted[] | undefined;

/** What one compiler sees and does. */
export interface View {
  symbols: Symbols;
  /** `null` and `undefined` count as members of a union. */
  isStrict: boolean;
  /** It sees one file only. */
  isBlind: boolean;
  /** It is SWC or Babel, which may emit an enum's own object, and give up on more. */
  isForeign: boolean;
}

const KEYWORDS: Record<string, string | undefined> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  true: 'Boolean',
  false: 'Boolean',
  bigint: 'BigInt',
  symbol: 'Symbol',
  void: 'undefined',
  undefined: 'undefined',
  null: 'undefined',
  never: 'undefined',
};

export function builtIns(names: readonly string[], loss?: TypeLoss): Emitted[] {
  return names.map((builtIn) => ({
    is: 'built-in',
    builtIn,
    loss: /^(Object|Function)$/.test(builtIn) ? loss : undefined,
  }));
}

export function identityOf(emitted: Emitted): unknown {
  if (emitted.is === 'class') return emitted.node;
  return emitted.is === 'export' ? emitted.origin : emitted.builtIn;
}

function bare(node: Ast.TypeNode): Ast.TypeNode {
  return ts.isParenthesizedTypeNode(node) ? bare(node.type) : node;
}

function keywordOf(node: Ast.TypeNode): string {
  return ts.tokenToString((ts.isLiteralTypeNode(node) ? node.literal : node).kind) ?? '';
}

/** A value that shares a type's name is emitted in its place, if it can be constructed. */
function mayBeConstructor(node: Ast.Node): boolean {
  if (!ts.isVariableDeclaration(node)) return ts.isFunctionDeclaration(node);
  const value = node.type ? undefined : node.initializer && unwrap(node.initializer);
  if (value && ts.isCallExpression(value)) return !/^(Symbol|for|freeze)$/.test(lastName(value.expression) ?? '');
  return (
    !value ||
    !(ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value) || ts.isLiteralExpression(value))
  );
}

function lossAt(place: Ast.Node | undefined): TypeLoss {
  if (place && ts.isInterfaceDeclaration(place)) return { why: 'interface', place };
  return { why: place && ts.isTypeParameterDeclaration(place) ? 'generic' : 'alias', place };
}

/** Turns an annotation into a value, as the compiler does for `design:type`. */
export class Serializer {
  constructor(
    private readonly project: Project,
    private readonly view: View,
  ) {}

  serialize(written: Ast.TypeNode | undefined): Emits {
    if (!written) return builtIns(['Object'], { why: 'unannotated' });
    const node = bare(written);
    const keyword = KEYWORDS[keywordOf(node)];
    if (keyword) return builtIns([keyword]);
    if (ts.isTypeReferenceNode(node)) return this.reference(node.typeName);
    if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return this.combined(node);
    if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node)) return builtIns(['Array']);
    if (ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node)) return builtIns(['Function']);
    if (ts.isTemplateLiteralTypeNode(node)) return builtIns(['String']);
    if (ts.isTypePredicateNode(node)) return builtIns([node.assertsModifier ? 'undefined' : 'Boolean']);
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
      return builtIns(this.view.isForeign ? ['Array', 'Object'] : ['Array']);
    if (ts.isLiteralTypeNode(node)) {
      const literal = ts.isPrefixUnaryExpression(node.literal) ? node.literal.operand : node.literal;
      if (ts.isStringLiteralLike(literal)) return builtIns(['String']);
      return builtIns([ts.isBigIntLiteral(literal) ? 'BigInt' : 'Number']);
    }
    return ts.isConditionalTypeNode(node) ? undefined : builtIns(['Object'], { why: 'shapeless' });
  }

  private combined(node: Ast.UnionTypeNode | Ast.IntersectionTypeNode): Emits {
    const isNullish = (type: Ast.TypeNode): boolean => /^(null|undefined)$/.test(keywordOf(type));
    const all = node.types.map(bare);
    if (ts.isIntersectionTypeNode(node) && all.some((type) => /^(never|unknown)$/.test(keywordOf(type))))
      return undefined;
    const types = all.filter((type) => keywordOf(type) !== 'never' && (this.view.isStrict || !isNullish(type)));
    const parts = types.map((type) => this.serialize(type));
    if (parts.length === 0) return this.view.isForeign ? undefined : builtIns(['undefined']);
    if (parts.length === 1) return parts[0];
    const others = types.filter((type) => !isNullish(type));
    const rest =
      others.length < types.length ? parts.filter((_part, at) => others.includes(types[at] as Ast.TypeNode)) : [];
    const lost = builtIns(['Object'], { why: this.isAlike(rest) ? 'nullable' : 'union' });
    // Only an alias of nothing is emitted as `null` is.
    if (rest.length > 0 && rest.every((part) => part?.every((one) => identityOf(one) !== 'undefined') ?? true))
      return lost;
    const known = parts.filter((part) => part !== undefined);
    const shared = known[0]?.filter((one) =>
      // A package's export may be an enum or an alias.
      known.every((part) =>
        part.some((other) => other.is === 'export' || one.is === 'export' || identityOf(other) === identityOf(one)),
      ),
    );
    if (shared?.every((one) => identityOf(one) === 'Object')) return lost;
    if (known.length < parts.length || known.flat().some(({ is }) => is === 'export')) return undefined;
    // Two names of one class differ, and so does a name that is left to be looked up at run time.
    const isByName = shared?.[0]?.is === 'class' || (this.view.isBlind && types.some(ts.isTypeReferenceNode));
    const isOneName = !isByName || new Set(types.map((type) => type.getText())).size === 1;
    return this.isAlike(parts) && isOneName ? shared : [...(shared ?? []), ...lost];
  }

  private isAlike(parts: readonly Emits[]): boolean {
    const values = parts.flatMap((part) => part?.map(identityOf) ?? [part]);
    return new Set(values).size === 1 && values[0] !== 'Object';
  }

  private reference(name: Ast.EntityName): Emits {
    const { symbols, isBlind, isStrict, isForeign } = this.view;
    const global = globalName(name);
    if (global !== undefined) {
      if (global === 'ReadonlyArray') return builtIns(isBlind ? ['Array', 'Object'] : ['Array']);
      if (CONSTRUCTOR.test(global)) return builtIns([global]);
      return UTILITY.test(global) ? builtIns(['Object'], { why: 'alias' }) : undefined;
    }
    const target = symbols.resolve(name, 'type');
    const route = routeOf(symbols, name);
    const place = route.find(isTypeOnlyLink);
    const typeOnly: TypeLoss | undefined = place && { why: 'type-only', place };
    if (target?.kind === 'external') {
      const spec = this.project.reader.catalog.entry(target.module, target.name)?.spec;
      if (spec && 'wraps' in spec && spec.wraps === 'alias') return builtIns(['Object'], { why: 'alias' });
      if (!typeOnly) return [{ is: 'export', origin: `${target.module}#${target.name}`, name }];
      return builtIns(['Function', 'Object', 'String', 'Number', 'Boolean', 'Array'], typeOnly);
    }
    const declarations = nodesOf(target);
    const node = declarations.find(ts.isClassDeclaration);
    if (node) return typeOnly ? builtIns([isBlind ? 'Object' : 'Function'], typeOnly) : [{ is: 'class', node, name }];
    if (declarations.length === 0 || declarations.some(mayBeConstructor)) return undefined;
    if (
      isForeign &&
      declarations.some((at) => ts.isEnumDeclaration(at) || ts.isEnumMember(at) || ts.isVariableDeclaration(at))
    )
      return undefined;
    const loss = lossAt(declarations.find((at) => !ts.isVariableDeclaration(at) && !ts.isExpression(at)));
    if (isBlind && declarations.every((at) => moduleOf(at) !== moduleOf(name))) return builtIns(['Object'], loss);
    const names = new Categories(this.project, symbols, isStrict).of(declarations);
    // An alias may lead to what a blind compiler does not see.
    return names && builtIns(isBlind && !declarations.some(ts.isEnumDeclaration) ? [...names, 'Object'] : names, loss);
  }
}
