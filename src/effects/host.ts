import { dirname } from 'node:path';
import {
  callUnknown,
  type Env,
  evaluate,
  foreignValue,
  type Host,
  invoke,
  isCallable,
  isPrimitive,
  newFunction,
  newObject,
  Obj,
  Sym,
  unknown,
  Unknown,
  unknownExport,
  type Value,
} from '../interpreter/index.js';
import { isAboutDecorators, isHelper } from '../presets/format.js';
import { moduleOf } from '../symbols/modules.js';
import { type External, RUNTIME } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf, nameOf } from '../syntax/nodes.js';
import { Described } from './described.js';
import { applyDeclared } from './parts.js';
import type { DecoratorRun } from './run.js';
import { runtimeValue } from './runtime.js';
import { taggedUsage } from './usage-tag.js';
import { listedUsage } from './usage.js';

function foreign(run: DecoratorRun, external: External): Value {
  const { module, name, from } = external;
  if (module === RUNTIME && run.looks) run.looks.isParticular = run.looks.isEntangled = true;
  if (module === RUNTIME) return runtimeValue(run, external);
  const { catalog } = run.reader;
  const entry = catalog.entry(module, name);
  if (entry) {
    const { spec, source } = entry;
    if ('value' in spec) return spec.value;
    if (isHelper(spec) && !isAboutDecorators(spec)) return undefined;
    const description = { name, module, from, source, spec: isHelper(spec) ? {} : spec };
    return new Described(run, description, isHelper(spec) ? spec : undefined);
  }
  if (catalog.describes(module, name) === undefined) return undefined;
  // Only some of its properties are described.
  const { reason } = unknownExport(run, external);
  const owner = newFunction(run, (_run, self, args) => callUnknown(run, reason, [self, ...args]));
  owner.supplier = {
    cell: (key) =>
      typeof key === 'string' ? { value: foreignValue(run, { ...external, name: `${name}.${key}` }) } : undefined,
    keys: () => [],
  };
  return owner;
}

/** Class decorators can set up what a constructor needs. Described ones only record, so they are left out. */
function prepareClass(run: DecoratorRun, type: Obj, node: Ast.ClassLikeDeclaration, env: Env): void {
  if (type.standIn) return;
  for (const { expression } of decoratorsOf(node).reverse()) {
    const current = type.replacement ?? type;
    const result = run.load(() => {
      const decorator = evaluate(run, expression, env);
      if (!isCallable(decorator) || decorator instanceof Described) return undefined;
      const isStandard = run.reader.dialectOf(node).mode === 'standard';
      const context = newObject(run, {
        kind: 'class',
        name: nameOf(node),
        metadata: newObject(run),
        addInitializer: unknown('not-modelled', expression, 'addInitializer'),
      });
      return invoke(run, decorator, undefined, isStandard ? [current, context] : [current]);
    });
    if (result instanceof Obj && result !== type) type.replacement = result;
  }
}

/** What foreign values mean to decorators, and what of their work is recorded. */
export const decoratorHost: Host<DecoratorRun> = {
  foreign,
  prepareClass,
  exportsOf: ({ reader }, specifier) => reader.catalog.namesIn(specifier),
  watchesArguments: ({ parent }) => ts.isDecorator(parent),

  call(run, callee, args, proceed) {
    const usage = run.declared.get(callee);
    if (!usage) return proceed();
    const applied = applyDeclared(run, usage, args);
    const result = proceed();
    if (!applied && (result instanceof Unknown || isCallable(result))) run.declared.set(result, usage);
    return result;
  },

  defined(run, value, declarations) {
    if (isPrimitive(value)) return;
    const usage = declarations.map((node) => (ts.isClassLike(node) ? undefined : taggedUsage(node))).find(Boolean);
    if (usage) run.declared.set(value, usage);
  },

  imported(run, value, declarations, from) {
    const folderOf = (file: string): string | undefined => run.reader.modules.packages.around(dirname(file))?.folder;
    const isConstant = typeof value === 'string' || value instanceof Sym;
    if (isConstant && declarations.some((node) => folderOf(moduleOf(node).path) !== folderOf(from)))
      run.foreign.add(value);
  },

  returned(run, call, args, result) {
    const usage = isCallable(result) || result instanceof Unknown ? listedUsage(args, call) : undefined;
    if (usage) run.declared.set(result, usage);
  },

  instantiated(run, type) {
    if (!run.inArguments) run.author?.instantiated.push(type);
  },

  wrote(run, holder, key, cell, old) {
    if (run.looks && holder.standIn && holder.props.get(key) === cell) {
      run.looks.isEntangled = true;
      run.looks.addressed(key);
      run.inspect(key);
    }
    run.record(holder, key, cell, old);
  },

  inspected: ({ looks }, text) => looks?.inspected(text),

  entered({ looks }, code) {
    if (looks && looks.useAround(code) >= 0) looks.isParticular = true;
  },

  soughtMetadata({ looks }, key, member) {
    looks?.addressed(member);
    if (typeof key !== 'string' || !key.startsWith('design:')) looks?.touchedMetadata(key);
  },

  assigned(run, holder, key) {
    if (holder === run.probe?.metadata) run.author?.keyWrites.push({ store: 'context', key, node: run.here() });
  },

  definedMetadata(run, key, holder, member) {
    run.looks?.addressed(member);
    run.looks?.defined(key);
    const isOnSite =
      member === undefined && holder === (run.task.site.kind === 'class' ? run.probe?.type : run.probe?.fn);
    run.author?.keyWrites.push({ store: 'reflect', key, node: run.here(), isOnSite });
  },

  readEmitted(run, key, holder, member) {
    const [trace, node] = [run.author, run.node];
    const isOwn = trace?.applying && holder === run.probe?.given[0] && member === trace.site.member;
    if (isOwn && node && !moduleOf(node).isInstalled) trace.typeReads.push({ key, node });
  },

  appended(run, list, values) {
    const trace = run.author;
    if (trace?.applying) {
      trace.writes++;
      trace.accumulates ||= list.creator !== trace;
    }
    for (const value of values) run.publish(list, value);
  },

  reassigned(run, value) {
    if (run.author) run.published.push({ key: undefined, value, node: run.where() });
  },

  missed({ task }, holder, key) {
    // What kind of thing the declaration is, the probe shows for certain.
    const isCertain = holder?.standIn && (key === 'prototype' || key === task.site.member);
    if (!holder?.builtin && !holder?.creator && !isCertain) task.misses++;
  },

  escaped({ author: trace }, object, reason) {
    if (trace && object.creator === trace) trace.handedOut.add(object);
    if (trace?.applying && (object.standIn || (isCallable(object) && object.creator === trace)))
      trace.opaque ??= reason;
  },
};
