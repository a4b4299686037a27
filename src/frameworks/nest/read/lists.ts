import type { DecoratorRun } from '../../../effects/run.js';
import {
  chainOf,
  get,
  isCallable,
  isPrimitive,
  Obj,
  ownCell,
  reasonOf,
  Unknown,
  type Value,
} from '../../../interpreter/index.js';
import type { Project } from '../../../model/project/project.js';
import { idOf } from '../../../symbols/symbols.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import { decoratorsOf, nameOf, textOf, unwrap } from '../../../syntax/nodes.js';
import type { At, Gap, Import, ListName, Lists, Token } from '../facts.js';
import { briefAt } from './briefs.js';
import { atOf, distinct, explore, propertyOf, valueAt } from './explore.js';
import { packageCallBehind } from './host.js';
import { attachedWith, handedTo, isSwitchedOn, mountsOf, reachOf } from './packages.js';
import { injectedBy, providerOf, unfedIn } from './providers.js';
import { specOf } from './specs.js';
import { exportOf, filledTokens, forwarded, tokenOf, valuesAt } from './tokens.js';

export const LIST_NAMES: readonly ListName[] = ['imports', 'providers', 'controllers', 'exports'];
const MAX_NESTING = 8;
const EXTRA_PROVIDERS = ['extraProviders', 'providers', 'provideInjectionTokensFrom'];

/** Collects a module's lists from values on one path. */
export class ListReader {
  readonly lists: Lists = {};

  constructor(
    private readonly run: DecoratorRun,
    /** The written element that the values come from. */
    private readonly node?: Ast.Node,
    private readonly depth = 0,
  ) {}

  /** Reads all lists of a module's metadata. */
  metadata(value: Value): Lists {
    for (const name of LIST_NAMES) this.list(name, propertyOf(this.run, value, name));
    return this.lists;
  }

  list(name: ListName, value: Value): Lists {
    if (value === undefined || value === null) return this.lists;
    this.lists[name] ??= [];
    if (!(value instanceof Obj && value.items)) return this.item(name, value);
    for (const item of value.items) this.item(name, item);
    if (value.open && !value.items.some((item) => item instanceof Unknown)) this.gap(name, 'any');
    return this.lists;
  }

  item(name: ListName, value: Value): Lists {
    // Nest refuses these, so a running program takes another path.
    if (isPrimitive(value) && (name !== 'exports' || !value)) return this.lists;
    if (name === 'imports') this.import(value);
    else if (name === 'providers') this.provider(value);
    else {
      const isRecord = value instanceof Obj && !isCallable(value);
      const named = isRecord ? (ownCell(value, 'provide') ?? ownCell(value, 'module'))?.value : value;
      const module = name === 'exports' && packageCallBehind(value) ? this.moduleOf(value) : undefined;
      const token =
        tokenOf(this.run, named) ??
        (module && !module.undescribed ? { id: module.module, name: module.name } : undefined);
      if (token) (this.lists[name] ??= []).push({ token, at: this.at });
      else this.gap(name, 'any');
    }
    return this.lists;
  }

  private get at(): At | undefined {
    return this.node && atOf(this.node);
  }

  private gap(name: ListName, gap: Gap): void {
    const gaps = (this.lists.gaps ??= {});
    if (gaps[name] !== 'any') gaps[name] = gap;
  }

  private inner(): ListReader {
    return new ListReader(this.run, this.node, this.depth + 1);
  }

  private provider(value: Value): void {
    const { run } = this;
    const provider = providerOf(run, value, this.node);
    if (provider) return void (this.lists.providers ??= []).push(provider);
    const making = packageCallBehind(value instanceof Obj && !isCallable(value) ? get(run, value, 'provide') : value);
    const handed = making && handedTo(run, making.args);
    this.gap('providers', handed?.isWhole ? 'package' : 'any');
    if (handed) this.mayProvide([...handed.classes, ...handed.tokens]);
  }

  private mayProvide(values: readonly Value[]): Token[] {
    const tokens = values.flatMap((value) => tokenOf(this.run, value) ?? []);
    (this.lists.providers ??= []).push(...tokens.map((token) => ({ token })));
    return tokens;
  }

  private import(given: Value, more: Partial<Import> = {}): void {
    const value = forwarded(this.run, given);
    const found = this.depth < MAX_NESTING ? this.moduleOf(value) : undefined;
    if (!found) return this.gap('imports', 'any');
    (this.lists.imports ??= []).push({ ...found, ...(value !== given && { isForward: true }), ...more, at: this.at });
  }

  private moduleOf(value: Value): Import | undefined {
    const { run } = this;
    if (isCallable(value)) {
      const { classNode } = value;
      if (!classNode) return undefined;
      const isPlain =
        decoratorsOf(classNode).length === 0 &&
        !(chainOf(value).end instanceof Unknown) &&
        chainOf(value).links.every((link) => link === value || !link.classNode);
      return { module: idOf(classNode), name: nameOf(classNode) ?? 'a module', ...(isPlain && { isPlain }) };
    }
    const label = exportOf(value);
    if (label) return this.packaged(label, []);
    const making = packageCallBehind(value);
    const isGlobal = value instanceof Obj && !!ownCell(value, 'global')?.value;
    if (making && !(value instanceof Obj && isCallable(ownCell(value, 'module')?.value))) {
      const found = this.packaged(making.callee.label ?? '', making.args);
      // A record that adds to a package's lists is not followed further.
      const isExtended = value instanceof Obj && LIST_NAMES.some((name) => value.props.has(name));
      return found && !isExtended ? { ...found, ...(isGlobal && { isGlobal }) } : undefined;
    }
    const base = value instanceof Obj ? this.moduleOf(get(run, value, 'module')) : undefined;
    if (!base) return undefined;
    const dynamic = mergeLists([base.dynamic ?? {}, this.inner().metadata(value)]);
    return { ...base, dynamic, ...((isGlobal || !!reasonOf(value)) && { isGlobal: true }) };
  }

  /** A module of a package, as lists of what it is known or able to provide. */
  private packaged(label: string, args: readonly Value[]): Import | undefined {
    const { run } = this;
    const [home = '', path = ''] = label.split('#');
    const name = path.replace(/\.\w+$/, '');
    const [spec, inner] = [specOf(run, label), this.inner()];
    const found: Import = { module: `${home}#${name}`, name, isPlain: true, dynamic: inner.lists };
    const exported = (tokens: Token[]): void =>
      void (inner.lists.exports ??= []).push(...tokens.map((token) => ({ token })));
    if (!spec || !('module' in spec)) {
      const { classes, modules, tokens, isWhole } = handedTo(run, args);
      exported(inner.mayProvide([...classes, ...tokens]));
      for (const module of modules) inner.import(module, { isHanded: true });
      for (const type of classes) inner.import(type, { isHanded: true });
      return isWhole ? { ...found, isGlobal: true, undescribed: { reach: reachOf(run, home) } } : undefined;
    }
    const tokens = (spec.module.provides ?? []).flatMap((template) => filledTokens(run, template, args));
    const known = tokens.filter((token) => token !== undefined);
    inner.lists.providers = [...known.map((token) => ({ token })), ...attachedWith(run, spec.module, args)];
    exported(known);
    if (known.length < tokens.length) inner.lists.gaps = { providers: 'package', exports: 'package' };
    const given = (paths: string | string[] = []): Value[] => [paths].flat().flatMap((at) => valuesAt(run, args, at));
    for (const options of given(spec.module.options)) inner.options(name, options);
    for (const module of given(spec.module.forwards)) {
      inner.import(module);
      exported((inner.lists.imports ?? []).map(({ module: id, name }) => ({ id, name })));
    }
    const mounts = label === '@nestjs/core#RouterModule.register' ? mountsOf(run, args[0], '') : undefined;
    return { ...found, mounts, ...(isSwitchedOn(run, spec.module.global, args) && { isGlobal: true }) };
  }

  /** The options of a method such as `forRootAsync`. */
  private options(owner: string, options: Value): void {
    const { run } = this;
    const [imports, type, factory, inject] = ['imports', 'useClass', 'useFactory', 'inject'].map((key) =>
      propertyOf(run, options, key),
    );
    if (options instanceof Unknown && packageCallBehind(options)) return;
    this.list('imports', imports);
    for (const key of EXTRA_PROVIDERS) this.list('providers', propertyOf(run, options, key));
    if (isCallable(type)) this.item('providers', type);
    if (!isCallable(factory) || type !== undefined) return;
    const token = { id: `=options of ${owner}`, name: `the options of ${owner}` };
    (this.lists.providers ??= []).push({
      token,
      needs: injectedBy(run, inject, this.at),
      unfed: unfedIn(factory, inject),
      at: this.at,
    });
  }
}

/** All that any of them lists. */
export function mergeLists(all: readonly Lists[]): Lists {
  const merged: Lists = {};
  for (const name of LIST_NAMES) {
    const lists = all.flatMap((each): unknown[][] => (each[name] ? [each[name]] : []));
    if (lists.length > 0) Object.assign(merged, { [name]: distinct(lists.flat()) });
    const gaps = all.flatMap((each) => each.gaps?.[name] ?? []);
    if (gaps.length > 0) (merged.gaps ??= {})[name] = gaps.includes('any') ? 'any' : 'package';
  }
  return merged;
}

/** The lists of several paths. What some path lacks is unsure. */
export function mergePaths(paths: readonly Lists[]): Lists {
  const merged = mergeLists(paths);
  for (const name of paths.length > 1 ? (['imports', 'providers', 'controllers'] as const) : []) {
    const texts = paths.map((path) => new Set(path[name]?.map((item) => JSON.stringify(item))));
    for (const item of merged[name] ?? [])
      if (!texts.every((all) => all.has(JSON.stringify(item)))) item.isUnsure = true;
  }
  return merged;
}

export function unread(...names: readonly ListName[]): Lists {
  return { gaps: Object.fromEntries(names.map((name) => [name, 'any'])) };
}

/** One element of a list, over all its paths. */
export function listsOfElement(project: Project, name: ListName, node: Ast.Expression): Lists {
  const brief = briefAt(project, node);
  if (brief) {
    const items = {
      imports: brief.entry,
      providers: brief.provider,
      controllers: { token: brief.token },
      exports: { token: brief.token },
    };
    return { [name]: [{ ...items[name], at: atOf(node) }] };
  }
  const paths = explore(project, (run) => {
    const reader = new ListReader(run, node);
    return ts.isSpreadElement(node)
      ? reader.list(name, valueAt(run, node.expression))
      : reader.item(name, valueAt(run, node));
  });
  return paths ? mergePaths(paths) : unread(name);
}

/** A module's metadata. What is written out is read piece by piece, so that one unknown piece hides no other. */
export function listsAt(project: Project, written: Ast.Expression | undefined): Lists {
  const node = written && unwrap(written);
  if (!node) return {};
  const properties = ts.isObjectLiteralExpression(node) ? node.properties : undefined;
  if (
    !properties?.every((property) => ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property))
  ) {
    const paths = explore(project, (run) => new ListReader(run, node).metadata(valueAt(run, node)));
    return paths ? mergePaths(paths) : unread(...LIST_NAMES);
  }
  return mergeLists(
    properties.flatMap((property): Lists[] => {
      const name = LIST_NAMES.find((each) => each === textOf(property.name));
      const list = unwrap(ts.isPropertyAssignment(property) ? property.initializer : (property.name as Ast.Identifier));
      if (!name) return [];
      if (ts.isArrayLiteralExpression(list))
        return [{ [name]: [] }, ...list.elements.map((element) => listsOfElement(project, name, element))];
      const paths = explore(project, (run) => new ListReader(run, list).list(name, valueAt(run, list)));
      return [paths ? mergePaths(paths) : unread(name)];
    }),
  );
}
