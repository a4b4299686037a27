import { dirname } from 'node:path';
import type { Application } from '../../../model/applications/application.js';
import { applicationsIn } from '../../../model/applications/stacks.js';
import { type ClassNode, lineageOf } from '../../../model/project/hierarchy.js';
import type { Project } from '../../../model/project/project.js';
import type { SourceFile } from '../../../model/source-file.js';
import { idOf } from '../../../symbols/symbols.js';
import type { Ast } from '../../../syntax/compiler.js';
import { lastName, nameOf } from '../../../syntax/nodes.js';
import type { ClassFact, SetUp } from '../facts.js';
import { attachedBy } from './attachments.js';
import { controllerOf } from './controllers.js';
import { dependenciesOf } from './dependencies.js';
import { listsAt } from './lists.js';
import { moduleFactOf } from './modules.js';
import { COMMON, decoratedOf } from './parts.js';
import { calleeLabel, isOnTestApplication, rootOf } from './roots.js';
import { SETTING, settingOf } from './settings.js';

const STARTS = /NestFactory|CommandFactory|\brepl\b/;
const TESTS = /createTestingModule/;

function isNest({ effects }: Application): boolean {
  return effects.possibleParts.some(
    ({ module, spec }) =>
      module === COMMON ||
      !!(spec.injects ?? spec.listed) ||
      (module.startsWith('@nestjs/') && !!spec.roles?.includes('nest:handler-host')),
  );
}

function classFactOf(project: Project, node: ClassNode): ClassFact {
  const lineage = lineageOf(project, node);
  const controller = controllerOf(project, lineage);
  const stacks = controller
    ? []
    : lineage.classes.map((type) => applicationsIn(project, type).filter(({ site }) => site.kind !== 'parameter'));
  const enhancers = controller
    ? [controller, ...controller.routes].flatMap((each) => each.enhancers)
    : stacks.flatMap(attachedBy);
  const built = new Map(
    enhancers
      .filter(({ isBuilt }) => isBuilt)
      .map(({ classes: [id = ''], name, at }) => [id, { token: { id, name }, at }]),
  );
  return {
    id: idOf(node),
    name: nameOf(node) ?? 'a class',
    needs: dependenciesOf(project, lineage.classes),
    ...(built.size > 0 && { builds: [...built.values()] }),
    controller,
  };
}

/** The folder of the package that a file is in. */
export function homeOf({ modules }: Project, file: string): string {
  return modules.packages.around(dirname(file))?.folder ?? '';
}

/** What a file adds to Nest applications. */
export function setUpOf(file: SourceFile): SetUp | undefined {
  if (file.isSkipped || file.problem) return undefined;
  const { project, module, applications } = file;
  const classes = [...new Set(applications.filter(isNest).flatMap(({ site }) => site.owner ?? []))];
  const callsIf = (pattern: RegExp): Ast.CallExpression[] => (module.matches(pattern) ? module.parsed.calls : []);
  const found = Object.entries({
    modules: classes.flatMap((node) => moduleFactOf(project, node, decoratedOf(project, node)) ?? []),
    classes: classes.map((node) => classFactOf(project, node)),
    roots: callsIf(STARTS).flatMap((call) => rootOf(project, call) ?? []),
    settings: callsIf(SETTING)
      .filter((call) => SETTING.test(lastName(call.expression) ?? '') && !isOnTestApplication(project, call))
      .flatMap((call) => settingOf(project, call) ?? []),
    tests: callsIf(TESTS).flatMap((call) => {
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
