import { type Binding, lookUp } from '../symbols/scopes.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isFunction, textOf } from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';
import { globalValue } from './builtins/index.js';
import { closureOf } from './calls.js';
import { evaluate, keyOf } from './expressions.js';
import { elementsOf, get, newArray, newObject, spreadInto } from './objects.js';
import type { Run } from './run.js';
import { staticValue } from './statics.js';
import { type Key, type Obj, Unknown, type Value } from './values.js';

/** One call of a function. */
export interface Frame {
  self: Value;
  args: Value[];
  /** The object whose prototype `super` means. */
  home?: Obj;
  newTarget?: Obj;
  callSuper?: (args: Value[]) => void;
}

/** The variables of one call, or of one turn of a loop. */
export class Env {
  readonly values = new Map<Binding, Value>();

  constructor(
    readonly parent?: Env,
    readonly node?: Ast.Node,
    readonly frame: Frame | undefined = parent?.frame,
  ) {}
}

const bindings = new Notes<Ast.Identifier, Binding | null>();
const functions = new Notes<Binding, Ast.Node | null>();

export function bindingOf(name: Ast.Identifier): Binding | undefined {
  return bindings.ensure(name, () => lookUp(name.text, name) ?? null) ?? undefined;
}

/** The call in progress that a binding lives in. Without one, the binding is treated like a module's. */
function homeOf(binding: Binding, env: Env | undefined): Env | undefined {
  const owner = functions.ensure(binding, () => ts.findAncestor(binding.scope, isFunction) ?? null);
  while (env && !env.values.has(binding) && env.node !== owner) env = env.parent;
  return env;
}

export function readVariable(run: Run, name: Ast.Identifier, env: Env): Value {
  const binding = bindingOf(name);
  if (!binding)
    return name.text === 'arguments' ? newArray(run, [...(env.frame?.args ?? [])]) : globalValue(run, name.text);
  const home = homeOf(binding, env);
  if (!home) return staticValue(run, binding);
  if (!home.values.has(binding)) {
    const hoisted = binding.declarations.findLast(isFunction);
    if (hoisted) home.values.set(binding, closureOf(run, hoisted, home));
    else if (!binding.declarations.every(ts.isVariableDeclaration)) return run.unknown('not-modelled', name.text);
  }
  return home.values.get(binding);
}

export function writeVariable(run: Run, name: Ast.Identifier, value: Value, env: Env, declaring = false): void {
  const binding = bindingOf(name);
  if (!binding) return;
  const isBlockScoped = declaring && !isFunction(binding.scope) && env.node !== undefined;
  const home = isBlockScoped && !ts.isSourceFile(binding.scope) ? env : homeOf(binding, env);
  if (home) return void home.values.set(binding, value);
  if (!declaring) {
    staticValue(run, binding);
    run.host.reassigned?.(run, value);
  }
  run.statics.set(binding, value);
}

/** Gives a name, or the names of a pattern, their values. */
export function declare(run: Run, name: Ast.BindingName, value: Value, env: Env): void {
  if (ts.isIdentifier(name)) return writeVariable(run, name, value, env, true);
  const bind = (element: Ast.BindingElement, given: Value): void => {
    declare(
      run,
      element.name,
      given === undefined && element.initializer ? evaluate(run, element.initializer, env) : given,
      env,
    );
  };
  if (ts.isArrayBindingPattern(name)) {
    const { items, open } = elementsOf(run, value);
    name.elements.forEach((element, index) => {
      if (!ts.isBindingElement(element)) return;
      if (element.dotDotDotToken) bind(element, newArray(run, items.slice(index), open));
      else if (value instanceof Unknown) bind(element, value.derive(String(index)));
      else bind(element, open ? run.unknownFor(open) : items[index]);
    });
    return;
  }
  const taken: Key[] = [];
  for (const element of name.elements) {
    if (element.dotDotDotToken) {
      const rest = newObject(run);
      spreadInto(run, rest, value);
      for (const key of taken) rest.props.delete(key);
      bind(element, rest);
    } else {
      const key = element.propertyName ? keyOf(run, element.propertyName, env) : (textOf(element.name) ?? '');
      taken.push(key);
      run.node = element;
      bind(element, get(run, value, key));
    }
  }
}
