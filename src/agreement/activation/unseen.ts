import path from 'node:path';
import { calleeOf } from '../../effects/identity.js';
import { type ClassNode, isAbstract, lineageOf } from '../../model/project/hierarchy.js';
import { outermost } from '../../model/project/names.js';
import type { Project } from '../../model/project/project.js';
import { referencesTo } from '../../model/project/references.js';
import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { decoratorsOf, descendants, heritageOf, unwrap } from '../../syntax/nodes.js';
import type { Need } from './calls.js';

// Ways in which a call may be needless, or be made by code that is not in the project.

const DEPENDENCIES = ['dependencies', 'peerDependencies', 'devDependencies', 'optionalDependencies'];

function rangeIn(manifest: Record<string, unknown>, name: string): unknown {
  return DEPENDENCIES.map((field) => (manifest[field] as Record<string, unknown> | undefined)?.[name]).find(Boolean);
}

/** The lowest major version that is installed or asked for. It is `NaN` if a range such as `catalog:` hides it. */
export function majorOf({ modules: { packages } }: Project, name: string, node: Ast.Node): number | undefined {
  const folder = path.dirname(moduleOf(node).path);
  let version = packages.installed(name, folder)?.manifest.version;
  for (let owner = packages.around(folder); owner && !version;) {
    version = rangeIn(owner.manifest, name);
    const parent = path.dirname(owner.folder);
    owner = parent === owner.folder ? undefined : packages.around(parent);
  }
  if (typeof version !== 'string') return undefined;
  return Math.min(...version.split('||').map((range) => Number(/^[\s^~>=v]*(\d+)/.exec(range)?.[1])));
}

/** Whether a name leads to code out of sight that may make the call. */
function isForeign(project: Project, need: Need, written: Ast.Expression): boolean {
  const { symbols } = project.shallowReader;
  let root = unwrap(written);
  while (ts.isPropertyAccessExpression(root) || ts.isCallExpression(root)) root = unwrap(root.expression);
  if (!ts.isIdentifier(root) || !lookUp(root.text, root)) return false;
  const target = symbols.resolve(root);
  const name = target?.kind === 'external' ? target.module : target?.kind === 'namespace' && target.specifier;
  if (!target || !name) return !target;
  if (name === need.module || need.bystanders?.includes(name.replace(/^node:/, ''))) return false;
  if (target.kind === 'namespace' && symbols.moduleAt(name, target.from, 'types')) return false;
  const installed = project.modules.packages.installed(name, path.dirname(moduleOf(root).path));
  return !installed || rangeIn(installed.manifest, need.module) !== undefined;
}

function hasForeignBase(project: Project, need: Need, type: ClassNode): boolean {
  const [base] = heritageOf(type, 'extends');
  if (!base) return false;
  const known = project.shallowReader.symbols.classOf(base.expression);
  if (known) return known.getSourceFile().isDeclarationFile;
  const { broken, external, call } = lineageOf(project, type);
  const isOwnRiddle = broken && !external && (call ?? project.symbols.resolve(base.expression)?.kind === 'binding');
  return !!isOwnRiddle || isForeign(project, need, base.expression);
}

/** The calls and `new` expressions in a class that are given `this`. */
export function receiversIn(type: Ast.Node): (Ast.CallExpression | Ast.NewExpression)[] {
  return descendants(type, ts.isCallOrNewExpression).filter((call) =>
    call.arguments?.some((argument) => unwrap(argument).kind === ts.SyntaxKind.ThisKeyword),
  );
}

/** Whether a package that may make the call gives one of some classes its base, decorates it, or gets its instance. */
export function meetsForeignCode(project: Project, need: Need, classes: ClassNode[]): boolean {
  const own = classes.filter((type) => !moduleOf(type).isInstalled);
  return own.some(
    (type) =>
      hasForeignBase(project, need, type) ||
      [...decoratorsOf(type).map(({ expression }) => calleeOf(expression).callee), ...receiversIn(type)].some((code) =>
        isForeign(project, need, code),
      ),
  );
}

function usesOf(project: Project, classes: ClassNode[]): Ast.Node[] {
  return classes.flatMap((type) => referencesTo(project, type).nodes.map((node) => outermost(node).parent));
}

/** Whether one of some classes is decorated, or used as a value otherwise than to build, extend or test. */
export function isHanded(project: Project, classes: ClassNode[]): boolean {
  const isPlain = (use: Ast.Node): boolean =>
    ts.isTypeNode(use) ||
    ts.isPropertyAccessExpression(use) ||
    (ts.isNewExpression(use) && !use.arguments?.some((argument) => project.symbols.classOf(argument))) ||
    (ts.isBinaryExpression(use) && use.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword);
  const isValue = (type: ClassNode): boolean => decoratorsOf(type).length > 0 || ts.isClassExpression(type);
  return classes.some(isValue) || !usesOf(project, classes).every(isPlain);
}

/** Whether a class and its subclasses may only be bases for classes out of sight. */
export function isOnlyBase(project: Project, family: ClassNode[]): boolean {
  const concrete = family.filter((type) => !isAbstract(type));
  const isBuilt = (use: Ast.Node): boolean => ts.isNewExpression(use) || ts.isJsxOpeningLikeElement(use);
  return concrete.every((type) => project.isInLibrary(type)) && !usesOf(project, concrete).some(isBuilt);
}
