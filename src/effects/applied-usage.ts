import { evaluate, get, Obj, protoOf, type Value } from '../interpreter/index.js';
import { idOf } from '../symbols/symbols.js';
import { ts } from '../syntax/compiler.js';
import { memberName } from '../syntax/members.js';
import { isFunction, resultsOf } from '../syntax/nodes.js';
import { inheritedUsage } from './inherited-usage.js';
import { applyDeclared } from './parts.js';
import type { Probe } from './probe.js';
import type { DecoratorRun } from './run.js';
import { classOfInstance } from './stored.js';
import type { Usage } from './usage.js';

const LISTS_MEMBERS = /getOwnProperty(Names|Descriptors)|ownKeys|\.(keys|entries)\([^)]*proto|\bfor\s*\([^;)]*\bin\b/;

function isInstance(value: Value): value is Obj {
  return value instanceof Obj && classOfInstance(value) !== undefined;
}

function isClass(value: Value): value is Obj {
  return value instanceof Obj && !!value.classNode && !!value.construct && !value.standIn;
}

function contentsOf({ items = [], props, entries, metadata }: Obj): Value[] {
  const tables = [props, ...(entries ? [entries] : []), ...(metadata?.values() ?? [])];
  const cells = tables.flatMap((table) => [...table.values()]);
  return [...items, ...(entries?.keys() ?? []), ...cells.map(({ value }) => value)];
}

/** The class in `{ type, args }`, `[type, args]` or `() => new Type(...args)`, which a look-up builds later. */
function recipeClass(run: DecoratorRun, record: Obj): Value {
  if (record.closure) {
    const { node, env } = record.closure;
    const isHanded = ts.findAncestor(node, ts.isDecorator) !== undefined;
    const [result, ...others] = node.parameters.length === 0 && !isHanded ? resultsOf(node) : [];
    const isRecipe = result && others.length === 0 && ts.isNewExpression(result) && ts.isIdentifier(result.expression);
    return isRecipe ? run.load(() => evaluate(run, result.expression, env)) : undefined;
  }
  const named = [...record.props].filter(([key]) => typeof key === 'string' && /arg|param/i.test(key));
  const lists = record.items?.slice(1) ?? named.map(([, { value }]) => value);
  if (!lists.some((list) => list instanceof Obj && list.items)) return undefined;
  const [type, ...others] = new Set(contentsOf(record).filter(isClass));
  return others.length === 0 ? type : undefined;
}

/** `@EachMethod(new Log())` and `@OnParameter(0, new Required())` attach an attribute to another declaration. */
function mayPassOn({ task: { site, decorator } }: DecoratorRun, captured: Value[], { targets }: Usage): boolean {
  const has = (type: string): boolean => captured.some((value) => typeof value === type);
  if (site.kind !== 'parameter' && targets?.includes('parameter') && (has('number') || has('string'))) return true;
  if (site.kind !== 'class') return false;
  const code = decorator instanceof Obj ? decorator.closure?.node.getText() : undefined;
  const names = site.owner?.members.flatMap((member) => memberName(member) ?? []) ?? [];
  return (
    LISTS_MEMBERS.test(code ?? '') || /\.prototype\b/.test(code ?? '') || names.some((name) => captured.includes(name))
  );
}

/** What outlives the applications so far, on the declaration or in a shared store. */
function keptBy({ published }: DecoratorRun, { roots }: Probe): Set<Value> {
  const kept = new Set([...[...roots].flatMap(contentsOf), ...published.map(({ value }) => value)]);
  for (const value of kept) {
    if (value instanceof Obj && value.creator && !value.classNode) for (const held of contentsOf(value)) kept.add(held);
  }
  return kept;
}

/** What the application stores without building it: the classes of recipes, and the instances that it was handed. */
function storedClasses(run: DecoratorRun, probe: Probe, handed: Obj[]): Value[] {
  const { task: trace } = run;
  if (trace.writes === 0 && !trace.opaque) return [];
  const kept = keptBy(run, probe);
  const made = [...kept].filter(
    (value): value is Obj => value instanceof Obj && value.creator === trace && !value.argument,
  );
  return [
    ...handed.filter((instance) => trace.opaque ?? kept.has(instance)).map((instance) => classOf(run, instance)),
    ...made.map((record) => recipeClass(run, record)),
  ];
}

function classOf(run: DecoratorRun, instance: Obj): Value {
  return get(run, protoOf(instance), 'constructor');
}

function usagesOf(run: DecoratorRun, types: Value[]): Usage[] {
  return [...new Set(types)].filter(isClass).flatMap((type) => {
    const { classNode: node } = type;
    const usage = inheritedUsage(run, type);
    if (!usage || !node) return [];
    // Each call of a mixin makes another class of the same code.
    const isOneClass = !ts.findAncestor(node, isFunction) || run.statics.get(node) === type;
    const id = `${usage.id} ${idOf(node)} ${node.pos}`;
    return [{ ...usage, id, allowMultiple: isOneClass ? usage.allowMultiple : undefined }];
  });
}

/**
 * An attribute class's declared usage holds for the decorator that builds an instance, was built around one, stores
 * one that it is handed, or stores the class with its arguments.
 */
export function applyClassUsage(run: DecoratorRun, probe: Probe): void {
  const { decorator, instantiated } = run.task;
  const captured = [...((decorator instanceof Obj && decorator.closure?.env.values.values()) || [])];
  const around = captured.filter(isInstance).filter(({ argument }) => !argument);
  const built = usagesOf(run, [...instantiated, ...around.map((instance) => classOf(run, instance))]);
  const handed = captured.flatMap((value) => (value instanceof Obj && value.items) || [value]).filter(isInstance);
  const usages = built.length > 0 ? built : usagesOf(run, storedClasses(run, probe, handed));
  if (run.looks && usages !== built && usages.length > 0) run.looks.isParticular = true;
  for (const usage of usages) {
    if (usages === built || !mayPassOn(run, captured, usage)) applyDeclared(run, usage, probe.given);
  }
}
