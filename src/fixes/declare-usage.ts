import { usageOnClass } from '../effects/class-usage.js';
import type { SiteKind } from '../effects/sites.js';
import { TARGET_BITS, targetsOfBits } from '../effects/usage.js';
import type { Application } from '../model/applications/application.js';
import { annotationsIn, applicationsIn } from '../model/applications/stacks.js';
import type { AttributeClass } from '../model/attributes/attribute-class.js';
import type { ClassNode } from '../model/project/hierarchy.js';
import type { Project } from '../model/project/project.js';
import { referencesTo } from '../model/project/references.js';
import type { Repair } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { lookUp } from '../symbols/scopes.js';
import { idOf, nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { hasModifier, isJavaScript, isStatic } from '../syntax/nodes.js';
import { directiveAbove } from './comments.js';
import { heirAt, isHarmless, runtimeCallAround } from './constructions.js';
import { importRuntime } from './runtime-imports.js';
import { indentAt, insert, lineBreak, startsLine } from './text.js';
import { optionsFor } from './typed.js';
import { isReachedUnnamed } from './unnamed-uses.js';

function pascal(name: string): keyof typeof TARGET_BITS {
  return name.replace(/(?:^|-)(\w)/g, (_match, letter: string) => letter.toUpperCase()) as keyof typeof TARGET_BITS;
}

function applicationAround(project: Project, node: Ast.Node): Application | undefined {
  const decorator = ts.findAncestor(node, ts.isDecorator);
  const owner = decorator && ts.findAncestor(decorator, ts.isClassLike);
  const module = moduleOf(node);
  const candidates = owner
    ? applicationsIn(project, owner)
    : project.memo('annotations', module, () => annotationsIn(project, module));
  return candidates.find(({ node: { pos, end } }) => pos <= node.pos && node.end <= end);
}

/** The variable, function or default export through which a mention of an attribute can be applied elsewhere. */
function carrierOf(project: Project, node: Ast.Node): Ast.Node | undefined {
  for (let at = node; !ts.isSourceFile(at); at = at.parent) {
    const { parent } = at;
    const isApplied = ts.isCallExpression(parent) && parent.expression === at && ts.isCallExpression(at) && at !== node;
    if (runtimeCallAround(project, at)?.name === 'annotate' || ts.isClassElement(parent)) return undefined;
    if (isApplied && !ts.findAncestor(at, ts.isFunctionLike)) return undefined;
    if (ts.isExportAssignment(parent)) return at;
    if (ts.isFunctionDeclaration(parent) || (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)))
      return parent;
  }
  return undefined;
}

/** The kinds of declaration that a class, and the subclasses that share its usage, stand on, if all are in sight. */
function usedTargets(project: Project, type: ClassNode): Set<SiteKind> | undefined {
  const [types, mentions] = [new Set([type]), new Set<Ast.Node>()];
  for (const each of types) {
    const { nodes, isWhole } = referencesTo(project, each);
    if (!isWhole) return undefined;
    const isWrapped = ts.isClassExpression(each) && !ts.isVariableDeclaration(each.parent);
    for (const node of isWrapped ? [each] : nodes) {
      const [heir, around] = [heirAt(node), runtimeCallAround(project, node)];
      if (heir && !usageOnClass(project.reader, heir)) types.add(heir);
      else if (around?.name === 'attribute') mentions.add(around.call);
      else if (!heir && !isHarmless(project, node) && !ts.isNewExpression(node.parent)) mentions.add(node);
    }
  }
  if (isReachedUnnamed(project, type)) return undefined;
  const ids = [...types].map(idOf);
  const kinds = new Set<SiteKind>();
  for (const node of mentions) {
    const application = applicationAround(project, node);
    if (application) {
      const parts = application.effects.possibleParts.filter(
        ({ attribute }) => attribute && ids.includes(idOf(attribute)),
      );
      if (parts.length === 0 || parts.some(({ own }) => !own)) return undefined;
      kinds.add(application.site.kind);
    } else if (!ts.isTypeQueryNode(node.parent)) {
      const carrier = carrierOf(project, node);
      const references = carrier && referencesTo(project, carrier);
      if (!references?.isWhole) return undefined;
      for (const reference of references.nodes) mentions.add(reference);
    }
  }
  return kinds;
}

function canBeDecorated({ project, node, code }: AttributeClass): boolean {
  const module = moduleOf(node);
  if (hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return false;
  // Nothing says that a script without decorators is ever compiled.
  if (isJavaScript(module.fileName) && module.parsed.decorators.length === 0) return false;
  if (project.reader.dialectOf(node).mode === 'standard') return true;
  if (
    ts.isClassExpression(node) ||
    node.members.some((member) => isStatic(member) && member.name && ts.isPrivateIdentifier(member.name))
  )
    return false;
  // The types of a decorated constructor are emitted, so a mere type must have been imported as one.
  const { emitDecoratorMetadata, isolatedModules } = optionsFor(project, node);
  const isImportedType = ({ type }: Ast.ParameterDeclaration): boolean => {
    const name = type && ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName) ? type.typeName : undefined;
    const link = name && lookUp(name.text, name, 'type')?.declarations.find(ts.isImportSpecifier);
    if (!link || ts.isTypeOnlyImportDeclaration(link)) return false;
    return nodesOf(project.symbols.resolve(link.name, 'type')).every(
      (found) => ts.isInterfaceDeclaration(found) || ts.isTypeAliasDeclaration(found),
    );
  };
  return !(emitDecoratorMetadata && isolatedModules && code?.parameters.some(isImportedType));
}

/** Adds the runtime's `@AttributeUsage`, with the targets that the project uses. */
export function declareUsage(attribute: AttributeClass): Repair | undefined {
  const { project, node } = attribute;
  const kinds = attribute.isRuntime && canBeDecorated(attribute) ? usedTargets(project, node) : undefined;
  const imported = kinds?.size ? importRuntime(project, node, ['AttributeTargets', 'AttributeUsage']) : undefined;
  if (!kinds || !imported) return undefined;
  const [table, usage] = imported.names;
  const targets = targetsOfBits([...kinds].reduce((bits, kind) => bits | TARGET_BITS[pascal(kind)], 0)).map(pascal);
  const [source, start] = [node.getSourceFile(), directiveAbove(node)?.start ?? node.getStart()];
  const gap = startsLine(source, start) ? lineBreak(source, start) + indentAt(source, start) : ' ';
  const decorator = insert(
    source,
    start,
    `@${usage}(${targets.map((target) => `${table}.${target}`).join(' | ')})${gap}`,
  );
  return {
    title: `Declare the targets in use: ${targets.join(', ')}`,
    safe: true,
    changes: [...imported.changes, decorator],
  };
}
