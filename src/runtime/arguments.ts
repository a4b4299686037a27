import { type Class, isPlainObject } from './objects.js';

/** An attribute class with the arguments of one use. */
export interface Application {
  readonly type: Class;
  readonly positional: readonly unknown[];
  readonly named: Readonly<Record<PropertyKey, unknown>>;
}

export function splitArguments(type: Class, args: readonly unknown[]): Application {
  const last = args[args.length - 1];
  return isPlainObject(last)
    ? { type, positional: args.slice(0, -1), named: { ...last } }
    : { type, positional: args, named: {} };
}

export function instantiate({ type, positional, named }: Application): object {
  const instance = new (type as new (...args: unknown[]) => object)(...positional);
  for (const name of Reflect.ownKeys(named)) {
    if (named[name] !== undefined && !Reflect.set(instance, name, named[name])) {
      throw new TypeError(`${type.name}.${String(name)} is read-only, so it cannot be a named argument.`);
    }
  }
  return instance;
}

/** The argument lists of a use without named arguments. An abstract class has none. */
export type PositionalArguments<C> = EndingInPositional<Signatures<C>>;

/** The argument lists of a use with named arguments. */
export type AllArguments<C> = C extends new (...args: never) => infer T
  ? [...Spelled<Signatures<C>>, named: NamedArguments<T>]
  : never;

// Inference reaches only as many overloads as the pattern has.
type Signatures<C> = C extends {
  new (...args: infer P1): unknown;
  new (...args: infer P2): unknown;
  new (...args: infer P3): unknown;
  new (...args: infer P4): unknown;
}
  ? Extract<P1 | P2 | P3 | P4, unknown[]>
  : never;

/** `[A, B?]` as `[A] | [A, B]`, so that something can follow. */
type Spelled<P extends unknown[]> = P extends unknown
  ? P extends Required<P>
    ? P
    : P extends [infer First, ...infer Rest]
      ? [First, ...Spelled<Rest>]
      : P extends [unknown?, ...infer Rest]
        ? [] | [P[0], ...Spelled<Rest>]
        : never
  : never;

/** A plain object in last place would be taken for the named arguments, so it is refused there. */
type EndingInPositional<P extends unknown[]> = P extends unknown
  ? [PlainData<P[number]>] extends [never]
    ? P
    : WithoutPlainEnd<Spelled<P>>
  : never;

type WithoutPlainEnd<P extends unknown[]> = P extends [...infer Start, infer Last]
  ? [...Start, Exclude<Last, PlainData<Last>>]
  : P;

/** Types do not tell a literal from an instance. An object type with keys and no methods is taken to be a literal. */
type PlainData<T> = unknown extends T
  ? never
  : T extends Callable
    ? never
    : T extends object
      ? [keyof T] extends [never]
        ? never
        : [Extract<T[keyof T], Callable>] extends [never]
          ? T
          : never
      : never;

type Callable = ((...args: never) => unknown) | (abstract new (...args: never) => unknown);

// With no keys the mapped type would be `{}`, which accepts anything.
type NamedArguments<T> = [WritableKeys<T>] extends [never]
  ? Record<PropertyKey, never>
  : Partial<Pick<T, WritableKeys<T>>> & object;

type WritableKeys<T> = keyof T &
  { [K in keyof T]-?: Identical<Pick<T, K>, { -readonly [P in keyof Pick<T, K>]: T[P] }, K> }[keyof T];

// Assignability ignores `readonly`; only the identity check between deferred conditional types sees it.
type Identical<A, B, Then> = (<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? Then : never;
