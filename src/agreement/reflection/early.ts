import type { DecoratedFile } from '../../model/applications/decorated-file.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { entryOf, namedBy, progressAt } from '../../model/loading/order.js';
import type { ClassNode } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import { annotationOf, emittedType, emittingBuild, emittingDeclarations } from '../../model/types/emitted.js';
import { type Module, moduleOf } from '../../symbols/modules.js';
import { routeOf } from '../../symbols/routes.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, hasModifier, isFunction } from '../../syntax/nodes.js';
import { emittedReads, isReached, type Read } from './reads.js';
import { subjectOf } from './wording.js';

/** A class of another file that must exist when a file's code runs. */
interface Need {
  name: Ast.EntityName;
  node: ClassNode;
  /** CommonJS gives `undefined` for a class that is not there yet, which matters only to one who reads it. */
  read?: Read;
}

/** Longer cycles are rare, and looking for them would read most of a project. */
const MAX_CYCLE = 4;
const FORWARDS = /\bexport\s*(type\s*)?[*{/]/;
const LATER = 'hide the type from the compiler behind an alias such as Relation<T>, and state it in a function';

function runsOnLoad(node: Ast.Node): boolean {
  return !ts.findAncestor(ts.findAncestor(node, ts.isClassLike), isFunction);
}

/** A framework's own compiler may take the decorators away, and the emitted types with them. */
function keepsTypes(project: Project, owner: ClassNode): boolean {
  return !applicationsIn(project, owner).some(({ effects }) =>
    effects.possibleParts.some(({ spec }) => spec.roles?.includes('precompiled')),
  );
}

function needsOf(project: Project, module: Module): Need[] {
  return project.memo('needs', module, () => {
    const { classes, decorators, source } = module.parsed;
    const build = decorators.length > 0 ? emittingBuild(project, source) : undefined;
    const needAt = (declaration: Ast.Node, read?: Read): Need[] => {
      const emitted = emittedType(project, declaration);
      return emitted?.is === 'class' && moduleOf(emitted.node) !== module ? [{ ...emitted, read }] : [];
    };
    const owners = build ? classes.filter((owner) => runsOnLoad(owner) && keepsTypes(project, owner)) : [];
    if (build?.format === 'esm') return owners.flatMap(emittingDeclarations).flatMap((node) => needAt(node));
    const isNeeded = ({ declaration, reflection }: Read): boolean =>
      reflection.refuses.includes('undefined') && needAt(declaration).length > 0;
    return owners
      .flatMap((owner) => applicationsIn(project, owner))
      .flatMap((application) => emittedReads(application, isNeeded))
      .flatMap((read) => needAt(read.declaration, read));
  });
}

/** The need that closes a cycle of needs. No order of loading meets them all. */
function closingNeed(project: Project, home: Module, first: Need): Need | undefined {
  const seen = new Set([moduleOf(first.node)]);
  let paths = [[first]];
  for (let length = 1; length < MAX_CYCLE; length++) {
    paths = paths.flatMap((path) =>
      needsOf(project, moduleOf((path.at(-1) as Need).node)).map((next) => [...path, next]),
    );
    const isClosed = (path: Need[]): boolean =>
      moduleOf((path.at(-1) as Need).node) === home && path.every(({ read }) => !read || isReached(read));
    const cycle = paths.find(isClosed);
    if (cycle) return cycle.at(-1);
    paths = paths.filter((path) => seen.size < seen.add(moduleOf((path.at(-1) as Need).node)).size);
  }
  return undefined;
}

/** The files that one imports, directly or through a barrel, each with the first statement that does. */
function importsOf(project: Project, importer: Module): Map<string, Ast.Statement> {
  const forwardedBy = (barrel: Module): Module[] =>
    project.memo('forwarded', barrel, () =>
      barrel.parsed.classes.length > 0 || barrel.parsed.source.isDeclarationFile || barrel.parsed.problem
        ? []
        : barrel.parsed.source.statements
            .filter(ts.isExportDeclaration)
            .flatMap((next) => namedBy(project, next) ?? []),
    );
  return project.memo('imports', importer, () => {
    const found = new Map<string, Ast.Statement>();
    for (const statement of importer.parsed.source.statements) {
      const module = namedBy(project, statement);
      for (const { path } of module ? [module, ...(module.matches(FORWARDS) ? forwardedBy(module) : [])] : [])
        if (!found.has(path)) found.set(path, statement);
    }
    return found;
  });
}

/** The import by which a needed file, or a barrel on the way to it, leads back. */
function importBack(project: Project, home: Module, modules: readonly Module[]): Ast.Node | undefined {
  return modules.map((module) => importsOf(project, module).get(home.path)).find(Boolean);
}

/** Where files import each other, the order in which the program's entry loads them decides. */
function lateImport(project: Project, home: Module, { name, node, read }: Need): Ast.Node | undefined {
  const links = routeOf(project.shallowReader.symbols, name).slice(1);
  const back = importBack(project, home, [...links.map(moduleOf), moduleOf(node)]);
  const entry = back && entryOf(project, home);
  const progress = entry && progressAt(project, entry, home);
  if (!progress) return undefined;
  // A CommonJS barrel gets each export when it reaches the statement.
  const forwards = links.flatMap((link) => ts.findAncestor(link, ts.isExportDeclaration) ?? []);
  const isCopied = emittingBuild(project, name)?.format === 'commonjs';
  const isMissing =
    !progress.evaluated.has(moduleOf(node)) ||
    (isCopied && forwards.some((link) => link.moduleSpecifier && !progress.passed.has(link)));
  return isMissing && (!read || isReached(read)) ? back : undefined;
}

function cycleFaults({ project, module }: DecoratedFile): Fault<'cycle' | 'early'>[] {
  return needsOf(project, module).flatMap((need): Fault<'cycle' | 'early'>[] => {
    const { name, read } = need;
    const place = closingNeed(project, module, need)?.name ?? lateImport(project, module, need);
    if (!place) return [];
    const type = name.getText();
    const related = [{ place, message: 'leads back to this file' }];
    const isBarrel = ts.isExportDeclaration(place);
    const lazily = read?.reflection.injects
      ? 'name the class lazily, as forwardRef() does'
      : 'state the type in a function';
    const help = isBarrel ? `import ${type} from its own file` : `break the cycle, or ${read ? lazily : LATER}`;
    if (!read) return [[name, 'early', { type, reason: 'its file and this one import each other' }, { help, related }]];
    const { consequence } = read.reflection;
    return [
      [
        name,
        'cycle',
        { decorator: read.name, subject: subjectOf(read.declaration), type, consequence },
        { help, related },
      ],
    ];
  });
}

function laterFaults({ project, module, source }: DecoratedFile): Fault<'early'>[] {
  const { classes } = module.parsed;
  const build = classes.length > 1 ? emittingBuild(project, source) : undefined;
  // Older targets, and Babel's presets, make a class a `var`.
  if (!build || build.compiler === 'babel' || (build.target ?? 0) < ts.ScriptTarget.ES2015) return [];
  return classes.flatMap((owner) =>
    emittingDeclarations(owner).flatMap((declaration): Fault<'early'>[] => {
      const isLater = (node: Ast.Node): boolean =>
        ts.isClassDeclaration(node) &&
        node.getSourceFile() === source &&
        node.pos >= owner.end &&
        // A component's two scripts do not run in the order that they are written in.
        module.isCode(owner.end, node.end) &&
        !hasModifier(node, ts.SyntaxKind.DeclareKeyword) &&
        ts.findAncestor(node, isFunction) === ts.findAncestor(owner, isFunction);
      const annotation = annotationOf(declaration);
      const words = annotation ? descendants(annotation, ts.isIdentifier) : [];
      if (!words.some((word) => lookUp(word.text, word, 'type')?.declarations.some(isLater))) return [];
      const emitted = emittedType(project, declaration);
      if (emitted?.is !== 'class' || !isLater(emitted.node) || !keepsTypes(project, owner)) return [];
      const type = emitted.name.getText();
      const related = [{ place: emitted.node, message: 'is declared here' }];
      const help = `move ${type} above this class, or ${LATER}`;
      return [[emitted.name, 'early', { type, reason: 'it is declared later in the file' }, { help, related }]];
    }),
  );
}

/** The emitted types that are evaluated before their class exists. */
export function earlyFaults(file: DecoratedFile): Fault<'cycle' | 'early'>[] {
  return [...laterFaults(file), ...cycleFaults(file)];
}
