import type { Application } from '../../model/applications/application.js';
import { appliedWith } from '../../model/applications/applied.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { pathOf } from '../../model/places.js';
import { type ClassNode, isAbstract } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { referencesTo } from '../../model/project/references.js';
import type { Fault } from '../../model/rule.js';
import type { SourceFile } from '../../model/source-file.js';
import { idOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { isOperation, nameOf, textOf } from '../../syntax/nodes.js';
import type { Idle } from './graph/idle.js';
import { consult, placeAt } from './oracle.js';
import { LIST_NAMES } from './read/lists.js';
import { isNamed } from './read/parts.js';
import { homeOf } from './read/set-up.js';

/** Whether a reference may hand a class to a module, in a way that the lists do not show. */
function mayRegister(
  reference: Ast.Node,
  node: ClassNode,
  isListedElsewhere: boolean,
  takesInstances: boolean,
): boolean {
  const { parent } = reference;
  const isType = !!ts.findAncestor(reference, (at) =>
    ts.isExpression(at) && at !== reference ? 'quit' : ts.isTypeNode(at),
  );
  if (isType || ts.isPropertyAccessExpression(parent) || ts.findAncestor(reference, (at) => at === node)) return false;
  // A list of controllers takes no instance.
  const isCompared = isOperation(parent, ts.SyntaxKind.InstanceOfKeyword);
  if (isCompared || (ts.isNewExpression(parent) && parent.expression === reference && !takesInstances)) return false;
  const isNamedList = [ts.isVariableDeclaration, ts.isArrowFunction, ts.isReturnStatement].some((is) =>
    is(parent.parent),
  );
  if (isListedElsewhere && ts.isArrayLiteralExpression(parent) && isNamedList) return false;
  const list =
    ts.isArrayLiteralExpression(parent) && ts.isPropertyAssignment(parent.parent)
      ? textOf(parent.parent.name)
      : undefined;
  return !(isListedElsewhere && LIST_NAMES.some((name) => name === list));
}

/** A class that works only once a module lists it, and that none lists in the right place. */
export function unregistered(application: Application): Fault<'unlisted' | 'misplaced'>[] {
  const { project, site } = application;
  const [found] = appliedWith('listed', application);
  const { owner } = site;
  if (!found || !owner || !ts.isClassDeclaration(owner) || !ts.isSourceFile(owner.parent) || isAbstract(owner))
    return [];
  const [{ name }, { among, consequence }] = found;
  const all = applicationsIn(project, owner);
  if (all.find(({ effects }) => effects.parts.some(({ spec, own }) => own && spec.listed)) !== application) return [];
  const { lists, mayBeListed } = consult(project, 'registration', idOf(owner), homeOf(project, pathOf(owner)));
  if (among.some((list) => lists.includes(list) || mayBeListed.includes(list)) || project.isInLibrary(owner)) return [];
  // A decorator's own code may enter the class in a list.
  if (all.some(({ site: { kind }, effects }) => kind === 'class' && (effects.opaque || effects.accumulates))) return [];
  const references = referencesTo(project, owner);
  if (
    references.nodes.some((reference) =>
      mayRegister(reference, owner, lists.length > 0, among.includes('providers')),
    ) ||
    !references.isWhole
  )
    return [];
  const data = {
    class: nameOf(owner) ?? 'The class',
    decorator: name,
    list: among[0] ?? '',
    other: lists[0] ?? '',
    consequence,
  };
  const help = lists.length > 0 ? `move it to the ${data.list}` : `add it to the ${data.list} of a module`;
  return [[application.node, lists.length > 0 ? 'misplaced' : 'unlisted', data, { help }]];
}

/** Whether code outside a class names it, and so may start or load it. */
function isUsed(project: Project, node: ClassNode): boolean {
  const references = referencesTo(project, node);
  return references.nodes.some((word) => !ts.findAncestor(word, (at) => at === node)) || !references.isWhole;
}

/** The modules of a file that no application imports, or that lack the import which runs their classes. */
export function idleModules({ project, path, applications }: SourceFile): Fault<Idle['id']>[] {
  const declaring = applications.filter(({ effects }) => effects.parts.some((part) => isNamed(part, 'Module')));
  if (declaring.length === 0) return [];
  return consult(project, 'idle', path).flatMap(({ id, module, class: name, duty }): Fault<Idle['id']>[] => {
    const owner = declaring.map(({ site }) => site.owner).find((node) => node && idOf(node) === module.id);
    if (!owner || (id === 'unimported' && isUsed(project, owner))) return [];
    const { decorator, consequence, runBy, at } = duty;
    const data = { module: module.name, class: name, decorator, consequence, runner: runBy?.source ?? 'its module' };
    const help =
      id === 'unrun' ? `add ${data.runner} to the imports of ${module.name}` : 'add it to the imports of a module';
    const related = [{ place: placeAt(project, at), message: 'has no effect' }];
    return [[placeAt(project, module.at), id, data, { help, related }]];
  });
}
