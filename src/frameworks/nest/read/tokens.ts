import type { Catalog } from '../../../effects/catalog.js';
import type { Reader } from '../../../effects/reader.js';
import type { DecoratorRun } from '../../../effects/run.js';
import {
  invoke,
  isPrimitive,
  newArray,
  Obj,
  type Run,
  showKey,
  Sym,
  Unknown,
  type Value,
} from '../../../interpreter/index.js';
import type { TokenTemplate } from '../../../presets/wiring.js';
import { idOf, nodesOf } from '../../../symbols/symbols.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import { heritageOf, nameOf } from '../../../syntax/nodes.js';
import { specOf } from './specs.js';
import type { Token } from '../facts.js';
import { propertyOf } from './explore.js';

const PLACEHOLDER = /\{([^{}=]+)(?:=([^{}]*))?\}/g;
const sources = new WeakMap<Catalog, Map<string, string>>();

/** The export of a package that a value is. */
export function exportOf(value: Value): string | undefined {
  return value instanceof Unknown && value.label && value.label.indexOf('#') > 0 ? value.label : undefined;
}

/** What `forwardRef(() => X)` refers to, or else the value itself. */
export function forwarded(run: Run, value: Value): Value {
  const making = value instanceof Unknown ? value.madeBy : undefined;
  return making?.callee.label === '@nestjs/common#forwardRef' ? invoke(run, making.args[0], undefined, []) : value;
}

/** The first described module that lists a template. */
function sourceOf({ catalog }: Reader, template: string): string | undefined {
  let known = sources.get(catalog);
  if (!known) {
    sources.set(catalog, (known = new Map()));
    for (const { name, spec } of catalog.all().reverse())
      for (const each of ('module' in spec && spec.module.provides) || [])
        known.set(each.replace(PLACEHOLDER, '{}'), name.includes('.') ? `${name}()` : name);
  }
  return known.get(template.replace(PLACEHOLDER, '{}'));
}

function named(reader: Reader, id: string): Token {
  const source = sourceOf(reader, id.replace(/^=/, ''));
  const [home, name = ''] = id.split('#');
  return { id, ...(id.startsWith('=') ? { name: `'${id.slice(1)}'` } : { name, home }), ...(source && { source }) };
}

/** An export of a package, under the name that its other names lead to. */
function exportToken(reader: Reader, label: string): Token {
  const spec = specOf({ reader }, label);
  const [same = label] = spec && 'token' in spec ? spec.token : [];
  return named(reader, same.includes('#') ? same : `=${same}`);
}

export function classToken(reader: Reader, node: Ast.ClassLikeDeclaration): Token {
  const token = { id: idOf(node), name: nameOf(node) ?? 'a class' };
  const seen = new Set([node]);
  for (const type of seen) {
    const [written] = heritageOf(type, 'extends');
    const base = written && reader.symbols.resolve(written);
    // A package may find a subclass of its own class by itself, as an ORM finds an entity's repository.
    if (base?.kind === 'external') {
      const kin = `extends ${exportToken(reader, `${base.module}#${base.name}`).id}`;
      return { ...token, kin, ...(type !== node && { isOwn: true }) };
    }
    for (const next of nodesOf(base).filter(ts.isClassLike)) seen.add(next);
  }
  return { ...token, isOwn: true };
}

export function tokenOf(run: DecoratorRun, given: Value): Token | undefined {
  const value = forwarded(run, given);
  const label = exportOf(value);
  if (label) return exportToken(run.reader, label);
  if (value instanceof Unknown) {
    const spec = specOf(run, exportOf(value.madeBy?.callee));
    return spec && 'token' in spec ? chosenToken(run, spec.token, value.madeBy?.args ?? [])?.[0] : undefined;
  }
  if (value instanceof Obj)
    return value.classNode && value.construct ? classToken(run.reader, value.classNode) : undefined;
  if (value instanceof Sym)
    return { id: value.id, name: showKey(value), ...(!value.id.startsWith('Symbol.') && { isOwn: true }) };
  return value === undefined || value === null ? undefined : named(run.reader, `=${String(value)}`);
}

function isRecord(value: Value): boolean {
  return value instanceof Obj && !value.open && value.props.size > 0;
}

/** The values at a path of some arguments. A gap in a list is one more that is unknown. */
export function valuesAt(run: Run, args: readonly Value[], path: string): Value[] {
  const elements = (list: Value): Value[] => {
    if (!(list instanceof Obj && list.items)) return isPrimitive(list) || isRecord(list) ? [] : [run.unknownBy(list)];
    return list.open ? [...list.items, run.unknownBy(list)] : list.items;
  };
  return path
    .split('.')
    .reduce<Value[]>(
      (values, key) => values.flatMap((value) => (key === '*' ? elements(value) : [propertyOf(run, value, key)])),
      [newArray(run, [...args])],
    );
}

/** The tokens that a template stands for: none if an argument is left out, and `undefined` for one that is not known. */
export function filledTokens(
  run: DecoratorRun,
  template: TokenTemplate,
  args: readonly Value[],
): (Token | undefined)[] {
  const holes = [...template.matchAll(PLACEHOLDER)];
  if (holes.length === 0) return [named(run.reader, template.includes('#') ? template : `=${template}`)];
  const known = new Map<string, Value[]>();
  const at = (path: string): Value[] => known.get(path) ?? known.set(path, valuesAt(run, args, path)).get(path) ?? [];
  const given = (path: string): Value[] => at(path).filter((value) => value !== undefined);
  if (holes[0]?.[0] === template) return given(holes[0][1] ?? '').map((value) => tokenOf(run, value));
  const count = Math.max(...holes.map(([, path = '']) => (path.includes('*') ? at(path).length : 0)));
  const source = sourceOf(run.reader, template);
  return Array.from({ length: template.includes('*') ? count : 1 }).flatMap((_none, index) => {
    const pick = (path: string): Value => at(path)[path.includes('*') ? index : 0];
    const state = { isKnown: true, isOwn: false };
    const fill = (part: string): string | undefined => {
      let isGiven = true;
      const text = part.replace(PLACEHOLDER, (_hole, path: string, fallback?: string) => {
        const owner = path.endsWith('.name') ? pick(path.slice(0, -5)) : undefined;
        const value = typeof owner === 'string' ? owner : pick(path);
        state.isOwn ||= owner instanceof Obj && owner.classNode !== undefined;
        state.isKnown &&= isPrimitive(value);
        if (value !== undefined && value !== 'default') return String(value);
        isGiven &&= fallback !== undefined;
        return fallback ?? '';
      });
      return isGiven ? text : undefined;
    };
    const text = fill(template.replace(/\[(.*?)\]/g, (_part, inner: string) => fill(inner) ?? ''));
    if (text === undefined) return [];
    return [
      state.isKnown
        ? { id: `=${text}`, name: `'${text}'`, ...(state.isOwn && { isOwn: true as const }), ...(source && { source }) }
        : undefined,
    ];
  });
}

/** What the first template whose arguments are given stands for. Nothing if there is none. */
export function chosenToken(
  run: DecoratorRun,
  templates: readonly TokenTemplate[],
  args: readonly Value[],
): [Token | undefined] | undefined {
  for (const template of templates) {
    const tokens = filledTokens(run, template, args);
    if (tokens.length > 0) return [tokens[0]];
  }
  return undefined;
}
