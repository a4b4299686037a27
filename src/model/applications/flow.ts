import path from 'node:path';
import type { Receives } from '../../presets/validation.js';
import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { membersNamed } from '../../syntax/members.js';
import { isFunction, parametersOf, unwrap } from '../../syntax/nodes.js';
import { occurrencesIn } from '../project/occurrences.js';
import type { Project } from '../project/project.js';
import { spelled } from '../project/spellings.js';

export interface ReceivingCall {
  call: Ast.CallExpression;
  receives: Receives;
}

/** A call that validates an instance, and the call that built the instance from outside data, if one is in sight. */
export interface Validation {
  validating: ReceivingCall;
  building?: ReceivingCall;
}

/** What is followed: a class, or an instance of it. */
interface Traveller {
  isInstance: boolean;
  building?: ReceivingCall;
  /** How many variables and functions it has passed. */
  steps: number;
}

const MAX_STEPS = 6;

export function receivesAt({ shallowReader }: Project, callee: Ast.Node): Receives | undefined {
  const target = shallowReader.symbols.resolve(callee);
  const spec = target?.kind === 'external' ? shallowReader.catalog.entry(target.module, target.name)?.spec : undefined;
  return spec && 'receives' in spec ? spec.receives : undefined;
}

/** Whether some file may import a function that validates. Most projects leave that to their framework. */
export function mayValidateByCall(project: Project): boolean {
  return project.memo('validates by call', project, () => {
    const byModule = new Map<string, string>();
    for (const { module, name, spec } of project.reader.catalog.all())
      if ('receives' in spec && spec.receives?.validates !== undefined)
        byModule.set(module, `${byModule.get(module) ?? ''} ${name.split('.')[0]}`.trim());
    if (project.modules.isThorough || [...byModule.keys()].some((module) => path.isAbsolute(module))) return true;
    return [...byModule].some(
      ([module, names]) => project.index.mentioning(spelled(module, 'takes', names)).length > 0,
    );
  });
}

function functionAt({ shallowReader }: Project, written: Ast.Expression): Ast.SignatureDeclaration | undefined {
  const callee = unwrap(written);
  if (!ts.isPropertyAccessExpression(callee) || callee.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return nodesOf(shallowReader.symbols.resolve(callee)).findLast(isFunction);
  const owner = ts.findAncestor(callee, ts.isClassLike);
  return owner && membersNamed(owner, callee.name.text, false).findLast(ts.isMethodDeclaration);
}

function isObjectAssign({ expression }: Ast.CallExpression): boolean {
  return expression.getText() === 'Object.assign' && !lookUp('Object', expression);
}

function fromVariable(project: Project, variable: Ast.NamedDeclaration, traveller: Traveller): Validation[] {
  const { name } = variable;
  if (!name || !ts.isIdentifier(name) || traveller.steps > MAX_STEPS) return [];
  const scope = ts.findAncestor(variable, isFunction) ?? variable.getSourceFile();
  return occurrencesIn(moduleOf(variable), name.text)
    .filter((use) => use !== name && use.pos >= scope.pos && use.end <= scope.end && ts.isIdentifier(use))
    .filter((use) => lookUp(name.text, use)?.declarations.includes(variable))
    .flatMap((use) => follow(project, use, { ...traveller, steps: traveller.steps + 1 }));
}

function fromArgument(project: Project, call: Ast.CallExpression, index: number, traveller: Traveller): Validation[] {
  const { isInstance, building } = traveller;
  const receives = receivesAt(project, call.expression);
  if (receives) {
    const here = { call, receives };
    if (isInstance) return receives.validates === index ? [{ validating: here, building }] : [];
    if (receives.builds !== index) return [];
    if (receives.validates === index) return [{ validating: here, building: here }];
    return follow(project, call, { ...traveller, isInstance: true, building: here });
  }
  if (isObjectAssign(call)) return index === 0 ? follow(project, call, traveller) : [];
  const code = functionAt(project, call.expression);
  const parameter = code && parametersOf(code)[index];
  return parameter ? fromVariable(project, parameter, traveller) : [];
}

function follow(project: Project, node: Ast.Node, traveller: Traveller): Validation[] {
  const { parent } = node;
  if (ts.isAwaitExpression(parent) || (ts.isExpression(parent) && unwrap(parent) !== parent))
    return follow(project, parent, traveller);
  if (ts.isNewExpression(parent) && parent.expression === node)
    return follow(project, parent, { ...traveller, isInstance: true });
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) return fromVariable(project, parent, traveller);
  if (!ts.isCallExpression(parent) || parent.expression === node) return [];
  return fromArgument(project, parent, parent.arguments.indexOf(node as Ast.Expression), traveller);
}

/** The validating calls that a reference to a class leads to, through variables and the project's functions. */
export function validationsFrom(project: Project, reference: Ast.Node): Validation[] {
  const instance = { isInstance: true, steps: 0 };
  if (reference.kind === ts.SyntaxKind.ThisKeyword) return follow(project, reference, instance);
  if (!ts.isTypeReferenceNode(reference.parent)) return follow(project, reference, { isInstance: false, steps: 0 });
  const holder = reference.parent.parent;
  // A variable with an initializer is followed from there.
  const isDeclared = ts.isParameter(holder) || (ts.isVariableDeclaration(holder) && !holder.initializer);
  return isDeclared ? fromVariable(project, holder, instance) : [];
}
