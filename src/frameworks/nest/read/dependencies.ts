import type { Part } from '../../../effects/description.js';
import { foreignValue, isCallable, newArray } from '../../../interpreter/index.js';
import type { Application } from '../../../model/applications/application.js';
import type { ClassNode } from '../../../model/project/hierarchy.js';
import type { Project } from '../../../model/project/project.js';
import { nodesOf } from '../../../symbols/symbols.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import type { Dependency, Token } from '../facts.js';
import { briefAt } from './briefs.js';
import { atOf, distinct, explore } from './explore.js';
import { setUpReader } from './host.js';
import { decoratedOf, hasRole, isNamed, readParts } from './parts.js';
import { injectedBy } from './providers.js';
import { chosenToken, classToken, tokenOf } from './tokens.js';

const isListing = (part: Part): boolean => isNamed(part, 'Dependencies');

/** The class that the compiler emits for an annotation. */
function emittedToken(project: Project, declaration: Ast.ParameterDeclaration | Ast.PropertyDeclaration): Token[] {
  const { type } = declaration;
  if (!type || !ts.isTypeReferenceNode(type)) return [];
  const brief = briefAt(project, type.typeName);
  if (brief) return [brief.token];
  const reader = setUpReader(project);
  const target = reader.symbols.resolve(type.typeName, 'type');
  const node = nodesOf(target).find(ts.isClassLike);
  if (node) return [classToken(reader, node)];
  const paths =
    target?.kind === 'external' ? explore(project, (run) => tokenOf(run, foreignValue(run, target))) : undefined;
  return paths?.[0] ? [paths[0]] : [];
}

function dependencyOf(
  project: Project,
  declaration: Ast.ParameterDeclaration | Ast.PropertyDeclaration,
  applications: Application[],
): Dependency {
  const parts = applications.flatMap(({ effects }) => effects.possibleParts);
  const dependency: Dependency = {
    tokens: [],
    at: atOf(declaration),
    ...(parts.some((part) => isNamed(part, 'Optional')) && { isOptional: true }),
  };
  const isInjecting = (part: Part): boolean => hasRole(part, 'nest:inject') || part.spec.injects !== undefined;
  // Code of its own may write the token where Nest looks for it.
  if (applications.some(({ effects }) => effects.opaque || effects.uncalled || effects.keyWrites.length > 0))
    return dependency;
  const top = applications.find(({ effects }) => effects.possibleParts.some(isInjecting));
  if (!top) return { ...dependency, tokens: emittedToken(project, declaration) };
  const paths = readParts(top, isInjecting, (run, args, { spec }): (Token | undefined)[] => {
    if (!spec.injects) return [undefined];
    const chosen = chosenToken(run, spec.injects, args);
    if (!chosen) return args.length === 0 ? emittedToken(project, declaration) : [undefined];
    // A library may take a class for its own token.
    return isCallable(args[0]) ? [...chosen, tokenOf(run, args[0])] : chosen;
  });
  const tokens = paths?.flat() ?? [];
  return { ...dependency, tokens: tokens.includes(undefined) ? [] : distinct(tokens as Token[]) };
}

/** What `@Dependencies` lists in place of the emitted types, as JavaScript has to. */
function listedBy(application: Application): Dependency[] {
  const paths = readParts(application, isListing, (run, args) =>
    args.flatMap((value) => injectedBy(run, newArray(run, [value]), atOf(application.node))),
  );
  return paths?.length === 1 ? paths.flat() : [];
}

function parameterNeeds(project: Project, classes: readonly ClassNode[]): Dependency[] {
  const layers = classes.map((node) => decoratedOf(project, node));
  const depth = classes.findIndex((node) => node.members.some(ts.isConstructorDeclaration));
  const listing = layers
    .slice(0, depth < 0 ? undefined : depth + 1)
    .flatMap(({ onClass }) => onClass)
    .find(({ effects }) => effects.possibleParts.some(isListing));
  // What a base marks at a position holds for its subclasses too, whatever their own constructors take there.
  const marks = layers.flatMap(({ onConstructor }) => onConstructor);
  if (listing) return marks.length > 0 ? [] : listedBy(listing);
  const code = classes[depth]?.members.filter(ts.isConstructorDeclaration).at(-1);
  const { onClass = [], onConstructor = [] } = layers[depth] ?? {};
  return (code && onClass.length + onConstructor.length > 0 ? code.parameters : []).map((parameter, index) =>
    dependencyOf(
      project,
      parameter,
      marks.filter(({ site }) => site.index === index),
    ),
  );
}

/** What the container injects into a class: through the nearest constructor, and into marked properties. */
export function dependenciesOf(project: Project, classes: readonly ClassNode[]): Dependency[] {
  const names = new Set<string>();
  const properties = classes.flatMap((node) =>
    [...decoratedOf(project, node).onMember].flatMap(([name, applications]) => {
      const declaration = applications[0]?.site.node;
      const isInjected = applications.some(({ effects }) => effects.parts.some((part) => hasRole(part, 'nest:inject')));
      if (!isInjected || !declaration || !ts.isPropertyDeclaration(declaration) || names.size === names.add(name).size)
        return [];
      return [dependencyOf(project, declaration, applications)];
    }),
  );
  return [...parameterNeeds(project, classes), ...properties];
}
