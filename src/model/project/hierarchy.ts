import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { type External, idOf, nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { hasModifier, heritageOf, nameOf, textOf, unwrap } from '../../syntax/nodes.js';
import type { Project } from './project.js';
import { occurrencesIn } from './occurrences.js';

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
const DEFAULT_EXPORT = /export\s+default/;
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

/** The class that a word names where it stands. In `import { A as B }` and `export { A } from`, both names count. */
function classAt(project: Project, node: Ast.Node): ClassNode | undefined {
  const { parent } = node;
  if (ts.isImportSpecifier(parent)) return project.symbols.classOf(parent.name);
  const specifier = ts.isExportSpecifier(parent) ? textOf(parent.parent.parent.moduleSpecifier) : undefined;
  if (!specifier || !ts.isExportSpecifier(parent)) return project.symbols.classOf(node);
  const { text } = parent.propertyName ?? parent.name;
  return nodesOf(project.symbols.imported(specifier, moduleOf(node).path, text, 'types')).find(ts.isClassLike);
}

/** The uses of a word as a class, by that class's id. Hundreds of classes may share one name. */
function classUses(project: Project, name: string): Map<string, Ast.Node[]> {
  return project.memo(`uses of ${name}`, project, () => {
    const uses = new Map<string, Ast.Node[]>();
    for (const found of project
      .mentioning(name)
      .flatMap((module) => occurrencesIn(module, name))
      .filter(ts.isIdentifier)) {
      const { parent } = found;
      const whole =
        (ts.isPropertyAccessExpression(parent) ? parent.name : ts.isQualifiedName(parent) && parent.right) === found
          ? parent
          : found;
      const type = classAt(project, whole);
      if (type && whole.parent !== type && !uses.get(idOf(type))?.push(whole)) uses.set(idOf(type), [whole]);
    }
    return uses;
  });
}

/** The places in the project that name a class. */
export function referencesTo(project: Project, node: ClassNode): Ast.Node[] {
  return project.memo('references', node, () => {
    const id = idOf(node);
    const names = new Set([nameOf(node) ?? '']);
    // A default export goes by any name, so look at the default imports of the files that name its file.
    const stem = /([^/\\]+?)(?:[/\\]index)?\.\w+$/.exec(node.getSourceFile().fileName)?.[1];
    if (stem && moduleOf(node).matches(DEFAULT_EXPORT)) {
      for (const { parsed } of project.mentioning(`/${stem}`)) {
        for (const { importClause } of parsed.source.statements.filter(ts.isImportDeclaration)) {
          const local = importClause?.name && project.symbols.classOf(importClause.name);
          if (local && idOf(local) === id) names.add(importClause?.name?.text ?? '');
        }
      }
    }
    const references: Ast.Node[] = [];
    for (const name of names) {
      const uses = name ? classUses(project, name).get(id) : undefined;
      for (const { parent } of uses ?? []) {
        const renames =
          ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isVariableDeclaration(parent);
        if (renames && ts.isIdentifier(parent.name)) names.add(parent.name.text);
      }
      references.push(...(uses ?? []));
    }
    return references;
  });
}

/** The classes in the project that extend a class, at any depth, directly or through a mixin. */
export function subclassesOf(project: Project, node: ClassNode): ClassNode[] {
  const found = new Set([node]);
  for (const type of found) {
    for (const reference of referencesTo(project, type)) {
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
