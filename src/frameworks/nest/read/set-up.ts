import { dirname } from 'node:path';
import type { Application } from '../../../model/applications/application.js';
import { appliedBy, appliedWith } from '../../../model/applications/applied.js';
import { applicationsIn } from '../../../model/applications/stacks.js';
import { type ClassNode, lineageOf } from '../../../model/project/hierarchy.js';
import type { Project } from '../../../model/project/project.js';
import type { SourceFile } from '../../../model/source-file.js';
import type { Module } from '../../../symbols/modules.js';
import { idOf } from '../../../symbols/symbols.js';
import { ts } from '../../../syntax/compiler.js';
import { membersNamed } from '../../../syntax/members.js';
import { lastName, nameOf } from '../../../syntax/nodes.js';
import type { ClassFact, Duty, Listed, SetUp } from '../facts.js';
import { attachedBy } from './attachments.js';
import { controllerOf, lineageWithMade } from './controllers.js';
import { dependenciesOf } from './dependencies.js';
import { atOf, explore } from './explore.js';
import { listsAt } from './lists.js';
import { moduleFactOf } from './modules.js';
import { COMMON, decoratedOf, isNamed } from './parts.js';
import { calleeLabel, isOnTestApplication, rootOf, STARTS } from './roots.js';
import { SETTING, settingOf } from './settings.js';
import { chosenToken } from './tokens.js';

const TESTS = /createTestingModule/;

function isNest({ effects }: Application): boolean {
  return effects.possibleParts.some(
    ({ module, spec }) =>
      module === COMMON ||
      !!(spec.injects ?? spec.listed) ||
      (module.startsWith('@nestjs/') && !!spec.roles?.includes('nest:handler-host')),
  );
}

/** The pipes that handlers' parameters name as classes. */
function parameterPipes(project: Project, classes: readonly ClassNode[]): Listed[] {
  const declares = (types: readonly ClassNode[], name: string): boolean =>
    types.some((type) => membersNamed(type, name, false).length > 0);
  return classes.flatMap((node, depth) =>
    applicationsIn(project, node).flatMap((application) => {
      const { site, call } = application;
      if (site.kind !== 'parameter' || !site.member || declares(classes.slice(0, depth), site.member)) return [];
      return (call?.arguments ?? []).flatMap((written) => {
        const type = ts.isIdentifier(written) ? project.shallowReader.symbols.classOf(written) : undefined;
        const isPipe =
          type &&
          declares(lineageOf(project, type).classes, 'transform') &&
          appliedBy(application).some(({ part, isWritten }) => isWritten && part.module === COMMON);
        return isPipe ? [{ token: { id: idOf(type), name: written.getText() }, at: atOf(written) }] : [];
      });
    }),
  );
}

function isScoped(project: Project, node: ClassNode): boolean {
  const marks = decoratedOf(project, node).onClass.filter(({ call }) => call?.arguments.length);
  return appliedBy(...marks).some((applied) => {
    const options = isNamed(applied.part, 'Injectable', 'Controller') ? applied.argument('0') : undefined;
    return options?.kind === 'object' && /\.(REQUEST|TRANSIENT)$/.test(options.at('scope').origin ?? '');
  });
}

/** The first decorator for each consequence. */
function dutiesOf(project: Project, node: ClassNode): Duty[] {
  const duties = new Map<string, Duty>();
  for (const [{ name: decorator, application }, { consequence, runBy: label }] of appliedWith(
    'listed',
    ...applicationsIn(project, node),
  )) {
    if (duties.has(consequence)) continue;
    const runBy = label ? explore(project, (run) => chosenToken(run, [label], []))?.[0]?.[0] : undefined;
    duties.set(consequence, { decorator, consequence, runBy, at: atOf(application.node) });
  }
  return [...duties.values()];
}

function classFactOf(project: Project, node: ClassNode): ClassFact {
  const lineage = lineageWithMade(project, node);
  const controller = controllerOf(project, lineage);
  const stacks = controller
    ? []
    : lineage.classes.map((type) => applicationsIn(project, type).filter(({ site }) => site.kind !== 'parameter'));
  const enhancers = controller
    ? [controller, ...controller.routes].flatMap((each) => each.enhancers)
    : stacks.flatMap(attachedBy);
  const built = new Map<string, Listed>(
    enhancers
      .filter(({ isBuilt }) => isBuilt)
      .map(({ classes: [id = ''], name, at }) => [id, { token: { id, name }, at }]),
  );
  for (const pipe of parameterPipes(project, lineage.classes)) built.set(pipe.token.id, pipe);
  const duties = dutiesOf(project, node);
  return {
    id: idOf(node),
    name: nameOf(node) ?? 'a class',
    needs: dependenciesOf(project, lineage.classes),
    ...(isScoped(project, node) && { isScoped: true }),
    ...(built.size > 0 && { builds: [...built.values()] }),
    ...(duties.length > 0 && { duties }),
    controller,
  };
}

/** The folder of the package that a file is in. */
export function homeOf({ modules }: Project, file: string): string {
  return modules.packages.around(dirname(file))?.folder ?? '';
}

/** Whether a file without decorators may add to the set-up. */
export function maySetUp(module: Module): boolean {
  return [STARTS, SETTING, TESTS].some((pattern) => module.matches(pattern));
}

/** What a file adds to Nest applications. */
export function setUpOf(file: SourceFile): SetUp | undefined {
  if (file.isSkipped || file.problem) return undefined;
  const { project, module, applications } = file;
  const classes = [...new Set(applications.filter(isNest).flatMap(({ site }) => site.owner ?? []))];
  const found = Object.entries({
    modules: classes.flatMap((node) => moduleFactOf(project, node, decoratedOf(project, node)) ?? []),
    classes: classes.map((node) => classFactOf(project, node)),
    roots: module.callsNear(STARTS).flatMap((call) => rootOf(project, call) ?? []),
    settings: module
      .callsNear(SETTING)
      .filter((call) => SETTING.test(lastName(call.expression) ?? '') && !isOnTestApplication(project, call))
      .flatMap((call) => settingOf(project, call) ?? []),
    tests: module.callsNear(TESTS).flatMap((call) => {
      const isTest = calleeLabel(project, call) === '@nestjs/testing#Test.createTestingModule';
      return isTest ? [listsAt(project, call.arguments[0])] : [];
    }),
  }).filter(([, list]) => list.length > 0);
  if (found.length === 0) return undefined;
  const isLibrary = project.isInLibrary(file.source);
  const setUp = { home: homeOf(project, file.path), ...(isLibrary && { isLibrary }), ...Object.fromEntries(found) };
  // The cache would drop what is undefined, and an answer must not depend on it.
  return JSON.parse(JSON.stringify(setUp)) as SetUp;
}
