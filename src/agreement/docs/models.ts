import type { Application } from '../../model/applications/application.js';
import { appliedWith } from '../../model/applications/applied.js';
import type { ClassNode } from '../../model/project/hierarchy.js';
import { isDeclaredName, outermost } from '../../model/project/names.js';
import { occurrencesIn } from '../../model/project/occurrences.js';
import type { Project } from '../../model/project/project.js';
import { referencesTo } from '../../model/project/references.js';
import type { Fault } from '../../model/rule.js';
import { moduleOf } from '../../symbols/modules.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { decoratorsOf, descendants, isFunction, nameOf, parametersOf, textOf } from '../../syntax/nodes.js';
import { Documented } from './documented.js';
import { pluginSuffixes } from './plugin.js';

/** What a mention of a model does: it refers to its schema, may add it to the document, or neither. */
type Use = 'refers' | 'adds' | undefined;

const MAX_DEPTH = 4;

class Uses {
  private readonly project: Project;

  constructor(private readonly documented: Documented) {
    this.project = documented.applied.application.project;
  }

  of(mention: Ast.Node, depth = 0): Use {
    const node = outermost(mention);
    const { parent } = node;
    if (ts.isExpressionWithTypeArguments(parent) || ts.isNewExpression(parent))
      return parent.expression === node ? undefined : 'adds';
    if (ts.isPropertyAccessExpression(parent)) return undefined;
    if (ts.isTypeNode(parent)) return this.isReflected(parent) ? 'adds' : undefined;
    return ts.isCallExpression(parent) && depth < MAX_DEPTH ? this.inCall(parent, node, depth) : 'adds';
  }

  /** The types of decorated declarations reach the document, and any may through a plugin. */
  private isReflected(type: Ast.Node): boolean {
    const holder = ts.findAncestor(type, (at) => !ts.isTypeNode(at));
    if (!holder || pluginSuffixes(this.project, this.documented.spec.plugin, type).length > 0) return true;
    return holder === type.parent && !ts.isMethodDeclaration(holder) && decoratorsOf(holder).length > 0;
  }

  private inCall(call: Ast.CallExpression, argument: Ast.Node, depth: number): Use {
    const { spec, applied } = this.documented;
    const { catalog, symbols } = this.project.shallowReader;
    const target = symbols.resolve(call.expression);
    if (target?.kind === 'external') {
      if (target.module === applied.part.module) return spec.refersBy?.includes(target.name) ? 'refers' : 'adds';
      // A library that is described, and documents nothing, takes the class for a purpose of its own.
      const specs = catalog.namesIn(target.module).flatMap((name) => catalog.entry(target.module, name)?.spec ?? []);
      return specs.length === 0 || specs.some((other) => 'documents' in other) ? 'adds' : undefined;
    }
    const code = nodesOf(target).findLast(isFunction);
    const parameter = code && parametersOf(code)[call.arguments.indexOf(argument as Ast.Expression)];
    if (!code?.body || !parameter || parameter.dotDotDotToken || !ts.isIdentifier(parameter.name)) return 'adds';
    const uses = descendants(code.body, ts.isIdentifier)
      .filter((word) => word.text === textOf(parameter.name) && !isDeclaredName(word))
      .map((word) => this.of(word, depth + 1));
    return uses.includes('adds') ? 'adds' : uses.find(Boolean);
  }
}

/** Whether a file lists all that a module exports, the model among it. */
function isListedWhole(project: Project, name: string): boolean {
  return project.index
    .mentioning('* as')
    .map((file) => project.modules.load(file))
    .filter((module) => module.matches(/Object\.(values|keys|entries)/))
    .flatMap((module) => module.parsed.source.statements.filter(ts.isImportDeclaration))
    .some((statement) => {
      const bindings = statement.importClause?.namedBindings;
      const [specifier = '', from] = [textOf(statement.moduleSpecifier), moduleOf(statement).path];
      const target =
        bindings && ts.isNamespaceImport(bindings) && project.symbols.imported(specifier, from, name, 'types');
      return !!target && nodesOf(target).length > 0;
    });
}

function isNeverAdded(project: Project, model: ClassNode, uses: Uses): boolean {
  const name = nameOf(model);
  if (name === undefined || moduleOf(model).isInstalled || project.isInLibrary(model)) return false;
  // A schema goes by its name, which something else may have too.
  const hasNamesake = project
    .naming(name)
    .flatMap((module) => occurrencesIn(module, name))
    .some(
      (word) => !ts.isIdentifier(word) || (word.parent !== model && isDeclaredName(word) && isSchemaLike(word.parent)),
    );
  const references = referencesTo(project, model);
  return (
    !hasNamesake &&
    references.nodes.every((mention) => uses.of(mention) !== 'adds') &&
    references.isWhole &&
    !isListedWhole(project, name)
  );
}

function isSchemaLike(declaration: Ast.Node): boolean {
  return ts.isClassLike(declaration) || ts.isPropertyAssignment(declaration);
}

/** The names in some code, and in the constants that it names. */
function namesIn(project: Project, code: Ast.Node): Ast.Identifier[] {
  const own = descendants(code, ts.isIdentifier).filter((word) => !isDeclaredName(word));
  const constants = own
    .flatMap((word) => nodesOf(project.shallowReader.symbols.resolve(word)))
    .flatMap((node) => (ts.isVariableDeclaration(node) ? (node.initializer ?? []) : node))
    .filter(
      (node) => ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isCallExpression(node),
    );
  return [...own, ...constants.flatMap((node) => descendants(node, ts.isIdentifier))];
}

/** The models that a decorator's schema refers to, and that nothing adds to the document. */
export function* missingModels(application: Application): Generator<Fault<'model'>> {
  const { project } = application;
  const seen = new Set<ClassNode>();
  for (const [applied, spec] of appliedWith('documents', application)) {
    const documented = new Documented(applied, spec);
    if (!spec.refersBy || documented.schemas.length === 0) continue;
    const uses = new Uses(documented);
    const inner = applied.isWritten ? undefined : applied.part.call;
    for (const word of [application.node, inner].flatMap((code) => (code ? namesIn(project, code) : []))) {
      const model = project.shallowReader.symbols.classOf(word);
      if (!model || seen.has(model) || uses.of(word) !== 'refers') continue;
      seen.add(model);
      if (!project.memo('never added', model, () => isNeverAdded(project, model, uses))) continue;
      yield [
        application.node,
        'model',
        { decorator: applied.name, model: word.text },
        {
          help: `add ${word.text} to the document's extra models`,
          related: [{ place: model, message: 'nothing adds it to the document' }],
        },
      ];
    }
  }
}
