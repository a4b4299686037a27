import { dirname } from 'node:path';
import type { DecoratorRun } from '../../../effects/run.js';
import { get, isCallable, Obj, type Run, Sym, Unknown, type Value } from '../../../interpreter/index.js';
import type { ModuleSpec } from '../../../presets/wiring.js';
import { moduleOf } from '../../../symbols/modules.js';
import type { Import, Provider } from '../facts.js';
import { glance } from './explore.js';
import { packageCallBehind } from './host.js';
import { tokenOf, valuesAt } from './tokens.js';

const MAX_DEPTH = 4;
const NAMES_TOKEN = /^(name|provide|token)$/;

/** What a package's function is given, apart from what it only injects. `isWhole` is false if a list may hold more. */
export function handedTo(
  run: DecoratorRun,
  args: readonly Value[],
): { classes: Obj[]; modules: Value[]; tokens: Value[]; isWhole: boolean } {
  const handed = { classes: [] as Obj[], modules: [] as Value[], tokens: [] as Value[], isWhole: true };
  const visit = (value: Value, depth: number, isListed: boolean): void => {
    if (isListed && value instanceof Unknown && !value.label && depth > 0)
      handed.isWhole &&= !!packageCallBehind(value);
    if (value instanceof Sym) handed.tokens.push(value);
    if (!(value instanceof Obj) || depth > MAX_DEPTH) return;
    const { items, props } = value;
    if (isCallable(value)) {
      if (value.classNode) handed.classes.push(value);
      else if (depth === 0 && args.some((other) => other instanceof Obj && other.items)) handed.isWhole = false;
    } else if (items) {
      for (const item of valuesAt(run, [value], '0.*')) visit(item, depth + 1, isListed);
    } else if (props.has('module')) {
      handed.modules.push(value);
    } else {
      for (const [key, cell] of props) {
        if (key === 'imports') handed.modules.push(...valuesAt(run, [cell.value], '0.*'));
        else if (typeof key === 'string' && NAMES_TOKEN.test(key) && typeof cell.value === 'string')
          handed.tokens.push(cell.value);
        else if (key !== 'inject')
          visit(
            glance(run, () => cell.value),
            depth + 1,
            false,
          );
      }
    }
  };
  for (const value of args) visit(value, 0, true);
  return handed;
}

/** The packages whose tokens an installed package can import. */
export function reachOf({ reader, node }: DecoratorRun, name: string): string[] | undefined {
  const { manifest } = (node && reader.modules.packages.installed(name, dirname(moduleOf(node).path))) ?? {};
  return (
    manifest && [name, ...['dependencies', 'peerDependencies'].flatMap((field) => Object.keys(manifest[field] ?? {}))]
  );
}

export function isSwitchedOn(run: Run, when: ModuleSpec['global'], args: readonly Value[]): boolean {
  if (typeof when !== 'string') return when === true;
  const [value] = valuesAt(run, args, when.replace('!', ''));
  return when.startsWith('!') ? value !== false : Boolean(value);
}

/** The providers through which a described module attaches enhancers to every handler. */
export function attachedWith(run: Run, { attaches = [] }: ModuleSpec, args: readonly Value[]): Provider[] {
  return attaches.flatMap(({ kind, class: label, if: when }) => {
    if (!isSwitchedOn(run, when ?? true, args)) return [];
    const isUnsure = !!when && valuesAt(run, args, when.replace('!', ''))[0] instanceof Unknown;
    const name = `APP_${kind.toUpperCase()}`;
    const enhancer = { kind, name: label.replace(/^.*#/, ''), classes: [label], ...(isUnsure && { isUnsure }) };
    return [{ token: { id: `=${name}`, name }, enhancer }];
  });
}

/** Where the routes of `RouterModule.register()` mount modules. */
export function mountsOf(run: DecoratorRun, routes: Value, above: string | undefined): NonNullable<Import['mounts']> {
  return valuesAt(run, [routes], '0.*').flatMap((route) => {
    if (!(route instanceof Obj) || isCallable(route)) return [{ module: tokenOf(run, route)?.id, path: above }];
    const [own, module] = [get(run, route, 'path'), get(run, route, 'module')];
    const path = typeof own === 'string' && above !== undefined ? `${above}/${own}` : undefined;
    const here = module === undefined ? [] : [{ module: tokenOf(run, module)?.id, path }];
    return [...here, ...mountsOf(run, get(run, route, 'children'), path)];
  });
}
