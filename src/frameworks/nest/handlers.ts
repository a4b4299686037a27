import { distance } from 'fastest-levenshtein';
import type { Application } from '../../model/applications/application.js';
import { appliedBy } from '../../model/applications/applied.js';
import { rangeOf } from '../../model/places.js';
import { type ClassNode, isAbstract, subclassesOf } from '../../model/project/hierarchy.js';
import { occurrencesIn } from '../../model/project/occurrences.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import type { SourceFile } from '../../model/source-file.js';
import { idOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { isOperation, lastName } from '../../syntax/nodes.js';
import { consult, placeAt } from './oracle.js';
import { inputAt } from './pipes.js';
import { decoratedOf, hasRole } from './read/parts.js';
import { hasParameter, parameterNames, UNKNOWN_PART } from './routes/patterns.js';
import type { Shadow } from './routes/shadows.js';
import { showPath } from './routes/table.js';

/** Whether the project's code puts a name among a request's parameters by itself. */
function isAssigned(project: Project, name: string): boolean {
  const assigns = ({ parent }: Ast.Node): boolean =>
    (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) &&
    lastName(parent.expression) === 'params' &&
    isOperation(parent.parent, ts.SyntaxKind.EqualsToken) &&
    parent.parent.left === parent;
  return project
    .naming(name)
    .some((module) => module.text.includes('params') && occurrencesIn(module, name).some(assigns));
}

/** Whether the handler's and its class's own decorators show the parameter, which spares asking the whole project. */
function isInSight({ project, stack, site }: Application, name: string): boolean {
  const near = [...stack, ...decoratedOf(project, site.owner as ClassNode).onClass];
  return appliedBy(...near).some(
    (applied) =>
      (hasRole(applied, 'nest:route') || hasRole(applied, 'nest:controller')) &&
      hasParameter(applied.argument('0').text ?? '', name),
  );
}

/** A parameter of the path that a handler asks for and that none of its paths has. */
export function missingParameter(application: Application): Fault<'parameter'>[] {
  const { project, site, stack, call, node } = application;
  const input = inputAt(application);
  const name = input?.source === 'path' ? input.key : undefined;
  if (!name || !site.owner || !site.member || isInSight(application, name)) return [];
  const { paths, controllers } = consult(project, 'paths', idOf(site.owner), site.member);
  const [path] = paths;
  if (!path || paths.some((each) => hasParameter(each, name))) return [];
  const taken = stack.map((other) => inputAt(other)).map((other) => (other?.source === 'path' ? other.key : undefined));
  const spare = parameterNames(path).filter((each) => !taken.includes(each));
  const meant = spare.find((each) => distance(each.toLowerCase(), name.toLowerCase()) <= 2 || name.startsWith(each));
  // A part that is not known may hold it, unless the path has its near twin.
  if (paths.some((each) => each.includes(UNKNOWN_PART)) && !meant) return [];
  if (
    subclassesOf(project, site.owner).some((heir) => !isAbstract(heir) && !controllers.includes(idOf(heir))) ||
    isAssigned(project, name)
  )
    return [];
  const [written] = application.isDirect ? (call?.arguments ?? []) : [];
  const other = meant ?? (spare.length === 1 ? spare[0] : undefined);
  const isCut = other !== undefined && path.includes(`:${name}`);
  const route = stack.find((each) => appliedBy(each).some((applied) => hasRole(applied, 'nest:route')));
  const advice = other ? `ask for '${other}', or rename it in the path` : `add :${name} to the path`;
  const fix = other && !isCut && written && ts.isStringLiteralLike(written) && rangeOf(written);
  return [
    [
      written ?? node,
      'parameter',
      { decorator: application.name, name, path: showPath(path) },
      {
        help: isCut ? `the router ends the name after '${other}', so write it with letters, digits and _ only` : advice,
        related: [{ place: route?.node, message: 'the route' }],
        ...(fix && {
          fix: {
            title: `Ask for '${other}'`,
            safe: false,
            changes: [{ ...fix, start: fix.start + 1, end: fix.end - 1, text: other }],
          },
        }),
      },
    ],
  ];
}

/** Whether the project's code sets metadata on one of some classes by itself, as is done to give one a path at run time. */
function isRemounted(project: Project, ids: string[]): boolean {
  const sets = ({ parent: { parent: call } }: Ast.Node): boolean => {
    const target = ts.isCallExpression(call) && call.arguments.length === 3 ? call.arguments[2] : undefined;
    const type = target && project.symbols.classOf(target);
    return type !== undefined && ids.includes(idOf(type));
  };
  return project.mentioning('defineMetadata').some((module) => occurrencesIn(module, 'defineMetadata').some(sets));
}

/** The routes in a file that an earlier one always takes. */
export function unreachableIn({ project, path, applications }: SourceFile): Fault<Shadow['kind']>[] {
  if (!applications.some(({ effects }) => effects.parts.some((part) => hasRole(part, 'nest:route')))) return [];
  const shadows = consult(project, 'shadows', path).filter(
    ({ isInSameController, controllers }) => isInSameController || !isRemounted(project, controllers),
  );
  return shadows.map(({ at, route, by, kind, isInSameController, lacksVersioning }) => {
    const reorder = isInSameController
      ? `move it above ${by.handler}`
      : `register its controller before that of ${by.handler}`;
    const edit = kind === 'shadow' ? reorder : 'change the path or the verb of one of them';
    const help = lacksVersioning ? 'call enableVersioning() on the application, or versions are ignored' : edit;
    return [
      placeAt(project, at),
      kind,
      { route, other: by.route, handler: by.handler },
      { help, related: [{ place: placeAt(project, by.at), message: 'comes first' }] },
    ];
  });
}
