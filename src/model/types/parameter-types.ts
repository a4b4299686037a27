import { moduleOf } from '../../symbols/modules.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { tagsIn } from '../../syntax/jsdoc.js';
import { textOf } from '../../syntax/nodes.js';
import type { Project } from '../project/project.js';

/** Yes, no, or not to be determined. */
export type Answer = boolean | undefined;

const MAX_ALIASES = 12;

export function all(answers: readonly Answer[]): Answer {
  if (answers.includes(false)) return false;
  return answers.includes(undefined) ? undefined : true;
}

function isType(node: Ast.Node): boolean {
  return !ts.isVariableDeclaration(node) && !ts.isExpression(node) && !ts.isModuleDeclaration(node);
}

/** What a script's JSDoc declares or imports under a name. */
function documentedType(project: Project, source: Ast.SourceFile, name: string, depth = 0): Ast.Node | undefined {
  for (const tag of depth > MAX_ALIASES ? [] : tagsIn(source)) {
    if ((ts.isJSDocTypedefTag(tag) || ts.isJSDocCallbackTag(tag)) && tag.name?.text === name) return tag;
    const bindings = ts.isJSDocImportTag(tag) ? tag.importClause?.namedBindings : undefined;
    const link = bindings && ts.isNamedImports(bindings) && bindings.elements.find((each) => each.name.text === name);
    if (link)
      return importedType(project, (tag as Ast.JSDocImportTag).moduleSpecifier, link.propertyName ?? link.name, depth);
  }
  return undefined;
}

function importedType(project: Project, from: Ast.Node, named: Ast.Node | undefined, depth = 0): Ast.Node | undefined {
  const [specifier, name, { path }] = [textOf(from), textOf(named), moduleOf(from)];
  if (specifier === undefined || name === undefined) return undefined;
  const declared = nodesOf(project.symbols.imported(specifier, path, name, 'types')).find(isType);
  const module = declared ? undefined : project.modules.import(specifier, path, 'types');
  return module ? documentedType(project, module.parsed.source, name, depth + 1) : declared;
}

/** What a type's name stands for: a declaration, the name of a global, or nothing known. */
function meaningOf(project: Project, type: Ast.TypeReferenceNode | Ast.ImportTypeNode): Ast.Node | string | undefined {
  if (ts.isImportTypeNode(type))
    return ts.isLiteralTypeNode(type.argument) && !type.isTypeOf
      ? importedType(project, type.argument.literal, type.qualifier)
      : undefined;
  const { typeName } = type;
  const source = type.getSourceFile();
  const declared =
    nodesOf(project.symbols.resolve(typeName, 'type')).find(isType) ??
    documentedType(project, source, typeName.getText());
  const isImported = source.statements.some(
    (node) => ts.isImportDeclaration(node) && node.getText().includes(typeName.getText()),
  );
  return declared ?? (isImported ? undefined : textOf(typeName));
}

/** The type behind an alias or a `@typedef`. */
function aliased(declaration: Ast.Node): Ast.TypeNode | undefined {
  if (ts.isTypeAliasDeclaration(declaration)) return declaration.type;
  const written = ts.isJSDocTypedefTag(declaration) ? declaration.typeExpression : undefined;
  return written && ts.isJSDocTypeExpression(written) ? written.type : written;
}

/** The type inside parentheses, or inside JSDoc's `?T`, `!T` and `T=`. */
function wrapped(type: Ast.TypeNode): Ast.TypeNode | undefined {
  const isWrapper =
    ts.isParenthesizedTypeNode(type) ||
    ts.isJSDocNullableType(type) ||
    ts.isJSDocNonNullableType(type) ||
    ts.isJSDocOptionalType(type);
  return isWrapper ? type.type : undefined;
}

/** Whether a type is written to hold either `undefined` or a value. */
export function isOptionalType(type: Ast.TypeNode): boolean {
  if (ts.isJSDocOptionalType(type)) return true;
  const inside = wrapped(type);
  if (inside) return isOptionalType(inside);
  return ts.isUnionTypeNode(type) && type.types.some(({ kind }) => kind === ts.SyntaxKind.UndefinedKeyword);
}

function isData(members: readonly Ast.TypeElement[]): boolean {
  return !members.some(
    (member) => ts.isFunctionLike(member) && !ts.isIndexSignatureDeclaration(member) && !member.questionToken,
  );
}

const DECLARATION = /^_*(target|owner|proto(type)?)$/;
const OPTIONS_NAME = /(Opt(ion)?s|Config(uration)?|Prop(ertie)?s|Settings|Init|Param(eter)?s|Arg(ument)?s)$/;
const BUILT_IN_VALUE =
  /^(String|Number|Boolean|Symbol|Function|RegExp|Date|PropertyKey|(Readonly)?(Array|Map|Set)|function|array)$/;

function isOptionsName(
  project: Project,
  type: Ast.TypeReferenceNode | Ast.ImportTypeNode,
  inner: (type: Ast.TypeNode) => Answer,
): Answer {
  const meaning = meaningOf(project, type);
  const isNamedSo = OPTIONS_NAME.test((ts.isImportTypeNode(type) ? type.qualifier : type.typeName)?.getText() ?? '');
  if (typeof meaning !== 'object') {
    const [argument] = type.typeArguments ?? [];
    if (argument && /^(Readonly|NonNullable)$/.test(meaning ?? ''))
      return inner(argument) ?? (meaning === 'Readonly' || undefined);
    if (isNamedSo || /^(Partial|Pick|Omit|Required|Record)$/.test(meaning ?? '')) return true;
    return BUILT_IN_VALUE.test(meaning ?? '') ? false : undefined;
  }
  const alias = ts.isTypeParameterDeclaration(meaning) ? meaning.constraint : aliased(meaning);
  if (alias) return (isNamedSo && ts.isTypeLiteralNode(alias)) || inner(alias);
  if (ts.isInterfaceDeclaration(meaning)) return isNamedSo || isData(meaning.members);
  if (ts.isEnumDeclaration(meaning) || ts.isJSDocCallbackTag(meaning)) return false;
  return isNamedSo || (ts.isClassLike(meaning) ? false : undefined);
}

/** Whether the type of the parameter `name` is a bag of named values. */
export function isOptionsType(project: Project, type: Ast.TypeNode, name: string, depth = 0): Answer {
  if (depth > MAX_ALIASES) return undefined;
  const inner = (other: Ast.TypeNode): Answer => isOptionsType(project, other, name, depth + 1);
  const inside = wrapped(type);
  if (inside) return inner(inside);
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type)) {
    const answers = type.types.map(inner);
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  }
  if (ts.isTypeLiteralNode(type)) return isData(type.members);
  if (ts.isJSDocTypeLiteral(type)) return !type.isArrayType;
  const isJSDocObject =
    !!(type.flags & ts.NodeFlags.JSDoc) && /^Object\b/.test(type.getText()) && ts.isTypeReferenceNode(type);
  if (type.kind === ts.SyntaxKind.ObjectKeyword || isJSDocObject) return !DECLARATION.test(name);
  if (ts.isTypeReferenceNode(type) || ts.isImportTypeNode(type)) return isOptionsName(project, type, inner);
  const { AnyKeyword, UnknownKeyword, JSDocAllType, JSDocUnknownType, TypeQuery, IndexedAccessType, ConditionalType } =
    ts.SyntaxKind;
  const open = [
    AnyKeyword,
    UnknownKeyword,
    JSDocAllType,
    JSDocUnknownType,
    TypeQuery,
    IndexedAccessType,
    ConditionalType,
  ];
  return open.includes(type.kind) ? undefined : ts.isMappedTypeNode(type);
}

const BUILT_IN_OBJECT =
  /^(Date|(Readonly|Weak)?(Map|Set)|Record|Promise|Object|Error|URL|Partial|Pick|Omit|Required|Iterable|Buffer|ArrayBuffer|\w+\d+Array)$/;

/** Whether a type is one that metadata can hold as a constant. */
export function isAttributeArgumentType(project: Project, type: Ast.TypeNode, depth = 0): Answer {
  if (depth > MAX_ALIASES) return undefined;
  const inner = (other: Ast.TypeNode | undefined): Answer =>
    other && isAttributeArgumentType(project, other, depth + 1);
  if (wrapped(type)) return inner(wrapped(type));
  if (ts.isJSDocTypeLiteral(type)) return false;
  if (ts.isJSDocVariadicType(type) || ts.isNamedTupleMember(type) || ts.isOptionalTypeNode(type))
    return inner(type.type);
  if (ts.isTypeOperatorNode(type)) return type.operator !== ts.SyntaxKind.ReadonlyKeyword || inner(type.type);
  if (ts.isUnionTypeNode(type)) return all(type.types.map((part) => inner(part)));
  if (ts.isArrayTypeNode(type)) return inner(type.elementType);
  if (ts.isTupleTypeNode(type)) return all(type.elements.map(inner));
  if (ts.isFunctionTypeNode(type)) {
    const givesPrimitive = /^(void|string|number|boolean|Promise<.*)$/.test(type.type.getText());
    return !givesPrimitive && type.parameters.every(({ questionToken }) => questionToken);
  }
  if (ts.isTypeLiteralNode(type)) return type.members.some(ts.isConstructSignatureDeclaration);
  if (!ts.isTypeReferenceNode(type)) return !ts.isMappedTypeNode(type) && type.kind !== ts.SyntaxKind.ObjectKeyword;
  const meaning = meaningOf(project, type);
  if (meaning === 'Array' || meaning === 'ReadonlyArray') return inner(type.typeArguments?.[0]);
  if (meaning === 'Readonly') return inner(type.typeArguments?.[0]);
  if (typeof meaning !== 'object') return meaning !== undefined && BUILT_IN_OBJECT.test(meaning) ? false : undefined;
  if (aliased(meaning)) return inner(aliased(meaning));
  if (ts.isTypeParameterDeclaration(meaning)) return inner(meaning.constraint);
  if (ts.isInterfaceDeclaration(meaning)) return meaning.members.some(ts.isConstructSignatureDeclaration);
  return !ts.isClassLike(meaning);
}
