import type { Module } from '../symbols/modules.js';
import type { TsconfigProblem } from '../symbols/tsconfig.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { heritageOf, lastName, nameOf, unwrap } from '../syntax/nodes.js';
import type { Stray } from '../syntax/parse.js';
import type { Application } from './applications/application.js';
import type { DecoratedFile } from './applications/decorated-file.js';
import { writesOf } from './applications/keys.js';
import { annotationsIn, applicationsIn, decorableSite } from './applications/stacks.js';
import { AttributeClass } from './attributes/attribute-class.js';
import { marksObsolete } from './attributes/obsolete.js';
import { attributeFacts, isAttributeClass } from './attributes/recognition.js';
import { rangeOf } from './places.js';
import type { Facts } from './project/facts.js';
import { subclassesOf } from './project/hierarchy.js';
import { type Obstacle, obstacleOf } from './project/obstacles.js';
import type { Project } from './project/project.js';
import { hasSigns, isForeignScript } from './project/signs.js';

function describeIllegal(node: Ast.Node): string {
  if (ts.isParameter(node)) return `a parameter of ${describeIllegal(node.parent)}`;
  if (ts.isFunctionLike(node) && !('body' in node && node.body)) return 'a signature without a body';
  if (ts.isConstructorDeclaration(node)) return 'a constructor';
  if (ts.isObjectLiteralExpression(node.parent)) return 'a member of an object literal';
  if (ts.isFunctionLike(node)) return 'a function';
  if (ts.isVariableStatement(node)) return 'a variable';
  if (ts.isEnumDeclaration(node)) return 'an enum';
  if (ts.isInterfaceDeclaration(node)) return 'an interface';
  if (ts.isTypeAliasDeclaration(node)) return 'a type alias';
  return ts.isModuleDeclaration(node) ? 'a namespace' : 'this declaration';
}

/** The name that an expression is, or those that it hands to a mixin. */
function namesIn(expression: Ast.Expression): string[] {
  const node = unwrap(expression);
  return ts.isCallExpression(node) ? node.arguments.flatMap(namesIn) : [lastName(node) ?? []].flat();
}

function aliasesIn(statement: Ast.Statement): string[][] {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
    const clause = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : statement.exportClause;
    const local = ts.isImportDeclaration(statement) ? statement.importClause?.name?.text : undefined;
    const elements: readonly Ast.ImportOrExportSpecifier[] = clause && 'elements' in clause ? clause.elements : [];
    const renamed = elements.flatMap(({ name, propertyName }) =>
      propertyName ? [[name.text, propertyName.text]] : [],
    );
    return local && /^[A-Z]/.test(local) ? [[local, 'default'], ...renamed] : renamed;
  }
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name, initializer }) => {
      const others = initializer ? namesIn(initializer).filter((other) => /^[A-Z]/.test(other)) : [];
      return others.length > 0 && ts.isIdentifier(name) ? [[name.text, ...others]] : [];
    });
  }
  const isDefault =
    ts.isClassDeclaration(statement) && ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Default;
  if (isDefault) return [['default', nameOf(statement) ?? '']];
  const exported = ts.isExportAssignment(statement) ? lastName(statement.expression) : undefined;
  return exported === undefined ? [] : [['default', exported]];
}

/** One file, in the words that rules speak. */
export class SourceFile implements DecoratedFile {
  readonly module: Module;
  /** It has nothing that a rule could report on, and is not parsed. */
  readonly isSkipped: boolean;
  private knownApplications?: Application[];
  private knownClasses?: AttributeClass[];

  constructor(
    readonly project: Project,
    readonly path: string,
    /** It was asked for by name, so all its syntax is checked. */
    private readonly isNamed = false,
  ) {
    this.module = project.modules.load(path);
    this.isSkipped = this.module.content.problem === undefined && isForeignScript(this.module);
  }

  /** Its own text is reason enough to parse it. */
  get isAwake(): boolean {
    const { module } = this;
    return this.isNamed || module.content.problem !== undefined || hasSigns(module);
  }

  get source(): Ast.SourceFile {
    return this.module.parsed.source;
  }

  /** Why it cannot be checked. */
  get problem(): Obstacle | undefined {
    return obstacleOf(this.project, this.module, this.isNamed);
  }

  get tsconfigProblem(): TsconfigProblem | undefined {
    return this.project.modules.tsconfigOf(this.path).problem;
  }

  get applications(): Application[] {
    const { project, module } = this;
    const classes = module.parsed.decorators.length > 0 ? module.parsed.classes : [];
    return (this.knownApplications ??= [
      ...classes.flatMap((node) => applicationsIn(project, node)),
      ...annotationsIn(project, module),
    ]);
  }

  get attributeClasses(): AttributeClass[] {
    const { project, module } = this;
    const { classes, source } = module.parsed;
    if (classes.length === 0 || source.isDeclarationFile) return [];
    const names = new Set(project.index.candidatesIn(this.path));
    return (this.knownClasses ??= classes
      .filter((node) => names.has(nameOf(node) ?? '') && isAttributeClass(project, node))
      .map((node) => new AttributeClass(project, node)));
  }

  /** It declares a base named `Attribute` whose subclasses are no attribute classes. */
  get passesOverBase(): boolean {
    const base = this.module.parsed.classes.find((node) => nameOf(node) === 'Attribute');
    const family = base ? subclassesOf(this.project, base) : [];
    return family.length > 0 && !family.some((node) => isAttributeClass(this.project, node));
  }

  /** The decorators that stand where the language allows none. */
  get strays(): Stray[] {
    const { decorators, strays } = this.module.parsed;
    const illegal = decorators.filter(({ parent }) => !decorableSite(parent));
    const named = illegal.map((node) => ({
      ...rangeOf(node),
      name: /[\w$.]+/.exec(node.getText())?.[0] ?? '',
      place: describeIllegal(node.parent),
    }));
    return [...named, ...strays];
  }

  facts(): Facts {
    if (this.isSkipped || this.problem) return {};
    const { applications, source } = this;
    const types = [
      ...this.module.parsed.classes,
      ...source.statements.filter(ts.isInterfaceDeclaration).filter((node) => node.heritageClauses),
    ];
    const facts: Facts = {
      ...attributeFacts(this),
      heritage: types.map((node) => [
        nameOf(node) ?? '',
        ...[...heritageOf(node, 'extends'), ...heritageOf(node, 'implements')].flatMap(namesIn),
      ]),
      aliases: source.statements.flatMap(aliasesIn),
      writes: [
        ...new Map(
          applications.flatMap(writesOf).map((write) => [`${write.file} ${write.start} ${write.id}`, write]),
        ).values(),
      ],
      obsolete: applications
        .filter(marksObsolete)
        .flatMap(({ site }) => site.member ?? (site.node && (nameOf(site.node) ?? 'default')) ?? []),
    };
    return Object.fromEntries(Object.entries(facts).filter(([, list]: [string, unknown[]]) => list.length > 0));
  }
}
