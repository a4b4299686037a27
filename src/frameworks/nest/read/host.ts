import { dirname } from 'node:path';
import { decoratorHost } from '../../../effects/host.js';
import { Reader } from '../../../effects/reader.js';
import type { DecoratorRun } from '../../../effects/run.js';
import {
  type Host,
  type Making,
  newFunction,
  Obj,
  type Reason,
  reasonOf,
  type Run,
  Unknown,
  unknownExport,
  type Value,
} from '../../../interpreter/index.js';
import type { Project } from '../../../model/project/project.js';
import { moduleOf } from '../../../symbols/modules.js';
import { lookUp } from '../../../symbols/scopes.js';
import type { External } from '../../../symbols/symbols.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import { isFunction, unwrap } from '../../../syntax/nodes.js';
import { builderClass } from './builder.js';
import { specOf } from './specs.js';

const BUILDER = '@nestjs/common#ConfigurableModuleBuilder';
const ADDS = /^(push|unshift|splice)$/;

/** By its reason, the result of a package's function. The reason outlives spreads and look-ups. */
const results = new WeakMap<Reason, Unknown>();
const readers = new WeakMap<Project, Reader>();

/** The call of a package's function that a value is, or is made from. */
export function packageCallBehind(value: Value): Making | undefined {
  const reason = reasonOf(value);
  return reason && results.get(reason)?.madeBy;
}

/** Whether code that the run has left out adds to a list: a function of its file, or another file. */
function isFilledElsewhere(run: Run, list: Obj, declaration: Ast.VariableDeclaration): boolean {
  const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  const written = declaration.initializer && unwrap(declaration.initializer);
  const isFilledHere = moduleOf(declaration)
    .parsed.callsNear(new RegExp(`\\b${declaration.name.getText().replace(/\W/g, '.')}\\b`))
    .filter(({ expression, arguments: given }) => {
      const isAdding = ts.isPropertyAccessExpression(expression) && ADDS.test(expression.name.text);
      const isStatement = ts.isExpressionStatement(expression.parent.parent);
      return (isAdding ? [expression.expression] : given.filter(() => isStatement)).some(
        (name) => ts.isIdentifier(name) && lookUp(name.text, name)?.declarations.includes(declaration),
      );
    });
  if (isFilledHere.some((call) => !ts.findAncestor(call, (at) => run.executed.has(at)))) return true;
  const startsEmpty = !!written && ts.isArrayLiteralExpression(written) && list.items?.length === 0;
  return !!isExported && startsEmpty && isFilledHere.length === 0;
}

function foreign(run: DecoratorRun, external: External): Value {
  const { module, name, from, specifier } = external;
  if (`${module}#${name}` === BUILDER) return builderClass(run);
  if (run.reader.catalog.entry(module, name)) return decoratorHost.foreign?.(run, external);
  if (specifier === undefined) return undefined;
  const { reason } = unknownExport(run, external);
  const isPackage = reason.kind !== 'unresolved' || run.reader.modules.packages.installed(module, dirname(from));
  // An alias that leads nowhere stands for the project's own code.
  return isPackage ? undefined : new Unknown(reason);
}

/** A package's function of which one property is known. */
function holderOf(run: Run, property: string, value: Unknown): Obj {
  const holder = newFunction(run, () => run.unknownBy(value));
  holder.supplier = { cell: (key) => ({ value: key === property ? value : run.unknownBy(value) }), keys: () => [] };
  return holder;
}

/** What foreign values mean to the set-up of modules. */
const setUpHost: Host<DecoratorRun> = {
  ...decoratorHost,
  foreign,
  prepareClass: undefined,
  // Other async functions fetch settings, on more paths than are worth taking.
  awaits: ({ calls }, code) => calls.length === 0 || /module|provide/i.test(code.getText()),
  defersProperties: true,

  // An optional part, such as a commercial one, is tried for, and the application starts without it.
  failsToLoad: ({ reader }, specifier, call) =>
    specifier.startsWith('.') &&
    !!ts.findAncestor(call, (at) => (isFunction(at) ? 'quit' : ts.isTryStatement(at))) &&
    reader.modules.locate(specifier, moduleOf(call).path, 'code') === undefined,

  call(run, callee, args, proceed) {
    if (!(callee instanceof Unknown) || !callee.label?.includes('#') || callee.label.startsWith('#')) return proceed();
    const result = Object.assign(run.unknownFor({ ...callee.reason }), { madeBy: { callee, args } });
    results.set(result.reason, result);
    const spec = specOf(run, callee.label);
    return spec && 'token' in spec && spec.property ? holderOf(run, spec.property, result) : result;
  },

  defined(run, value, [declaration]) {
    const isList = value instanceof Obj && value.items && declaration && ts.isVariableDeclaration(declaration);
    if (isList && isFilledElsewhere(run, value, declaration)) value.open ??= { kind: 'run-time', place: declaration };
  },
};

/** Reads set-up. It stops at packages, so it answers alike whether or not they are installed. */
export function setUpReader(project: Project): Reader {
  let reader = readers.get(project);
  if (!reader) readers.set(project, (reader = new Reader(project.modules, project.reader.catalog, setUpHost, true)));
  return reader;
}
