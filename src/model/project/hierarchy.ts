import { moduleOf } from '../../symbols/modules.js';
import { installedAs, packageName } from '../../symbols/packages.js';
import { lookUp } from '../../symbols/scopes.js';
import { type External, idOf, nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import {
  hasModifier,
  heritageOf,
  isFunction,
  lastName,
  nameOf,
  parametersOf,
  resultsOf,
  textOf,
  unwrap,
} from '../../syntax/nodes.js';
import type { Project } from './project.js';
import { referencesTo } from './references.js';

export type ClassNode = Ast.ClassLikeDeclaration;

export interface Lineage {
  /** The class and its bases, nearest first. */
  classes: ClassNode[];
  /** The last base, if it is an export of a package that is not read. */
  external?: External;
  /** The call that gives the last base, if it is no plain mixin. */
  call?: Ast.CallExpression;
  /** Some base could not be followed. */
  broken: boolean;
}

const BUILT_IN = /^(Object|Array|Date|(Weak)?(Map|Set)|RegExp|Promise|(Type|Range)?Error|EventTarget|URL)$/;
const MAX_CHAIN = 100;

export function isAbstract(node: Ast.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.AbstractKeyword);
}

export function isBuiltInClass(written: Ast.Expression): boolean {
  const node = unwrap(written);
  return ts.isIdentifier(node) && BUILT_IN.test(node.text) && !lookUp(node.text, node);
}

/** The class that a plain mixin adds, and the argument that it extends. */
function mixinOf(project: Project, call: Ast.CallExpression): { added: ClassNode; base: Ast.Expression } | undefined {
  const code = nodesOf(project.symbols.resolve(call.expression)).findLast(isFunction);
  const [result, ...others] = code ? resultsOf(code) : [];
  const statements = code?.body && ts.isBlock(code.body) ? code.body.statements : [];
  // Other statements may add to the class what it does not show.
  if (!code || !result || others.length > 0 || statements.some(ts.isExpressionStatement)) return undefined;
  const added = project.symbols.classOf(result);
  const extended = added && heritageOf(added, 'extends')[0];
  const index = extended ? parametersOf(code).findIndex(({ name }) => textOf(name) === lastName(extended)) : -1;
  const base = call.arguments[index];
  return added && base && { added, base };
}

export function lineageOf(project: Project, node: ClassNode): Lineage {
  return project.memo('lineage', node, () => {
    const classes = [node];
    let clause: Ast.Expression | undefined = heritageOf(node, 'extends')[0];
    while (clause) {
      const written = unwrap(clause);
      const target = project.symbols.resolve(written);
      const call = [written, ...nodesOf(target)].find(ts.isCallExpression);
      const mixin = call && mixinOf(project, call);
      const base = mixin?.added ?? project.symbols.classOf(written);
      if (!base || classes.includes(base) || classes.length > MAX_CHAIN)
        return { classes, external: target?.kind === 'external' ? target : undefined, call, broken: true };
      classes.push(base);
      clause = mixin?.base ?? heritageOf(base, 'extends')[0];
    }
    return { classes, broken: false };
  });
}

/**
 * Whether a base may have decorators that are out of sight, as declarations and compiled code show none. The base
 * classes that a library offers along with its decorators have none.
 */
export function hasUnseenBase(project: Project, node: ClassNode, role?: string): boolean {
  const { classes, broken, external } = lineageOf(project, node);
  const hidden = classes.find((type) => type.getSourceFile().isDeclarationFile || moduleOf(type).isInstalled);
  if (!hidden && !broken) return false;
  const origin = hidden ? installedAs(moduleOf(hidden).path) : external && packageName(external.module);
  return origin === undefined || !project.reader.catalog.isLibrary(origin, role);
}

/** A class, its bases, and the interfaces that any of them implement or extend. */
export function supertypesOf(project: Project, node: ClassNode): { id: string; name: string }[] {
  const { classes, external } = lineageOf(project, node);
  const types = new Set<ClassNode | Ast.InterfaceDeclaration>(classes);
  const externals = external ? [external] : [];
  for (const type of types) {
    for (const clause of heritageOf(type, ts.isInterfaceDeclaration(type) ? 'extends' : 'implements')) {
      const target = project.symbols.resolve(clause, 'type');
      if (target?.kind === 'external') externals.push(target);
      for (const found of nodesOf(target))
        if (ts.isInterfaceDeclaration(found) || ts.isClassLike(found)) types.add(found);
    }
  }
  return [
    ...[...types].map((type) => ({ id: idOf(type), name: nameOf(type) ?? '' })),
    ...externals.map(({ module, name }) => ({ id: `${module}#${name}`, name })),
  ];
}

/** The classes in the project that extend a class, at any depth, directly or through a mixin. */
export function subclassesOf(project: Project, node: ClassNode): readonly ClassNode[] {
  return project.memo('subclasses', node, () => findSubclasses(project, node));
}

function findSubclasses(project: Project, node: ClassNode): ClassNode[] {
  const found = new Set([node]);
  for (const type of found) {
    for (const reference of referencesTo(project, type).inBases) {
      const clause = ts.findAncestor(
        reference,
        (at) =>
          ts.isHeritageClause(at) || (ts.isTypeNode(at) && !ts.isExpressionWithTypeArguments(at)) || ts.isStatement(at),
      );
      const isBase = clause && ts.isHeritageClause(clause) && clause.token === ts.SyntaxKind.ExtendsKeyword;
      if (isBase && ts.isClassLike(clause.parent)) found.add(clause.parent);
    }
  }
  return [...found].slice(1);
}
