import type { DecoratorMode, TargetName } from '../presets/format.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { memberName, membersNamed } from '../syntax/members.js';
import { hasModifier, isStatic, textOf } from '../syntax/nodes.js';

export type SiteKind =
  'class' | 'method' | 'field' | 'getter' | 'setter' | 'accessor' | 'parameter' | 'enum' | 'enum-member';

/** A declaration, as a decorator sees it. */
export interface Site {
  kind: SiteKind;
  /** The member's name; for a parameter, that of its method. A constructor's parameter has none. */
  member?: string;
  isStatic?: boolean;
  /** A getter that has a setter, or the reverse. */
  paired?: boolean;
  /** It is known only to be a getter, a setter or an accessor, as a property descriptor shows it. */
  loose?: boolean;
  index?: number;
  /** Absent from a site that is only imagined. */
  node?: Ast.Node;
  owner?: Ast.ClassLikeDeclaration;
  /** Absent where the project does not say. */
  mode?: DecoratorMode;
  /** Babel's legacy decorators get a descriptor for a field; TypeScript's get none. */
  babel?: boolean;
}

/** One of each kind of site that a class has. */
export const SAMPLE_SITES: readonly Site[] = [
  { kind: 'class' },
  ...[false, true].flatMap((isStatic): Site[] => [
    ...(['method', 'field', 'getter', 'setter', 'accessor'] as const).map((kind) => ({ kind, isStatic, member: 'a' })),
    { kind: 'parameter', isStatic, member: 'a', index: 0 },
  ]),
  { kind: 'parameter', index: 0 },
];

function kindOf(member: Ast.ClassElement): SiteKind | undefined {
  if (ts.isMethodDeclaration(member)) return 'method';
  if (ts.isAccessor(member)) return ts.isGetAccessor(member) ? 'getter' : 'setter';
  if (!ts.isPropertyDeclaration(member)) return undefined;
  return hasModifier(member, ts.SyntaxKind.AccessorKeyword) ? 'accessor' : 'field';
}

/** The site of a declaration, if the language allows a decorator there. */
export function siteOf(node: Ast.Node): Site | undefined {
  if (ts.isClassLike(node)) return { kind: 'class', node, owner: node };
  const member = ts.isParameter(node) ? node.parent : node;
  const owner = member.parent;
  if (!ts.isClassElement(member) || !ts.isClassLike(owner)) return undefined;
  const name = memberName(member);
  const onClass = isStatic(member);
  if (ts.isParameter(node)) {
    const index = node.parent.parameters.filter((other) => textOf(other.name) !== 'this').indexOf(node);
    return { kind: 'parameter', node, owner, member: name, isStatic: onClass, index };
  }
  const kind = kindOf(member);
  const paired = ts.isAccessor(member) && membersNamed(owner, name ?? '', onClass).length > 1;
  return kind && { kind, node, owner, member: name, isStatic: onClass, paired };
}

/** Whether two sites are one target, as a getter and its setter are. */
export function sameTarget(a: Site, b: Site): boolean {
  return a.index === b.index && a.member === b.member && !a.isStatic === !b.isStatic;
}

function namesOf({ kind, member, isStatic, paired, loose }: Site): string[] {
  if (kind === 'class' || kind === 'enum' || kind === 'enum-member') return [kind];
  if (kind === 'parameter' && member === undefined) return [kind, 'constructor-parameter'];
  const names: string[] = [kind === 'parameter' ? 'method-parameter' : kind];
  if (kind !== 'parameter' && kind !== 'method') names.push('property');
  if (loose) names.push('getter', 'setter', 'accessor');
  if (paired) names.push(`paired-${kind}`);
  return [kind, ...names, ...names.map((name) => `${isStatic ? 'static' : 'instance'}-${name}`)];
}

export function covers(targets: readonly TargetName[], site: Site): boolean {
  const names = namesOf(site);
  return targets.some((target) => target === 'all' || names.includes(target));
}

/** `a static method`, `a constructor parameter`. */
export function describeSite({ kind, member, isStatic }: Site): string {
  const scope = isStatic ? 'static ' : '';
  const parameter = member === undefined ? 'constructor parameter' : `${scope}method's parameter`;
  const words = kind === 'parameter' ? parameter : scope + kind.replace('-', ' ');
  return `${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words}`;
}

/** The shortest list of names for a choice among the sample sites. */
export function nameTargets(sites: readonly Site[]): TargetName[] {
  const members = ['property', 'method', 'field', 'getter', 'setter', 'accessor', 'method-parameter'];
  const sided = members.flatMap((name) => [name, `instance-${name}`, `static-${name}`]);
  const names: TargetName[] = [];
  for (const name of ['class', 'parameter', 'constructor-parameter', ...sided] as TargetName[]) {
    const meant = SAMPLE_SITES.filter((site) => covers([name], site));
    if (meant.every((site) => sites.includes(site)) && meant.some((site) => !covers(names, site))) names.push(name);
  }
  return names;
}
