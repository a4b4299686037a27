import { constantOf } from '../../effects/constants.js';
import { hasFactoryShape } from '../../effects/shapes.js';
import { Unknown } from '../../interpreter/index.js';
import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isFunction, isStatic, nameOf } from '../../syntax/nodes.js';
import { type ClassNode, lineageOf, subclassesOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';

// The shape that someone who comes from .NET writes first: an empty `Attribute`, and no store yet.

function isEmptyBase(node: ClassNode): boolean {
  const isBlank = (member: Ast.ClassElement): boolean =>
    isStatic(member) ||
    ts.isSemicolonClassElement(member) ||
    ts.isClassStaticBlockDeclaration(member) ||
    (ts.isConstructorDeclaration(member) &&
      member.parameters.length === 0 &&
      !descendants(member, ts.isPropertyAccessExpression).some(
        ({ parent, expression }) =>
          expression.kind === ts.SyntaxKind.ThisKeyword &&
          ts.isBinaryExpression(parent) &&
          parent.operatorToken.kind === ts.SyntaxKind.EqualsToken,
      ));
  return nameOf(node) === 'Attribute' && !moduleOf(node).isInstalled && node.members.every(isBlank);
}

function isRunTimeData(project: Project, argument: Ast.Expression): boolean {
  const isVariable = (node: Ast.Node): node is Ast.Node => {
    if (!ts.isIdentifier(node)) return node.kind === ts.SyntaxKind.ThisKeyword;
    const isName =
      (node.parent as Ast.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
    const scope = isName ? undefined : lookUp(node.text, node)?.scope;
    return !!scope && !ts.isSourceFile(scope) && !ts.isModuleBlock(scope) && scope.pos < argument.pos;
  };
  if (descendants(argument, isVariable).length > 0) return true;
  const value = constantOf(project.reader, ts.isSpreadElement(argument) ? argument.expression : argument);
  return value instanceof Unknown && value.reason.kind === 'run-time';
}

/** A decorator's factory passes on arguments that are written in the source. */
function isInFactory(node: Ast.Node): boolean {
  return !!ts.findAncestor(node, (at) => ts.isDecorator(at) || (isFunction(at) && hasFactoryShape(at)));
}

function isBuiltFromData(project: Project, node: ClassNode): boolean {
  return referencesTo(project, node).all.some((reference) => {
    const isQualified = ts.isPropertyAccessExpression(reference.parent) && reference.parent.name === reference;
    const name = isQualified ? reference.parent : reference;
    const { parent } = name;
    if (!ts.isNewExpression(parent) || parent.expression !== name || isInFactory(parent)) return false;
    return parent.arguments?.some((argument) => isRunTimeData(project, argument)) === true;
  });
}

export function hasPlainShape(project: Project, node: ClassNode): boolean {
  const { classes, broken } = lineageOf(project, node);
  const base = classes.at(-1) as ClassNode;
  if (broken || base === node || !nameOf(node)?.endsWith('Attribute') || !isEmptyBase(base)) return false;
  return project.memo(
    'plain shape',
    base,
    () => !subclassesOf(project, base).some((type) => isBuiltFromData(project, type)),
  );
}
