import { isAbsolute } from 'node:path';
import { isPrimitive, metadataOf, newFunction, Obj, Sym, unknown, type Value } from '../interpreter/index.js';
import type { Write } from '../presets/format.js';
import { RUNTIME } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { Arguments } from './arguments.js';
import { type Circumstances, holds, placementsOf } from './conditions.js';
import { keyId } from './constants.js';
import { type Description, descriptionOf, type Part } from './description.js';
import type { DecoratorRun } from './run.js';
import { runtimeUsage, type Usage } from './usage.js';

const PLACEHOLDER = /\{([^{}=]+)(?:=([^{}]*))?\}/g;

/** A template's value. One that is a single placeholder stands for the argument itself. */
function fill(template: string, args: Arguments, made: Value): Value {
  const valueOf = (path: string, fallback?: string): Value => (path === 'made' ? made : (args.at(path) ?? fallback));
  const [only] = [...template.matchAll(PLACEHOLDER)];
  if (!only) return template;
  if (only[0] === template) return valueOf(only[1] ?? '', only[2]);
  let isWhole = true;
  const text = template.replace(PLACEHOLDER, (_match, path: string, fallback?: string) => {
    const value = valueOf(path, fallback);
    const id = isPrimitive(value) && value !== undefined ? String(value) : keyId(value);
    isWhole &&= id !== undefined;
    return id ?? '';
  });
  return isWhole ? text : undefined;
}

/** The object and the member under which a write is kept. */
function holderOf(run: DecoratorRun, write: Write, own: boolean, [target, key, detail]: Value[]): [Value, Value] {
  const { probe } = run;
  const { site } = run.task;
  if (own && probe) {
    if (site.kind === 'class') return [write.slot === undefined ? target : probe.type, undefined];
    if (write.on === 'function' && site.kind === 'method')
      return [detail instanceof Obj ? detail.props.get('value')?.value : probe.fn, undefined];
    return [
      probe.holder,
      site.index === undefined || write.on === 'member' ? site.member : `${site.member}#${site.index}`,
    ];
  }
  if (write.on === 'function' && detail instanceof Obj) return [detail.props.get('value')?.value, undefined];
  return [target, typeof detail === 'number' && write.on !== 'member' ? `${String(key)}#${detail}` : key];
}

function singleUse({ id, module, name, made }: Description): Write {
  const write: Write = {
    slot: `single ${(id ?? keyId(made) ?? module + name).replace(/[{}]/g, '')}`,
    what: 'use',
    wins: 'unknown',
  };
  return module === RUNTIME
    ? { ...write, repeat: 'throw', collision: 'it throws when the class is defined' }
    : { ...write, collision: 'it breaks its declared usage, which allows one' };
}

function record(
  run: DecoratorRun,
  part: Part,
  given: Value[],
  circumstances: Circumstances,
  node: Ast.Node | undefined,
): void {
  const { spec, made, madeAt, own, direct } = part;
  const { args } = circumstances;
  for (const write of [...(spec.allowMultiple === false ? [singleUse(part)] : []), ...(spec.writes ?? [])]) {
    const isUsersKey = write.metadata !== undefined && (write.metadata.includes('{') || isAbsolute(part.module));
    if (!isUsersKey) run.looks?.described(write, run.task.site);
    if ((run.alone && direct && !isUsersKey) || !holds(write.when, circumstances)) continue;
    let key = fill(write.metadata ?? write.slot ?? '', args, made);
    if (write.metadata === undefined) {
      const id = keyId(key);
      key = id && run.intern(`slot ${id}`, () => new Sym(`slot ${id}`, write.what));
    }
    const [holder, member] = holderOf(run, write, own, given);
    if (key === undefined || !(holder instanceof Obj)) continue;
    if (isUsersKey) run.looks?.described(write, run.task.site, key);
    if (isUsersKey)
      run.task.keyWrites.push({
        store: 'reflect',
        key,
        node: made === undefined ? node : madeAt,
        isOnSite: own && write.on === 'function',
      });
    const value =
      write.value === undefined || (run.alone && node && ts.isDecorator(node.parent))
        ? unknown('run-time', node)
        : args.at(write.value);
    // An option that a package sets for its users is theirs to override.
    const isDefault = write.slot !== undefined && part.called && !node;
    const yields = isDefault || (write.yields !== undefined && holds(write.yields, circumstances) !== false);
    if (holder.builtin) continue;
    const [table, cell] = [metadataOf(holder, member), { value }];
    run.record(holder, key, cell, table.get(key), { write, part, args, yields });
    table.set(key, cell);
  }
}

/** Applies a description. `given` is what the decorator is called with, and `call` is the call of its factory. */
export function applyPart(
  run: DecoratorRun,
  description: Description,
  given: Value[],
  call?: { args: Arguments; node?: Ast.Node },
): void {
  const { task: trace, probe, reader } = run;
  const { spec, module, from, name } = description;
  const [target] = given;
  if (module === RUNTIME && name === 'AttributeUsage' && target instanceof Obj && target.classNode && run.loading) {
    run.declared.set(target, runtimeUsage(target.classNode, call?.args.all() ?? []));
  }
  if (!probe || !run.author?.applying) return;
  const circumstances: Circumstances = {
    reader,
    module,
    from,
    site: trace.site,
    args: call?.args ?? new Arguments(run, []),
  };
  const own = probe.isOwn(given);
  if (run.looks && !own) run.looks.isEntangled = run.looks.isParticular = true;
  const part: Part = {
    ...description,
    own,
    called: call !== undefined,
    call: call?.node,
    args: call?.node && ts.isDecorator(call.node.parent) ? undefined : call?.args,
    direct: descriptionOf(trace.decorator) !== undefined,
    placements: own ? placementsOf(spec, circumstances) : [],
    requires: own ? (spec.requires ?? []).filter(({ when }) => holds(when, circumstances)) : [],
  };
  trace.parts.push(part);
  record(run, part, given, circumstances, call?.node);
  if (own && spec.replaces === 'drops-metadata') probe.replace(newFunction(run, () => run.unknown('no-code', name)));
}

/** Applies the usage that an author declared, if the call is an application. */
export function applyDeclared(run: DecoratorRun, usage: Usage, given: Value[]): boolean {
  if (!run.author?.applying || !run.probe?.isAddressed(given)) return false;
  const { id, name, targets, allowMultiple } = usage;
  if (run.task.parts.some((part) => part.id === id)) return true;
  applyPart(
    run,
    { id, name, module: '', from: '', source: 'declared', spec: { targets, allowMultiple }, usage },
    given,
  );
  return true;
}
