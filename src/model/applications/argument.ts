import { descriptionOf } from '../../effects/description.js';
import type { Reader } from '../../effects/reader.js';
import { readAll, type Reading, readOn } from '../../effects/readings.js';
import { classOfInstance } from '../../effects/stored.js';
import {
  Env,
  get,
  invoke,
  isCallable,
  isPrimitive,
  newArray,
  Obj,
  ownCell,
  ownKeys,
  type Primitive,
  reasonOf,
  type Run,
  Sym,
  Unknown,
  type Value,
} from '../../interpreter/index.js';
import type { ArgumentPath } from '../../presets/format.js';
import { moduleOf } from '../../symbols/modules.js';
import { idOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { type FunctionNode, isFunction, resultsOf, textOf, unwrap } from '../../syntax/nodes.js';
import { Arguments } from '../../effects/arguments.js';
import type { Answer } from '../types/parameter-types.js';
import { type Literal, literalAt } from './literals.js';

const PARAMETER = '@';

/** The part of an expression that a key picks, if it is written out. */
function writtenAt(node: Ast.Node | undefined, key: string): Ast.Node | undefined {
  if (!node) return undefined;
  const inner = ts.isExpression(node) ? unwrap(node) : undefined;
  if (inner && ts.isArrayLiteralExpression(inner))
    return inner.elements.some(ts.isSpreadElement) ? undefined : inner.elements[Number(key)];
  const properties = inner && ts.isObjectLiteralExpression(inner) ? inner.properties : [];
  const property = properties.findLast(({ name }) => textOf(name) === key);
  return property && ts.isPropertyAssignment(property) ? property.initializer : property;
}

function pick(reading: Reading, keys: readonly string[]): Reading {
  return readOn(reading, (run, whole) =>
    keys.reduce<Value>((value, key) => (isPrimitive(value) ? undefined : get(run, value, key)), whole),
  );
}

/**
 * A value that a decorator or a call is given. It is evaluated on first need, on every path. A question that the paths
 * answer differently, or that an unknown value leaves open, has no answer.
 */
export class Argument {
  private known?: Reading[];

  constructor(
    /** Evaluates a part of it, and as little else as it can. */
    private readonly read: (keys: readonly string[]) => Reading[],
    /** Where it is written out, if it is. */
    readonly node?: Ast.Node,
    readonly literal?: Literal,
    private readonly childAt?: (key: string) => Ast.Node | undefined,
  ) {}

  static of(readings: Reading[], node?: Ast.Node): Argument {
    return new Argument((keys) => (keys.length > 0 ? readings.map((reading) => pick(reading, keys)) : readings), node);
  }

  /** The arguments of a call. Nothing is read of them as a whole: pick one with `at`. */
  static ofCall(reader: Reader, call: Ast.CallExpression | undefined): Argument {
    const read = (keys: readonly string[]): Reading[] =>
      readAll(reader, (run) => {
        const args = call ? new Arguments(run, undefined, { node: call, env: new Env() }) : new Arguments(run, []);
        return keys.length > 0 ? args.at(keys.join('.')) : newArray(run, args.all());
      });
    const isPlain = !call?.arguments.some(ts.isSpreadElement);
    const literal: Literal | undefined =
      isPlain && !reader.modules.isThorough ? { kind: 'arguments', node: call } : undefined;
    return new Argument(read, call, literal, (key) => (isPlain ? call?.arguments[Number(key)] : undefined));
  }

  /** The arguments of a call inside another decorator, as each path made it. */
  static ofPaths(paths: Arguments[]): Argument {
    return new Argument((keys) =>
      paths.map((args) =>
        readOn({ run: args.run, value: undefined }, (run) =>
          keys.length > 0 ? args.at(keys.join('.')) : newArray(run, args.all()),
        ),
      ),
    );
  }

  get readings(): Reading[] {
    return (this.known ??= this.read([]));
  }

  /** A property or an element, by a path such as `0.type`. */
  at(path: ArgumentPath): Argument {
    const steps = path.split('.');
    let { node, literal, childAt } = this;
    for (const key of steps) {
      node = childAt ? childAt(key) : writtenAt(node, key);
      literal = literalAt(literal, key);
      childAt = undefined;
    }
    return new Argument((keys) => this.read([...steps, ...keys]), node, literal);
  }

  /** One for each path. */
  get alternatives(): Argument[] {
    return this.readings.map((reading) => Argument.of([reading], this.node));
  }

  /** What it is. A class and a function are told apart, and so are `null` and `undefined`, which is also absence. */
  get kind():
    | 'string'
    | 'number'
    | 'boolean'
    | 'null'
    | 'undefined'
    | 'symbol'
    | 'array'
    | 'class'
    | 'function'
    | 'object'
    | undefined {
    if (this.literal) return this.literal.kind === 'arguments' ? 'array' : this.literal.kind;
    return this.agreed((value) => {
      if (value === null) return 'null';
      if (isPrimitive(value)) return typeof value as 'string';
      if (!(value instanceof Obj)) return value instanceof Sym ? 'symbol' : undefined;
      const { items, classNode, builtin } = value;
      if (!isCallable(value)) return items ? 'array' : 'object';
      return (classNode ?? builtin) ? 'class' : 'function';
    });
  }

  /** It is neither `undefined` nor `null`. An export of a package is taken to exist. */
  get isPresent(): Answer {
    if (this.isCompound) return true;
    return this.agreed((value) =>
      value instanceof Unknown ? value.truthy || !!value.label || undefined : value !== undefined && value !== null,
    );
  }

  /** It is truthy. */
  get flag(): Answer {
    if (this.isCompound) return true;
    return this.agreed((value) => (value instanceof Unknown ? value.truthy : Boolean(value)));
  }

  get primitive(): Primitive {
    if (this.isCompound) return undefined;
    return this.agreed((value) => (isPrimitive(value) ? value : undefined));
  }

  get text(): string | undefined {
    const { primitive } = this;
    return typeof primitive === 'string' ? primitive : undefined;
  }

  /** All elements of an array. */
  get items(): Argument[] | undefined {
    if (this.literal && this.kind !== 'array') return undefined;
    const length = this.agreed((value) => (value instanceof Obj && !value.open ? value.items?.length : undefined));
    const whole = Argument.of(this.readings, this.node);
    return length === undefined ? undefined : Array.from({ length }, (_item, index) => whole.at(String(index)));
  }

  /** The names of all properties of an object. */
  get keys(): string[] | undefined {
    const text = this.agreed((value) => {
      const keys = value instanceof Obj ? ownKeys(value).filter((key) => typeof key === 'string') : undefined;
      return reasonOf(value) ? undefined : keys && JSON.stringify(keys);
    });
    return text === undefined ? undefined : (JSON.parse(text) as string[]);
  }

  /** What it returns, if it is a function such as `() => Order`. Anything else is its own result. */
  get result(): Argument {
    if (this.literal && this.kind !== 'function') return this;
    const code = this.node && ts.isExpression(this.node) ? unwrap(this.node) : undefined;
    const call = (run: Run, value: Value): Value => {
      const isThunk = value instanceof Obj && value.closure && !value.classNode;
      return isThunk ? invoke(run, value, undefined, [new Unknown({ kind: 'run-time' }, null, PARAMETER)]) : value;
    };
    const node = code && isFunction(code) ? resultsOf(code)[0] : this.node;
    return Argument.of(
      this.readings.map((reading) => readOn(reading, call)),
      node,
    );
  }

  /** `a.b`, for the result of `(x) => x.a.b`. */
  get selection(): string | undefined {
    return this.agreed((value) =>
      value instanceof Unknown && value.label?.startsWith(`${PARAMETER}.`) ? value.label.slice(2) : undefined,
    );
  }

  /** The class that it is. */
  get classNode(): Ast.ClassLikeDeclaration | undefined {
    if (this.literal) return undefined;
    return this.agreed((value) => (isCallable(value) ? value.classNode : undefined));
  }

  /** The class that it is an instance of. */
  get instanceOf(): Ast.ClassLikeDeclaration | undefined {
    if (this.literal) return undefined;
    return this.agreed((value) => (value instanceof Obj ? classOfInstance(value) : undefined));
  }

  get functionNode(): FunctionNode | undefined {
    return this.agreed((value) => (value instanceof Obj ? value.closure?.node : undefined));
  }

  get enumNode(): Ast.EnumDeclaration | undefined {
    if (this.literal) return undefined;
    return this.agreed((value, run) => {
      const owners = run && value instanceof Obj ? [...run.statics].filter(([, held]) => held === value) : [];
      return owners
        .flatMap(([owner]) => ('declarations' in owner ? owner.declarations : []))
        .find(ts.isEnumDeclaration);
    });
  }

  /** Names a package's export or a global: `graphql#GraphQLID`, `mongoose#Types.ObjectId`, `#String`. */
  get origin(): string | undefined {
    if (this.literal) return undefined;
    return this.agreed((value) => {
      if (value instanceof Unknown) return value.label?.includes('#') ? value.label : undefined;
      if (!(value instanceof Obj)) return undefined;
      const description = descriptionOf(value);
      if (description) return `${description.module}#${description.name}`;
      if (value.classNode && moduleOf(value.classNode).isInstalled) return idOf(value.classNode);
      return value.builtin && isCallable(value) ? `#${String(ownCell(value, 'name')?.value)}` : undefined;
    });
  }

  /** The call or `new` of a package's export that gave it, directly or as the base of its class. */
  get making(): { callee: Argument; arguments: Argument } | undefined {
    if (this.literal) return undefined;
    const makings = this.readings.flatMap(({ run, value }) =>
      (value instanceof Unknown || value instanceof Obj) && value.madeBy ? [{ run, ...value.madeBy }] : [],
    );
    if (makings.length < this.readings.length) return undefined;
    return {
      callee: Argument.of(makings.map(({ run, callee }) => ({ run, value: callee }))),
      arguments: Argument.of(
        makings.map(({ run, args }) => readOn({ run, value: undefined }, () => newArray(run, [...args]))),
      ),
    };
  }

  /** It is an object, a list or a function that is written out. */
  private get isCompound(): boolean {
    return !!this.literal && 'node' in this.literal;
  }

  private agreed<T>(answer: (value: Value, run?: Run) => T | undefined): T | undefined {
    if (this.literal && 'primitive' in this.literal) return answer(this.literal.primitive);
    const [first, ...others] = this.readings.map(({ run, value }) => answer(value, run));
    return others.every((other) => other === first) ? first : undefined;
  }
}
