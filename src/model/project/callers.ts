import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { hasModifier, nameOf, unwrap } from '../../syntax/nodes.js';
import { type ClassNode, lineageOf } from './hierarchy.js';
import { dotted, isDeclaredName } from './names.js';
import { occurrencesIn } from './occurrences.js';
import type { Project } from './project.js';
import { referencesTo } from './references.js';

/** A member's name in more files than this is too common to follow. */
const MAX_FILES = 100;
const RUNNERS = ['vitest', '@jest/globals', 'node:test', 'mocha', 'ava'];

/** Whether a node is in a file that calls a test runner at its top level. */
export function isInTest(project: Project, node: Ast.Node): boolean {
  const source = node.getSourceFile();
  const declaresTest = (statement: Ast.Statement): boolean => {
    if (!ts.isExpressionStatement(statement) || !ts.isCallExpression(statement.expression)) return false;
    let callee: Ast.Expression = statement.expression;
    while (ts.isCallExpression(callee) || ts.isPropertyAccessExpression(callee)) callee = callee.expression;
    if (!ts.isIdentifier(callee) || !/^(describe|it|test)$/.test(callee.text)) return false;
    const target = project.symbols.resolve(callee);
    return !lookUp(callee.text, callee) || (target?.kind === 'external' && RUNNERS.includes(target.module));
  };
  return project.memo('is a test', source, () => source.statements.some(declaresTest));
}

/** The member of a class, or else the declaration at the top of the file, whose code a node is part of. */
export function unitOf(node: Ast.Node): Ast.Node | undefined {
  return ts.findAncestor(node, (at) => {
    if (ts.isDecorator(at) || ts.isSourceFile(at)) return 'quit';
    if (ts.isVariableDeclaration(at)) return ts.isSourceFile(at.parent.parent.parent);
    return ts.isClassLike(at.parent)
      ? ts.isClassElement(at)
      : ts.isFunctionDeclaration(at) && ts.isSourceFile(at.parent);
  });
}

/** The class that a receiver is, or is declared to be an instance of. */
function classAt(project: Project, written: Ast.Expression): ClassNode | undefined {
  const node = unwrap(written);
  const around = ts.findAncestor(node, ts.isClassLike);
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) return around;
  if (ts.isNewExpression(node)) return project.symbols.classOf(node.expression);
  const isField = around && ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  const [declaration] = isField
    ? lineageOf(project, around)
        .classes.flatMap(({ members }) => members)
        .flatMap((member): readonly Ast.Node[] => (ts.isConstructorDeclaration(member) ? member.parameters : [member]))
        .filter((member) => nameOf(member) === node.name.text)
    : nodesOf(project.symbols.resolve(node));
  if (!declaration || ts.isClassLike(declaration)) return declaration;
  const { type } = declaration as Ast.ParameterDeclaration;
  const named = type && ts.isTypeReferenceNode(type) ? project.symbols.classOf(type.typeName) : undefined;
  // An abstract class may be only the token of what is injected.
  return named && !hasModifier(named, ts.SyntaxKind.AbstractKeyword) ? named : undefined;
}

/** The places outside tests that may use a class's member: all that pick its name, but from an unrelated class. */
export function usesOfMember(
  project: Project,
  owner: ClassNode,
  name: string,
  isPrivate = false,
): Ast.Node[] | undefined {
  if (!isPrivate && project.index.mentioning(`.${name}`).length > MAX_FILES) return undefined;
  const modules = new Set([moduleOf(owner), ...(isPrivate ? [] : project.mentioning(`.${name}`))]);
  const extend = (heir: ClassNode, base: ClassNode): boolean => lineageOf(project, heir).classes.includes(base);
  return [...modules]
    .flatMap((module) => occurrencesIn(module, name).map(dotted))
    .filter((use) => {
      if (!ts.isPropertyAccessExpression(use) || isInTest(project, use)) return false;
      const type = classAt(project, use.expression);
      if (!type || extend(type, owner)) return true;
      if (use.expression.kind !== ts.SyntaxKind.SuperKeyword) return extend(owner, type);
      // `super` leads to a base, and a mixin's base may be any class.
      const { broken, call, external } = lineageOf(project, type);
      return broken && !call && !external;
    });
}

/** The places outside tests that may run a unit. Nothing if they cannot be told. */
export function usesOfUnit(project: Project, unit: Ast.Node): Ast.Node[] | undefined {
  const name = nameOf(unit);
  if (name === undefined) return undefined;
  if (ts.isClassLike(unit.parent)) {
    const isPrivate = name.startsWith('#') || hasModifier(unit, ts.SyntaxKind.PrivateKeyword);
    return usesOfMember(project, unit.parent, name, isPrivate);
  }
  const { nodes, open } = referencesTo(project, unit);
  return [...nodes, ...open].filter(
    (use) => !isDeclaredName(use) && !ts.isTypeQueryNode(use.parent) && !isInTest(project, use),
  );
}

/** The calls of a function or a method, if nothing else is done with it. */
export function callsOf(project: Project, code: Ast.Node): Ast.CallExpression[] | undefined {
  const unit = unitOf(code);
  const isWhole = unit && (unit === code || (unit as Ast.VariableDeclaration).initializer === code);
  const calls = (isWhole ? usesOfUnit(project, unit) : undefined)?.map((use) =>
    ts.isCallExpression(use.parent) && use.parent.expression === use ? use.parent : undefined,
  );
  return calls?.length && calls.every((call) => call !== undefined) ? calls : undefined;
}
