import { isBuiltByContainer } from '../../frameworks/index.js';
import { appliedWith } from '../../model/applications/applied.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, isAbstract, lineageOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import { emittingBuild } from '../../model/types/emitted.js';
import { listOf } from '../../model/wording.js';
import { constructed } from '../../presets/nest-common/reflects.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { constructorOf } from '../../syntax/members.js';
import { decoratorsOf, heritageOf, nameOf, parametersOf } from '../../syntax/nodes.js';
import { mayInheritDecorators } from './built.js';
import { lostFault, refusedEmits } from './lost.js';
import { isOverridden } from './reads.js';

function isDecorated(node: Ast.Node): boolean {
  return decoratorsOf(node).length > 0;
}

function emitsParameters(node: ClassNode): boolean {
  const code = constructorOf(node);
  return !!code && [node, ...code.parameters].some(isDecorated);
}

/** The container reads a listed class's types whichever decorator had them emitted. */
function otherwiseDecorated(project: Project, node: ClassNode, code: Ast.ConstructorDeclaration): Fault<'lost'>[] {
  const own = applicationsIn(project, node).filter(({ site }) => site.kind === 'class');
  if (appliedWith('reflects', ...own).length > 0 || isOverridden(own, constructed)) return [];
  const faults = parametersOf(code).flatMap((declaration) => {
    const emits = isDecorated(declaration) ? undefined : refusedEmits(project, declaration, constructed);
    return emits && !mayInheritDecorators(project, declaration)
      ? [lostFault(project, { name: 'The container', reflection: constructed, declaration }, emits)]
      : [];
  });
  return faults.length > 0 && isBuiltByContainer(project, node) ? faults : [];
}

/** What is wrong with a class that a module lists, where no decorator of the container says that it is injected. */
export function providerFaults(project: Project, node: ClassNode): Fault<'lost' | 'undecorated'>[] {
  const own = constructorOf(node);
  const [base] = heritageOf(node, 'extends');
  // A base from a package is not read, so there is no point in following it.
  const mayNeed = own ? own.parameters.length > 0 : !!base && !!project.shallowReader.symbols.classOf(base);
  if (!mayNeed || isAbstract(node) || !emittingBuild(project, node)) return [];
  if (own && emitsParameters(node)) return otherwiseDecorated(project, node, own);
  const { classes, broken } = lineageOf(project, node);
  const owner = classes.find(constructorOf);
  const code = owner && constructorOf(owner);
  const required = (code ? parametersOf(code) : []).filter(
    (at) => !(at.questionToken ?? at.initializer ?? at.dotDotDotToken),
  );
  // Emitted types are inherited, and a base that is out of sight may have some.
  const isUnseen = broken || classes.some((type) => type.getSourceFile().isDeclarationFile);
  if (!owner || required.length === 0 || isUnseen || classes.some(emitsParameters)) return [];
  const applications = classes.flatMap((type) => applicationsIn(project, type));
  if (isOverridden(applications, constructed) || !isBuiltByContainer(project, node)) return [];
  const names = required.map(({ name }) => (ts.isIdentifier(name) ? name.text : 'a parameter'));
  const data = { type: nameOf(node) ?? 'The class', owner: nameOf(owner) ?? 'the class', parameters: listOf(names) };
  const related = [{ place: owner === node ? undefined : code, message: 'the inherited constructor' }];
  return [[node, 'undecorated', data, { help: `add @Injectable() to ${data.owner}`, related }]];
}
