import { type ClassNode, lineageOf } from '../../model/project/hierarchy.js';
import { outermost } from '../../model/project/names.js';
import type { Project } from '../../model/project/project.js';
import { referencesTo } from '../../model/project/references.js';
import { declaredKinds } from '../../model/types/declared.js';
import { soleClass } from '../../model/types/kinds.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { heritageOf, isFunction, isStatic, parametersOf, unwrap } from '../../syntax/nodes.js';

/** The instances that an expression may be. */
export type Subject =
  /** `this` while `owner` is being built, when the fields of its subclasses do not exist yet. */
  | { reach: 'unfinished'; owner: ClassNode; node: Ast.Node }
  /** A finished instance of `owner` itself, or of `owner` or any subclass. */
  | { reach: 'class' | 'family'; owner: ClassNode }
  /** An instance of some class that is handed around as a value. */
  | { reach: 'handed' | 'anything' };

const ANYTHING: Subject[] = [{ reach: 'anything' }];
const MAX_DEPTH = 4;

export function callAround(callee: Ast.Node): Ast.CallExpression | undefined {
  const outer = outermost(callee);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The member of a class that gives `this` its meaning. */
export function memberAround(node: Ast.Node): (Ast.ClassElement & { parent: ClassNode }) | undefined {
  const holder = ts.findAncestor(node, (at) => ts.isClassElement(at) || (isFunction(at) && !ts.isArrowFunction(at)));
  return holder && ts.isClassLike(holder.parent) ? (holder as Ast.ClassElement & { parent: ClassNode }) : undefined;
}

function ofThis(project: Project, node: Ast.Node, isDeferred: boolean): Subject[] {
  const member = memberAround(node);
  if (!member) return ANYTHING;
  if (isStatic(member) || ts.isClassStaticBlockDeclaration(member)) return [];
  const owner = member.parent;
  const isBuilding = ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member);
  const isAtOnce =
    isBuilding && !isDeferred && ts.findAncestor(node, (at) => at === member || isFunction(at)) === member;
  const subject: Subject = isAtOnce ? { reach: 'unfinished', owner, node } : { reach: 'family', owner };
  const [base] = heritageOf(lineageOf(project, owner).classes.at(-1) ?? owner, 'extends');
  const isMixin = base && nodesOf(project.symbols.resolve(base.expression)).some(ts.isParameter);
  return isMixin ? [subject, { reach: 'handed' }] : [subject];
}

function ofNew(project: Project, { expression }: Ast.NewExpression): Subject[] {
  const owner = project.symbols.classOf(expression);
  if (owner) return [{ reach: 'class', owner }];
  const member = /^this(\.constructor)?$/.test(unwrap(expression).getText()) ? memberAround(expression) : undefined;
  return member ? [{ reach: 'family', owner: member.parent }] : [{ reach: 'handed' }];
}

/** What the callers of a function pass for a parameter, if all of them are in sight. */
function passedFor(project: Project, parameter: Ast.ParameterDeclaration): Ast.Expression[] | undefined {
  const code = parameter.parent;
  const isNamed = ts.isFunctionDeclaration(code) || ts.isVariableDeclaration(code.parent);
  if (!isNamed || parameter.dotDotDotToken || parameter.initializer) return undefined;
  const references = referencesTo(project, code);
  const calls = references.nodes.map(callAround);
  if (!references.isWhole || calls.some((call) => !call || call.arguments.some(ts.isSpreadElement))) return undefined;
  return calls.flatMap((call) => call?.arguments[parametersOf(code).indexOf(parameter)] ?? []);
}

export function subjectsOf(project: Project, written: Ast.Expression, depth = 0, isDeferred = false): Subject[] {
  const node = unwrap(written);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return ofThis(project, node, isDeferred);
  if (ts.isNewExpression(node)) return ofNew(project, node);
  if (ts.isObjectLiteralExpression(node) || project.symbols.classOf(node)) return [];
  const found = nodesOf(project.symbols.resolve(node));
  const declaration = found.find((at) => ts.isVariableDeclaration(at) || ts.isParameter(at));
  if (!declaration || depth > MAX_DEPTH) return ANYTHING;
  const isConstant = ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  const held = isConstant && declaration.initializer ? [declaration.initializer] : undefined;
  const sources = ts.isParameter(declaration) ? passedFor(project, declaration) : held;
  const isLater = isDeferred || ts.findAncestor(node, isFunction) !== ts.findAncestor(declaration, isFunction);
  const subjects = sources?.flatMap((source) => subjectsOf(project, source, depth + 1, isLater)) ?? ANYTHING;
  const owner = subjects.some(({ reach }) => reach === 'anything') && soleClass(declaredKinds(project, declaration));
  return owner ? [{ reach: 'family', owner }] : subjects;
}
