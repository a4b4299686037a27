import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { nameOf, textOf } from '../../syntax/nodes.js';
import type { Project } from '../project/project.js';

/** Yes, no, or not to be determined. */
export type Answer = boolean | undefined;

const MAX_ALIASES = 12;

export function all(answers: readonly Answer[]): Answer {
  if (answers.includes(false)) return false;
  return answers.includes(undefined) ? undefined : true;
}

/** What a type's name stands for: a declaration, the name of a global, or nothing known. */
function meaningOf(project: Project, type: Ast.TypeReferenceNode): Ast.Node | string | undefined {
  const { typeName } = type;
  const declarations = nodesOf(project.symbols.resolve(typeName, 'type'));
  const isImported = type
    .getSourceFile()
    .statements.some((node) => ts.isImportDeclaration(node) && node.getText().includes(typeName.getText()));
  const isType = (node: Ast.Node): boolean =>
    !ts.isVariableDeclaration(node) && !ts.isExpression(node) && !ts.isModuleDeclaration(node);
  return declarations.find(isType) ?? (isImported ? undefined : textOf(typeName));
}

function isData(members: readonly Ast.TypeElement[]): boolean {
  return !members.some(
    (member) => ts.isFunctionLike(member) && !ts.isIndexSignatureDeclaration(member) && !member.questionToken,
  );
}

const DECLARATION = /^_*(target|owner|proto(type)?)$/;

/** Whether a type is a bag of named values. */
export function isOptionsType(project: Project, type: Ast.TypeNode, depth = 0): Answer {
  if (depth > MAX_ALIASES || type.kind === ts.SyntaxKind.AnyKeyword || type.kind === ts.SyntaxKind.UnknownKeyword)
    return undefined;
  const inner = (other: Ast.TypeNode): Answer => isOptionsType(project, other, depth + 1);
  if (ts.isParenthesizedTypeNode(type)) return inner(type.type);
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type))
    return type.types.some((part) => inner(part) === true);
  if (ts.isTypeLiteralNode(type)) return isData(type.members);
  if (type.kind === ts.SyntaxKind.ObjectKeyword) return !DECLARATION.test(nameOf(type.parent) ?? '');
  if (!ts.isTypeReferenceNode(type)) return ts.isMappedTypeNode(type);
  const meaning = meaningOf(project, type);
  if (typeof meaning === 'string' && /^(Partial|Pick|Omit|Required|Readonly|Record)$/.test(meaning)) return true;
  if (typeof meaning !== 'object')
    return (
      /(Options|Config|Props|Settings|Init)$/.test(type.typeName.getText()) ||
      (meaning === undefined ? undefined : false)
    );
  if (ts.isTypeAliasDeclaration(meaning)) return inner(meaning.type);
  if (ts.isTypeParameterDeclaration(meaning)) return meaning.constraint && inner(meaning.constraint);
  return ts.isInterfaceDeclaration(meaning) ? isData(meaning.members) : /Options$/.test(type.typeName.getText());
}

const BUILT_IN_OBJECT =
  /^(Date|(Readonly|Weak)?(Map|Set)|Record|Promise|Object|Error|URL|Partial|Pick|Omit|Required|Iterable|Buffer|ArrayBuffer|\w+\d+Array)$/;

/** Whether a type is one that metadata can hold as a constant. */
export function isAttributeArgumentType(project: Project, type: Ast.TypeNode, depth = 0): Answer {
  if (depth > MAX_ALIASES) return undefined;
  const inner = (other: Ast.TypeNode | undefined): Answer =>
    other && isAttributeArgumentType(project, other, depth + 1);
  if (ts.isParenthesizedTypeNode(type) || ts.isNamedTupleMember(type) || ts.isOptionalTypeNode(type))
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
  if (ts.isTypeAliasDeclaration(meaning)) return inner(meaning.type);
  if (ts.isTypeParameterDeclaration(meaning)) return inner(meaning.constraint);
  if (ts.isInterfaceDeclaration(meaning)) return meaning.members.some(ts.isConstructSignatureDeclaration);
  return !ts.isClassLike(meaning);
}
