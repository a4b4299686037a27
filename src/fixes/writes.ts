import { type Member, ownMembers } from '../model/attributes/members.js';
import { extendsRuntime } from '../model/attributes/recognition.js';
import { type ClassNode, lineageOf, subclassesOf } from '../model/project/hierarchy.js';
import { outermost } from '../model/project/names.js';
import type { Project } from '../model/project/project.js';
import type { Answer } from '../model/types/parameter-types.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isFunction, textOf, unwrap } from '../syntax/nodes.js';
import { constructionsOf, isPlainObject } from './constructions.js';
import { holdersOf } from './holders.js';
import { twinsOf } from './typed.js';

/**
 * `checked`: the compiler would refuse it, were the member read-only. `own`: likewise, and the class itself makes it.
 * `unchecked`: it may write the member, and the compiler would not notice.
 */
export type Write = 'checked' | 'own' | 'unchecked';

export function isAssigned(target: Ast.Node): boolean {
  const node = outermost(target);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  if (ts.isPropertyAssignment(parent) || ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent))
    return isAssigned(parent.parent);
  return ts.isDeleteExpression(parent) || (ts.isArrayLiteralExpression(parent) && isAssigned(parent));
}

function hasKey(written: Ast.Expression, name: string): Answer {
  const node = unwrap(written);
  const keys = ts.isObjectLiteralExpression(node)
    ? node.properties.map((property) => textOf(property.name))
    : [undefined];
  return keys.includes(name) || (keys.includes(undefined) ? undefined : false);
}

/** Whether an object is handed to a built-in function that sets a property of it. */
export function isSetByCall(object: Ast.Node, name: string): Answer {
  const { parent: call } = object;
  if (!ts.isCallExpression(call) || call.arguments[0] !== object) return false;
  const [, key, ...more] = call.arguments;
  const callee = call.expression.getText();
  if (!key) return false;
  if (/^Object\.(assign|defineProperties)$/.test(callee)) {
    const answers = [key, ...more].map((from) => hasKey(from, name));
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  }
  if (!/^(Reflect\.(set|deleteProperty)|(Object|Reflect)\.defineProperty)$/.test(callee)) return false;
  return ts.isStringLiteralLike(key) ? key.text === name : undefined;
}

function namedArguments(project: Project, family: readonly ClassNode[], name: string): Write[] {
  return family.flatMap((type): Write[] => {
    const { applications, isWhole } = constructionsOf(project, type);
    const writes = applications.flatMap((call): Write[] => {
      const last = call.arguments.at(-1);
      if (last && ts.isSpreadElement(last)) return ['unchecked'];
      if (!last || isPlainObject(project, last) === false) return [];
      const answer = hasKey(last, name);
      if (answer !== undefined) return answer ? ['checked'] : [];
      const given = twinsOf(project, [unwrap(last)])[0]
        ?.getType()
        .getNonNullableType();
      if (given?.getProperty(name)) return ['checked'];
      return !given || given.isAny() || given.getStringIndexType() ? ['unchecked'] : [];
    });
    return isWhole ? writes : [...writes, 'unchecked'];
  });
}

/** The ways in which the project writes a member, other than in the constructor of the class that declares it. */
export function writesTo(
  project: Project,
  { name, owner, node: declaration }: Pick<Member, 'name' | 'owner' | 'node'>,
): Set<Write> {
  const subclasses = subclassesOf(project, owner);
  const writes = new Set(extendsRuntime(project, owner) ? namedArguments(project, [owner, ...subclasses], name) : []);
  const isRedeclared = (type: ClassNode): boolean =>
    !type.getSourceFile().fileName.match(/\.[cm]?jsx?$/) && ownMembers(type).some((member) => member.name === name);
  const isDeclared = ownMembers(owner).some((member) => member.name === name);
  const open: Ast.Node[] = [];
  for (const [holder, holding] of holdersOf(project, owner)) {
    const object = outermost(holder);
    const { parent: access } = object;
    if (isSetByCall(object, name) !== false) writes.add('unchecked');
    const isAccess = ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access);
    if (!isAccess || access.expression !== object || !isAssigned(access)) continue;
    const key = ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
    const isComputed = ts.isElementAccessExpression(access) && !ts.isLiteralExpression(key);
    if (!isComputed && textOf(key) !== name) continue;
    const type = holder.kind === ts.SyntaxKind.ThisKeyword ? ts.findAncestor(holder, ts.isClassLike) : undefined;
    const code = ts.findAncestor(holder, isFunction);
    const isBuilding = type && code && ts.isConstructorDeclaration(code) && !subclasses.includes(type);
    if (isBuilding && !isComputed) continue;
    if (holding === 'passed') writes.add('unchecked');
    else if (!type || holder !== object || isComputed) open.push(access);
    else if (type === owner) writes.add('own');
    else {
      const { classes } = lineageOf(project, type);
      writes.add(classes.slice(0, classes.indexOf(owner)).some(isRedeclared) ? 'unchecked' : 'checked');
    }
  }
  const parts = (open as Ast.AccessExpression[]).flatMap((access) => [
    access.expression,
    unwrap(access.expression),
    ts.isElementAccessExpression(access) ? access.argumentExpression : access.name,
  ]);
  const [twin, ...twins] = open.length > 0 ? twinsOf(project, [declaration, ...parts]) : [];
  for (const [index, access] of open.entries()) {
    const [asWritten, bare, key] = twins.slice(3 * index, 3 * index + 3).map((node) => node?.getType());
    const isOurs = (type: typeof bare): boolean =>
      (type?.isUnion() ? type.getUnionTypes() : [type]).some((part) =>
        part
          ?.getApparentType()
          .getProperty(name)
          ?.getDeclarations()
          .some((found) => found === twin),
      );
    const keys = key?.getConstraint() ?? key;
    const names = (keys?.isUnion() ? keys.getUnionTypes() : [keys]).map((part) => part?.getLiteralValue());
    const isNamed = ts.isPropertyAccessExpression(access) || names.includes(name);
    if (!isNamed && !names.includes(undefined)) continue;
    if (isNamed && isOurs(asWritten)) writes.add('checked');
    // Only a cast or a script lets code write a member that is yet to be declared.
    else if (!isDeclared || isOurs(bare) || !bare || bare.isAny() || bare.isUnknown()) writes.add('unchecked');
  }
  return writes;
}
