import {
  argumentsOf,
  type Env,
  evaluate,
  get,
  isPrimitive,
  type Run,
  Unknown,
  type Value,
} from '../interpreter/index.js';
import type { ArgumentPath } from '../presets/format.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isFunction, textOf, unwrap } from '../syntax/nodes.js';
import type { Watch } from './watch.js';

/** Follows a path through the object literals that are written out. */
export function descend(
  written: readonly Ast.Expression[],
  path: ArgumentPath,
): { node: Ast.Expression | undefined; rest: string[] } {
  const [position, ...rest] = path.split('.');
  const argument = written[Number(position)];
  let node = argument && unwrap(argument);
  while (node && rest.length > 0 && ts.isObjectLiteralExpression(node)) {
    if (node.properties.some(({ name }) => textOf(name) === undefined)) break;
    const property = node.properties.findLast(({ name }) => textOf(name) === rest[0]);
    if (property && !ts.isPropertyAssignment(property)) break;
    node = property && unwrap(property.initializer);
    rest.shift();
  }
  return { node, rest };
}

export function isPlainlyGiven(node: Ast.Expression): boolean {
  return (
    isFunction(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isStringLiteralLike(node)
  );
}

/** The arguments of a described decorator. Few are ever looked at, so each is evaluated on first need. */
export class Arguments {
  private known?: Map<Ast.Node, Value>;

  constructor(
    readonly run: Run & { looks?: Watch },
    private readonly values: Value[] | undefined,
    private readonly written?: { node: Ast.CallExpression; env: Env },
  ) {
    if (!written?.node.arguments.some(ts.isSpreadElement)) return;
    run.looks?.askAt(written.node, 'arguments');
    this.values = argumentsOf(run, written.node, written.env);
  }

  all(): Value[] {
    this.run.looks?.askAt(this.written?.node, 'arguments');
    return this.values ?? this.written?.node.arguments.map((node) => this.evaluate(node)) ?? [];
  }

  /** All of them, for a caller outside the run. They are unknown if evaluating them fails. */
  settled(): Value[] {
    let values: Value[] | undefined;
    const failure = this.run.load(() => void (values = this.all()));
    return values ?? [0, 1].map(() => new Unknown(this.run.unknownBy(failure).reason, null));
  }

  at(path: ArgumentPath): Value {
    const { node, rest } = this.descend(path, 'value');
    let value = node ? this.evaluate(node) : this.values?.[parseInt(path)];
    for (const key of rest) value = isPrimitive(value) ? undefined : get(this.run, value, key);
    this.run.inspect(value);
    return value;
  }

  /** Whether an argument is there and is not `undefined`, `null` or `false`. */
  isGiven(path: ArgumentPath): boolean | undefined {
    const { node, rest } = this.descend(path, 'given');
    if (node && rest.length === 0 && isPlainlyGiven(node)) return true;
    const value = this.at(path);
    if (value instanceof Unknown) return value.truthy ?? (value.label && rest.length === 0 ? true : undefined);
    return value !== undefined && value !== null && value !== false;
  }

  private descend(path: ArgumentPath, about: 'given' | 'value'): ReturnType<typeof descend> {
    this.run.looks?.askAt(this.written?.node, about, path);
    return descend((this.values ? undefined : this.written?.node.arguments) ?? [], path);
  }

  private evaluate(expression: Ast.Expression): Value {
    const { run, written } = this;
    const node = unwrap(expression);
    this.known ??= new Map();
    if (written && !this.known.has(node)) {
      const { inArguments, node: place } = run;
      run.inArguments ||= ts.isDecorator(written.node.parent);
      this.known.set(node, evaluate(run, node, written.env));
      Object.assign(run, { inArguments, node: place });
    }
    return this.known.get(node);
  }
}
