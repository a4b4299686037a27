import {
  type Cell,
  get,
  invoke,
  isPrimitive,
  newArray,
  newFunction,
  newObject,
  Obj,
  ownCell,
  ownKeys,
  type Run,
  type Value,
} from '../../../interpreter/index.js';

interface Choices {
  token: Value;
  method: Value;
  extras?: Value;
  transform?: Value;
}

function definitionOf(
  run: Run,
  { token, extras, transform }: Choices,
  module: Value,
  options: Value,
  isAsync: boolean,
): Value {
  const option = (name: string): Value => (isAsync && !isPrimitive(options) ? get(run, options, name) : undefined);
  const listed = (name: string): Value[] => {
    const list = option(name);
    if (list instanceof Obj && list.items && !list.open) return list.items;
    return list === undefined ? [] : [run.unknownBy(list)];
  };
  const [useClass, useFactory] = [option('useClass'), option('useFactory')];
  const provider = newObject(run, {
    provide: token,
    ...(useFactory ? { useFactory, inject: option('inject') } : { useValue: null }),
  });
  const providers = [provider, ...(useClass ? [useClass] : []), ...listed('provideInjectionTokensFrom')];
  const definition = newObject(run, {
    module,
    imports: newArray(run, listed('imports')),
    providers: newArray(run, providers),
  });
  if (transform === undefined) return definition;
  const given = newObject(run);
  for (const key of extras instanceof Obj ? ownKeys(extras) : []) {
    const value = isPrimitive(options) ? undefined : get(run, options, key);
    given.props.set(key, { value: value ?? get(run, extras, key) });
  }
  for (const key of options instanceof Obj ? ownKeys(options) : [])
    if (!given.props.has(key)) given.props.set(key, ownCell(options as Obj, key) as Cell);
  return invoke(run, transform, undefined, [definition, given]);
}

function build(run: Run, choices: Choices): Value {
  const { method, token } = choices;
  if (typeof method !== 'string') return run.unknownBy(method);
  const type = newFunction(run, () => undefined);
  for (const isAsync of [false, true]) {
    const define = newFunction(run, (_run, self, [options]) => definitionOf(run, choices, self, options, isAsync));
    type.props.set(isAsync ? `${method}Async` : method, { value: define });
  }
  type.props.set('prototype', { value: newObject(run) });
  return newObject(run, { ConfigurableModuleClass: type, MODULE_OPTIONS_TOKEN: token });
}

function builder(run: Run, choices: Choices): Obj {
  const step = (change: (args: Value[]) => Partial<Choices>): Obj =>
    newFunction(run, (_run, _self, args) => builder(run, { ...choices, ...change(args) }));
  return newObject(run, {
    setExtras: step(([extras, transform]) => ({ extras, transform })),
    setClassMethodName: step(([method]) => ({ method })),
    setFactoryMethodName: step(() => ({})),
    build: newFunction(run, () => build(run, choices)),
  });
}

/** Nest's `ConfigurableModuleBuilder`. */
export function builderClass(run: Run): Obj {
  const type = newFunction(run);
  type.construct = (_run, [options]) => {
    const given = isPrimitive(options) ? undefined : get(run, options, 'optionsInjectionToken');
    return builder(run, { token: given ?? run.symbol('MODULE_OPTIONS_TOKEN'), method: 'register' });
  };
  return type;
}
