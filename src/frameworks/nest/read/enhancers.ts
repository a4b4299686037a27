import type { DecoratorRun } from '../../../effects/run.js';
import { chainOf, construct, get, Obj, type Run, showKey, Unknown, type Value } from '../../../interpreter/index.js';
import type { Project } from '../../../model/project/project.js';
import { moduleOf } from '../../../symbols/modules.js';
import { idOf } from '../../../symbols/symbols.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import { membersNamed } from '../../../syntax/members.js';
import { descendants, nameOf, unwrap } from '../../../syntax/nodes.js';
import type { PipeOption } from '../../input.js';
import type { Enhancer, EnhancerKind } from '../facts.js';
import { atOf, distinct, explore, valueAt } from './explore.js';
import { specOf } from './specs.js';
import { exportOf, valuesAt } from './tokens.js';

export const PIPE_OPTIONS: readonly PipeOption[] = [
  'transform',
  'whitelist',
  'forbidNonWhitelisted',
  'forbidUnknownValues',
  'skipMissingProperties',
  'skipNullProperties',
  'skipUndefinedProperties',
  'groups',
  'expectedType',
  'validateCustomDecorators',
  'transformOptions.enableImplicitConversion',
  'transformOptions.excludeExtraneousValues',
];

/** The methods through which a subclass changes what a validating pipe does with a value. */
const STEPS = ['transform', 'toValidate', 'validate', 'transformPrimitive'];

function optionsOf(run: Run, args: readonly Value[]): Enhancer['options'] {
  return Object.fromEntries(
    PIPE_OPTIONS.flatMap((name) => {
      const value = run.load(() => valuesAt(run, args, `0.${name}`)[0]);
      const flag = value instanceof Unknown ? value.truthy : Boolean(value);
      return flag === undefined ? [] : [[name, flag]];
    }),
  );
}

function roleOf(run: DecoratorRun, label: string | undefined): Enhancer['role'] {
  const spec = specOf(run, label);
  return spec && 'pipe' in spec ? spec.pipe : undefined;
}

/** Whether a class's file imports something with which it could validate. */
function mayValidate(run: DecoratorRun, node: Ast.Node): boolean {
  const { source, calls } = moduleOf(node).parsed;
  const used = [...calls, ...descendants(source, ts.isNewExpression)].map(({ expression }) =>
    run.symbols.resolve(expression),
  );
  return used.some(
    (target) =>
      target?.kind === 'external' &&
      (target.module === 'class-validator' || roleOf(run, `${target.module}#${target.name}`) === 'validates'),
  );
}

function ownPipe(
  run: DecoratorRun,
  value: Obj,
  classes: Ast.ClassLikeDeclaration[],
  base: Value,
): Pick<Enhancer, 'role' | 'options'> {
  const role = roleOf(run, exportOf(base));
  if (role !== 'validates') {
    const isInSight = !(base instanceof Unknown) || role !== undefined;
    return isInSight && !classes.some((node) => moduleOf(node).isInstalled || mayValidate(run, node))
      ? { role: 'converts' }
      : {};
  }
  if (classes.some((node) => STEPS.some((name) => membersNamed(node, name, false).length > 0))) return {};
  const injected = Array.from({ length: Number(get(run, value, 'length')) || 0 }, () => run.unknown('run-time'));
  const built = value.construct ? run.load(() => construct(run, value, injected)) : value;
  const making = built instanceof Obj ? built.madeBy : undefined;
  return { role, options: making ? optionsOf(run, making.args) : {} };
}

/** A guard, interceptor, pipe or filter, from its class or an instance. */
export function enhancerOf(run: DecoratorRun, kind: EnhancerKind, value: Value, node?: Ast.Node): Enhancer {
  const making = value instanceof Unknown ? value.madeBy : undefined;
  if (making?.callee.label === '@nestjs/common#mixin') return enhancerOf(run, kind, making.args[0], node);
  const at = node && atOf(node);
  const label = exportOf(value) ?? exportOf(making?.callee);
  if (label) {
    const role = kind === 'pipe' ? roleOf(run, label) : undefined;
    const words = making?.args.filter((word) => typeof word === 'string').map(showKey) ?? [];
    const name = label.replace(/^.*#/, '') + (words.length > 0 ? `(${words.join(', ')})` : '');
    return {
      kind,
      name,
      classes: [label],
      role,
      options: role === 'validates' ? optionsOf(run, making?.args ?? []) : undefined,
      at,
    };
  }
  const type = value instanceof Obj && !value.construct ? get(run, value, 'constructor') : value;
  if (!(value instanceof Obj && type instanceof Obj && type.classNode))
    return { kind, name: node?.getText().replace(/\s+/g, ' ').slice(0, 40) ?? 'unknown', classes: [], at };
  const { links, end } = chainOf(type);
  const nodes = links.flatMap(({ classNode }) => classNode ?? []);
  const base = end instanceof Unknown ? [exportOf(end) ?? exportOf(end.madeBy?.callee) ?? '?'] : [];
  return {
    kind,
    name: nameOf(type.classNode) ?? 'a class',
    classes: [...nodes.map(idOf), ...base],
    ...(value === type && { isBuilt: true }),
    ...(kind === 'pipe' && ownPipe(run, value, nodes, end)),
    at,
  };
}

/** The enhancers of all paths. One that some path lacks is unsure. */
export function acrossPaths(paths: readonly Enhancer[][]): Enhancer[] {
  const texts = paths.map((path) => path.map((each) => JSON.stringify(each)));
  const isSure = (each: Enhancer): boolean => texts.every((path) => path.includes(JSON.stringify(each)));
  const alike = (a: Enhancer, b: Enhancer): boolean =>
    JSON.stringify({ ...a, options: 0 }) === JSON.stringify({ ...b, options: 0 });
  return distinct(
    distinct(paths.flat()).map((each): Enhancer => {
      if (isSure(each)) return each;
      const twins = paths.map((path) => path.find((other) => alike(each, other)));
      if (twins.includes(undefined)) return { ...each, isUnsure: true };
      const agreed = PIPE_OPTIONS.filter((name) =>
        twins.every((twin) => twin?.options?.[name] === each.options?.[name]),
      );
      return { ...each, options: Object.fromEntries(agreed.map((name) => [name, each.options?.[name]])) };
    }),
  );
}

export function unknownEnhancer(kind: EnhancerKind): Enhancer {
  return { kind, name: 'unknown', classes: [], isUnsure: true };
}

/** The enhancers that some written arguments give. */
export function enhancersAt(project: Project, kind: EnhancerKind, written: readonly Ast.Expression[]): Enhancer[] {
  return written.flatMap((node) => {
    const inner = unwrap(node);
    // In `app.get(Guard)`, the container has built it.
    const isFetched =
      ts.isCallExpression(inner) &&
      ts.isPropertyAccessExpression(inner.expression) &&
      inner.expression.name.text === 'get';
    const fetched = isFetched ? inner.arguments.find((type) => project.symbols.classOf(type)) : undefined;
    const paths = explore(project, (run) => {
      if (!ts.isSpreadElement(node)) return [enhancerOf(run, kind, valueAt(run, fetched ?? node), node)];
      return valuesAt(run, [valueAt(run, node.expression)], '0.*').map((value) => enhancerOf(run, kind, value, node));
    });
    return paths ? acrossPaths(paths) : [unknownEnhancer(kind)];
  });
}
