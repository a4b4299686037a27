import type { DecoratorSpec, HelperSpec } from '../presets/format.js';
import { type External, RUNTIME } from '../symbols/symbols.js';
import type { Ast } from '../syntax/compiler.js';
import { nameOf } from '../syntax/nodes.js';
import { Arguments } from './arguments.js';
import { assertion, isAssertion } from '../interpreter/builtins/assert.js';
import { functionPrototype } from '../interpreter/builtins/index.js';
import { callUnknown, invoke } from '../interpreter/calls.js';
import { newFunction } from '../interpreter/objects.js';
import type { Run } from '../interpreter/run.js';
import { Obj, Unknown, type Value } from '../interpreter/values.js';
import type { Env } from '../interpreter/variables.js';
import { applyPart, type Description } from './parts.js';
import { runtimeValue } from './runtime.js';

/** A decorator, factory or helper whose behaviour comes from a description, so that its code is not read. */
export class Described extends Obj {
  constructor(
    run: Run,
    readonly description: Description,
    private readonly helper?: HelperSpec,
    /** Set on what a factory returned. */
    readonly called?: { args: Arguments; node: Ast.Node | undefined },
  ) {
    super(functionPrototype, run.author);
    this.call = (_run, _self, args) => this.respond(run, new Arguments(run, args), args);
    this.supplier = {
      cell: (key) => {
        const { module, from, name, made } = description;
        if (typeof key !== 'string' || key === 'call' || key === 'apply' || key === 'bind') return undefined;
        if (key === 'KEY' && made !== undefined) return { value: made };
        return { value: externalValue(run, { kind: 'external', module, from, name: `${name}.${key}` }) };
      },
      keys: () => [],
    };
  }

  callAt(run: Run, node: Ast.CallExpression, env: Env): Value {
    run.node = node;
    return this.respond(run, new Arguments(run, undefined, { node, env }));
  }

  private respond(run: Run, args: Arguments, values?: Value[]): Value {
    const { description, called, helper } = this;
    const node = run.here();
    if (helper) return this.help(run, helper, args);
    const mayBeApplied = run.author?.applying && (values !== undefined || description.spec.call !== 'required');
    if (!called && !(mayBeApplied && run.probe?.isAddressed(values ?? args.all()))) {
      return new Described(run, description, undefined, { args, node });
    }
    applyPart(run, description, values ?? args.all(), called);
    return undefined;
  }

  private help(run: Run, helper: HelperSpec, args: Arguments): Value {
    const { description } = this;
    const node = run.here();
    if ('composes' in helper) {
      const decorators = args.all();
      return newFunction(run, (_run, _self, given) => {
        for (const decorator of decorators) {
          const before = run.probe?.fn;
          invoke(run, decorator, undefined, given);
          run.watch?.compare(before, true);
        }
        return undefined;
      });
    }
    if ('makes' in helper) {
      const name = (node && nameOf(node)) ?? description.name;
      const made = (helper.key === undefined ? undefined : args.at(helper.key)) ?? run.symbol(name);
      return new Described(run, { ...description, name, spec: helper.makes, made, madeAt: node });
    }
    if (!('registers' in helper)) return run.unknown();
    if (run.probe) applyPart(run, { ...description, spec: helper.registers }, run.probe.given, { args, node });
    return undefined;
  }
}

export function externalValue(run: Run, external: External): Value {
  const { module, name, from } = external;
  return run.intern(`${module}#${name}`, (): Value => {
    if (module === RUNTIME) return runtimeValue(run, external);
    if (isAssertion(module, name)) return assertion(run);
    const { catalog } = run.reader;
    const entry = catalog.entry(module, name);
    if (entry) {
      const { spec, source } = entry;
      const isHelper = ['composes', 'makes', 'registers', 'reads'].some((field) => field in spec);
      const description = { name, module, from, source, spec: isHelper ? {} : (spec as DecoratorSpec) };
      return new Described(run, description, isHelper ? (spec as HelperSpec) : undefined);
    }
    if (catalog.describes(module, name) === undefined) return new Unknown(undefined, `${module}#${name}`);
    // Only some of its properties are described.
    const owner = newFunction(run, callUnknown);
    owner.supplier = {
      cell: (key) =>
        typeof key === 'string' ? { value: externalValue(run, { ...external, name: `${name}.${key}` }) } : undefined,
      keys: () => [],
    };
    return owner;
  });
}
