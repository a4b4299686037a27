import { computed, constantOf } from '../../effects/constants.js';
import { enumValue, Env, Obj, type Value } from '../../interpreter/index.js';
import type { ValueKind } from '../../presets/format.js';
import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { heritageOf, lastName, textOf, unwrap } from '../../syntax/nodes.js';
import { isBuiltInClass, lineageOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { allows, awaited, type Kind, present, soleKind } from './kinds.js';
import { showKinds } from './show.js';

// Types are read from syntax and symbols. What only the checker could work out is unknown.

type Bound = ReadonlyMap<Ast.Node, Kind[]>;

const UNKNOWN: Kind[] = [{ is: 'unknown' }];
const MAX_DEPTH = 24;

const KEYWORDS: Record<string, Kind['is'] | undefined> = {
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  bigint: 'bigint',
  symbol: 'symbol',
  undefined: 'undefined',
  void: 'undefined',
  object: 'object',
};

const GLOBALS: Record<string, Kind['is'] | undefined> = {
  String: 'string',
  Uppercase: 'string',
  Lowercase: 'string',
  Capitalize: 'string',
  Number: 'number',
  Boolean: 'boolean',
  BigInt: 'bigint',
  Date: 'date',
  Function: 'function',
  Array: 'array',
  ReadonlyArray: 'array',
  Set: 'collection',
  ReadonlySet: 'collection',
  Promise: 'promise',
  PromiseLike: 'promise',
  Record: 'object',
  Map: 'object',
  ReadonlyMap: 'object',
  RegExp: 'object',
  Buffer: 'object',
  Uint8Array: 'object',
  URL: 'object',
};

function kindOfValue(value: Value): Kind {
  const is = typeof value;
  if (is !== 'string' && is !== 'number' && is !== 'boolean') return { is: value === null ? 'null' : 'unknown' };
  return { is, literal: value as string };
}

export function kindsNamed(names: readonly ValueKind[]): Kind[] {
  return names.map((is) => (is === 'array' ? { is, element: UNKNOWN } : { is }));
}

/** The values of a package's type, as far as a description says. */
export function kindsOfExport({ reader }: Project, module: string, name: string): Kind[] {
  const spec = reader.catalog.entry(module, name)?.spec;
  return spec && 'stands' in spec ? kindsNamed(spec.stands) : [{ is: 'unknown', origin: `${module}#${name}` }];
}

export function kindsOfEnum(project: Project, enumNode: Ast.EnumDeclaration, only?: Ast.EnumMember): Kind[] {
  const all = project.memo('enum', enumNode, () => {
    const table = computed(project.shallowReader, (run) => enumValue(run, [enumNode], new Env()));
    return enumNode.members.map(({ name }): Kind => {
      const kind = kindOfValue(table instanceof Obj ? table.props.get(textOf(name) ?? '')?.value : table);
      return kind.is === 'string' || kind.is === 'number' ? { ...kind, enumNode } : kind;
    });
  });
  return only ? all.filter((_kind, index) => enumNode.members[index] === only) : all;
}

/** Reads one type, with the type parameters that aliases on the way have bound. */
class TypeReader {
  constructor(
    private readonly project: Project,
    private readonly bound: Bound = new Map(),
    private readonly depth = 0,
  ) {}

  read(node: Ast.TypeNode | undefined): Kind[] {
    if (!node || this.depth > MAX_DEPTH) return UNKNOWN;
    const keyword = KEYWORDS[ts.tokenToString(node.kind) ?? ''];
    if (keyword) return [{ is: keyword } as Kind];
    if (node.kind === ts.SyntaxKind.NeverKeyword) return [];
    if (ts.isTypeReferenceNode(node)) return this.reference(node);
    if (ts.isUnionTypeNode(node)) return node.types.flatMap((part) => this.read(part));
    if (ts.isIntersectionTypeNode(node)) return this.intersection(node);
    if (ts.isArrayTypeNode(node)) return [{ is: 'array', element: this.read(node.elementType) }];
    if (ts.isTupleTypeNode(node)) return [{ is: 'array', element: node.elements.flatMap((part) => this.read(part)) }];
    if (ts.isParenthesizedTypeNode(node) || ts.isNamedTupleMember(node)) return this.read(node.type);
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) return this.read(node.type);
    if (ts.isLiteralTypeNode(node)) return [kindOfValue(constantOf(this.project.shallowReader, node.literal))];
    if (ts.isTemplateLiteralTypeNode(node)) return [{ is: 'string' }];
    if (ts.isTypeLiteralNode(node)) return node.members.length > 0 ? [{ is: 'object', node }] : UNKNOWN;
    if (ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node)) return [{ is: 'function' }];
    return ts.isIndexedAccessTypeNode(node) ? this.indexed(node) : UNKNOWN;
  }

  declaration(node: Ast.Node): Kind[] {
    const written = ts.isSetAccessor(node) ? node.parameters[0] : node;
    const { type, initializer, questionToken } = (written ?? {}) as Partial<Ast.PropertyDeclaration>;
    const kinds = type || !initializer ? this.read(type) : this.inferred(initializer);
    return questionToken ? [...kinds, { is: 'undefined' }] : kinds;
  }

  private deeper(bound = this.bound): TypeReader {
    return new TypeReader(this.project, bound, this.depth + 1);
  }

  private inferred(initializer: Ast.Expression): Kind[] {
    if (ts.isAssertionExpression(initializer) && !ts.isConstTypeReference(initializer.type))
      return this.read(initializer.type);
    const node = unwrap(initializer);
    const { symbols } = this.project.shallowReader;
    if (ts.isArrayLiteralExpression(node)) return [{ is: 'array', element: UNKNOWN }];
    if (ts.isObjectLiteralExpression(node)) return [{ is: 'object' }];
    if (ts.isNewExpression(node)) {
      const type = symbols.classOf(node.expression);
      if (type) return [{ is: 'class', node: type }];
      return lastName(node.expression) === 'Date' && isBuiltInClass(node.expression) ? [{ is: 'date' }] : UNKNOWN;
    }
    const [declaration] = nodesOf(symbols.resolve(node));
    if (declaration && ts.isEnumMember(declaration)) return kindsOfEnum(this.project, declaration.parent);
    if (declaration && ts.isVariableDeclaration(declaration))
      return this.depth > MAX_DEPTH ? UNKNOWN : this.deeper().declaration(declaration);
    const { is } = kindOfValue(ts.isCallExpression(node) ? undefined : constantOf(this.project.shallowReader, node));
    return is === 'null' ? UNKNOWN : [{ is } as Kind];
  }

  private reference({ typeName, typeArguments }: Ast.TypeReferenceNode): Kind[] {
    const { project } = this;
    const target = project.shallowReader.symbols.resolve(typeName, 'type');
    const first = (): Kind[] => this.read(typeArguments?.[0]);
    if (target?.kind === 'external') {
      const spec = project.reader.catalog.entry(target.module, target.name)?.spec;
      if (!spec || !('wraps' in spec)) return kindsOfExport(project, target.module, target.name);
      return spec.wraps === 'alias' ? first() : [{ is: spec.wraps, element: first() }];
    }
    const declarations = nodesOf(target);
    const type = declarations.find(ts.isClassLike);
    if (type) return [{ is: 'class', node: type }];
    for (const node of declarations) {
      if (ts.isEnumDeclaration(node)) return kindsOfEnum(project, node);
      if (ts.isEnumMember(node)) return kindsOfEnum(project, node.parent, node);
      if (ts.isTypeParameterDeclaration(node)) return this.bound.get(node) ?? this.deeper().read(node.constraint);
      if (ts.isInterfaceDeclaration(node)) return this.shape(node);
      if (!ts.isTypeAliasDeclaration(node)) continue;
      const bound = (node.typeParameters ?? []).map((parameter, index): [Ast.Node, Kind[]] => [
        parameter,
        this.deeper().read(typeArguments?.[index] ?? parameter.default),
      ]);
      return this.deeper(new Map(bound)).read(node.type);
    }
    const isGlobal = ts.isIdentifier(typeName) && !lookUp(typeName.text, typeName, 'type');
    return isGlobal ? this.global(typeName.text, first) : UNKNOWN;
  }

  /** An interface can describe an array or a function too. */
  private shape(node: Ast.InterfaceDeclaration): Kind[] {
    const isOwnBase = (base: Ast.Node): boolean =>
      nodesOf(this.project.shallowReader.symbols.resolve(base, 'type')).length > 0;
    const bases = heritageOf(node, 'extends');
    const isPlain = bases.every((base) => isOwnBase(base) || /^(Partial|Pick|Omit|Record)$/.test(lastName(base) ?? ''));
    const isEmpty = node.members.length + bases.length === 0;
    return isPlain && !isEmpty && !node.members.some(ts.isCallSignatureDeclaration)
      ? [{ is: 'object', node }]
      : UNKNOWN;
  }

  private global(name: string, first: () => Kind[]): Kind[] {
    if (name === 'Readonly') return first();
    if (name === 'NonNullable') return present(first());
    if (name === 'Awaited') return awaited(first());
    if (/^(Partial|Required|Pick|Omit)$/.test(name)) {
      return first().map((kind) => {
        if (kind.is === 'class') return { ...kind, through: name };
        return kind.is === 'object' ? { is: 'object', name } : kind;
      });
    }
    const is = Object.hasOwn(GLOBALS, name) ? GLOBALS[name] : undefined;
    if (is === 'array' || is === 'collection' || is === 'promise') return [{ is, element: first() }];
    return is === 'object' ? [{ is, name }] : [{ is: is ?? 'unknown' } as Kind];
  }

  /** A brand leaves a primitive what it is. */
  private intersection({ types }: Ast.IntersectionTypeNode): Kind[] {
    const parts = types.map((part) => this.read(part));
    const isShape = (kinds: Kind[]): boolean => kinds.every(({ is }) => is === 'object' || is === 'class');
    const branded = parts.find((kinds) => !isShape(kinds) && !allows(kinds, 'unknown'));
    if (branded) return branded;
    const type = parts.flat().find((kind) => kind.is === 'class');
    if (type) return [{ ...type, through: '&' }];
    return parts.every(isShape) ? [{ is: 'object' }] : UNKNOWN;
  }

  /** `Order['id']`, `(typeof list)[number]` and `(typeof table)[keyof typeof table]`. */
  private indexed({ objectType, indexType }: Ast.IndexedAccessTypeNode): Kind[] {
    const owner = ts.isParenthesizedTypeNode(objectType) ? objectType.type : objectType;
    if (ts.isTypeQueryNode(owner) && ts.isIdentifier(owner.exprName) && !ts.isLiteralTypeNode(indexType)) {
      const table = constantOf(this.project.shallowReader, owner.exprName);
      if (!(table instanceof Obj) || table.open || table.supplier) return UNKNOWN;
      return (table.items ?? [...table.props.values()].map(({ value }) => value)).map(kindOfValue);
    }
    const name = ts.isLiteralTypeNode(indexType) ? textOf(indexType.literal) : undefined;
    return this.read(owner).flatMap((kind) => {
      if (kind.is === 'array' && indexType.kind === ts.SyntaxKind.NumberKeyword) return kind.element;
      const classes = kind.is === 'class' && !kind.through ? lineageOf(this.project, kind.node).classes : [];
      const members: readonly (Ast.ClassElement | Ast.TypeElement)[] =
        kind.is === 'object' ? (kind.node?.members ?? []) : classes.flatMap((type) => type.members);
      const member = members.find((candidate) => name !== undefined && textOf(candidate.name) === name);
      return member && !ts.isMethodDeclaration(member) && !ts.isMethodSignature(member)
        ? this.deeper(new Map()).declaration(member)
        : UNKNOWN;
    });
  }
}

export function kindsOf(project: Project, type: Ast.TypeNode | undefined): Kind[] {
  return new TypeReader(project).read(type);
}

/** What a property, an accessor or a parameter holds, or a method returns. Without an annotation, its initializer says. */
export function declaredKinds(project: Project, declaration: Ast.Node): Kind[] {
  return project.memo('kinds', declaration, () => new TypeReader(project).declaration(declaration));
}

function showInferred(project: Project, declaration: Ast.Node): string {
  const kinds = present(declaredKinds(project, declaration));
  return soleKind(kinds) ? showKinds(kinds) : 'unknown';
}

/** A declaration's type as a message shows it. */
export function showType(project: Project, declaration: Ast.Node): string {
  const { type } = declaration as Partial<Ast.PropertyDeclaration>;
  const text = type ? type.getText().replace(/\s+/g, ' ') : showInferred(project, declaration);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
