import { foreignValue, functionPrototype, invoke, newFunction, Obj, type Value } from '../interpreter/index.js';
import type { HelperSpec } from '../presets/format.js';
import type { Ast } from '../syntax/compiler.js';
import { nameOf } from '../syntax/nodes.js';
import { Arguments } from './arguments.js';
import type { Description } from './description.js';
import { applyPart } from './parts.js';
import type { DecoratorRun } from './run.js';

/** A decorator, factory or helper whose behaviour comes from a description, so that its code is not read. */
export class Described extends Obj {
  constructor(
    run: DecoratorRun,
    readonly description: Description,
    private readonly helper?: HelperSpec,
    /** Set on what a factory returned. */
    readonly called?: { args: Arguments; node: Ast.Node | undefined },
  ) {
    super(functionPrototype, run.author);
    this.call = (_run, _self, args) => this.respond(run, new Arguments(run, args), args);
    this.callAt = (_run, node, env) => {
      run.node = node;
      return this.respond(run, new Arguments(run, undefined, { node, env }));
    };
    this.supplier = {
      cell: (key) => {
        const { module, from, name, made } = description;
        if (typeof key !== 'string' || key === 'call' || key === 'apply' || key === 'bind') return undefined;
        if (key === 'KEY' && made !== undefined) return { value: made };
        return { value: foreignValue(run, { kind: 'external', module, from, name: `${name}.${key}` }) };
      },
      keys: () => [],
    };
  }

  private respond(run: DecoratorRun, args: Arguments, values?: Value[]): Value {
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

  private help(run: DecoratorRun, helper: HelperSpec, args: Arguments): Value {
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
    if (!('registers' in helper)) return run.unknown('run-time', `${description.name}()`);
    if (run.probe) applyPart(run, { ...description, spec: helper.registers }, run.probe.given, { args, node });
    return undefined;
  }
}
