import { lookUp } from '../../symbols/scopes.js';
import { type External, idOf, nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { hasModifier, heritageOf, nameOf, unwrap } from '../../syntax/nodes.js';
import type { Project } from './project.js';
import { referencesTo } from './references.js';

export type ClassNode = Ast.ClassLikeDeclaration;

export interface Lineage {
  /** The class and its bases, nearest first. */
  classes: ClassNode[];
  /** The last base, if it is an export of a package that is not read. */
  external?: External;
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

export function lineageOf(project: Project, node: ClassNode): Lineage {
  return project.memo('lineage', node, () => {
    const classes = [node];
    for (let clause; (clause = heritageOf(classes.at(-1) as ClassNode, 'extends')[0]);) {
      const base = project.symbols.classOf(clause);
      if (!base || classes.includes(base) || classes.length > MAX_CHAIN) {
        const target = project.symbols.resolve(clause);
        return { classes, external: target?.kind === 'external' ? target : undefined, broken: true };
      }
      classes.push(base);
    }
    return { classes, broken: false };
  });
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
export function subclassesOf(project: Project, node: ClassNode): ClassNode[] {
  const found = new Set([node]);
  for (const type of found) {
    for (const reference of referencesTo(project, type).all) {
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
