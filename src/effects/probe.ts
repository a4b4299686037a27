import {
  type Cell,
  classValue,
  describe,
  Env,
  functionPrototype,
  invoke,
  isCallable,
  isMixed,
  isPrimitive,
  METADATA,
  MIXED_DESCRIPTOR,
  newFunction,
  newObject,
  Obj,
  ownCell,
  type Run,
  unknown,
  Unknown,
  type Value,
} from '../interpreter/index.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { parametersOf } from '../syntax/nodes.js';
import type { Site } from './sites.js';
import type { Watch } from './watch.js';

/** Stands in for a decorated declaration, and plays the compiler's part in applying decorators to it. */
export class Probe {
  readonly type: Obj;
  readonly prototype: Obj;
  /** The class or its prototype, whichever has the member. */
  readonly holder: Obj;
  /** What `context.metadata` is. */
  readonly metadata: Obj;
  /** Everything that stands for the declaration. What hangs on these is stored against it. */
  readonly roots = new Set<Obj>();
  /** The arguments of the application in progress. */
  given: Value[] = [];
  /** Whether anything has called the member, or built the class. */
  reached = false;
  private currentType: Value;
  private descriptor: Value;
  private readonly cell: Cell = { value: undefined, hidden: true };

  constructor(
    private readonly run: Run & { looks?: Watch; task: { site: Site; initializers: Value[] } },
    private readonly site: Site,
  ) {
    const { owner, member, kind, paired, node } = site;
    run.loading++;
    this.type = this.root(owner ? classValue(run, owner, new Env()) : this.blankClass());
    this.prototype = this.root(this.type.props.get('prototype')?.value as Obj);
    for (const object of this.type.classNode ? [this.type, this.prototype] : []) run.looks?.oversee(object);
    this.metadata = this.root(newObject(run));
    this.holder = member === undefined || site.isStatic ? this.type : this.prototype;
    if (kind === 'method' || (kind === 'parameter' && member !== undefined)) this.cell.value = this.blankFunction(node);
    if (kind === 'getter' || kind === 'accessor' || paired) this.cell.get = this.blankFunction();
    if (kind === 'setter' || kind === 'accessor' || paired) this.cell.set = this.blankFunction();
    run.loading--;
    this.currentType = this.type;
    const { construct } = this.type;
    this.type.construct = (...args) => ((this.reached = true), construct?.(...args));
    if (site.mode === 'standard') this.type.props.set(METADATA, { value: this.metadata, hidden: true });
    if (member === undefined) return;
    if (kind !== 'field') this.holder.props.set(member, { ...this.cell });
    else if (!site.isStatic) this.hide(member);
    if (kind !== 'field') this.descriptor = this.root(describe(run, this.cell));
    else if (site.babel)
      this.descriptor = this.root(
        newObject(run, { initializer: unknown('run-time', undefined, 'initializer'), writable: true }),
      );
  }

  /** The function that the declaration has by now: the method, or else the class. */
  get fn(): Value {
    const { member } = this.site;
    if (member === undefined) return this.currentType;
    if (this.run.task.site.kind === 'class') return ownCell(this.holder, member)?.value;
    return this.method;
  }

  /** Whether an accessor stands on the prototype in the place of a field, or will once the decorators are done. */
  get hasAccessor(): boolean {
    const { descriptor, prototype } = this;
    const { kind, member = '', isStatic } = this.site;
    if (kind !== 'field' || isStatic) return false;
    const cell = prototype.props.get(member);
    return (
      !!(cell?.get ?? cell?.set) ||
      (descriptor instanceof Obj && (descriptor.props.has('get') || descriptor.props.has('set')))
    );
  }

  get method(): Value {
    const { descriptor } = this;
    return descriptor instanceof Obj && !descriptor.escaped
      ? descriptor.props.get('value')?.value
      : unknown('run-time', undefined, 'descriptor.value');
  }

  replace(fn: Value): void {
    // An unknown class is most often the same class, or else a subclass of it.
    if (this.run.task.site.kind === 'class') this.currentType = fn instanceof Unknown ? this.currentType : fn;
    else if (this.descriptor instanceof Obj && this.site.kind === 'method')
      this.descriptor.props.set('value', { value: fn });
  }

  /**
   * After code that cannot be read, the method is the one from before or a wrapper of it. The former stands for both:
   * what a later decorator drops from the one, it drops from the other.
   */
  recover(before: Value): void {
    if (this.site.kind !== 'method' || this.run.task.site.kind === 'class') return;
    if (!(this.method instanceof Unknown) || !isCallable(before)) return;
    before.escaped = true;
    this.descriptor = this.root(describe(this.run, { ...this.cell, value: before }));
  }

  /** Whether a call hands over a declaration, as the application of a decorator does. */
  isAddressed([first, second]: readonly Value[]): boolean {
    return (
      first === this.currentType || (first instanceof Obj && first.standIn) || (second instanceof Obj && second.standIn)
    );
  }

  isOwn([target, key, detail]: readonly Value[]): boolean {
    const [ownTarget, ownKey, ownDetail] = this.given;
    if (ownKey instanceof Obj)
      return key === ownKey || (key === undefined && target === ownTarget && this.run.task.site.kind === 'class');
    const index = (value: Value): Value => (typeof value === 'number' ? value : undefined);
    return target === ownTarget && key === ownKey && index(detail) === index(ownDetail);
  }

  /** Ends the member's decoration, as happens before the class's decorators run. */
  commit(): void {
    const { member } = this.site;
    if (member !== undefined) this.holder.props.set(member, { value: this.method, hidden: true });
  }

  argumentsFor(site: Site, isStandard: boolean): Value[] {
    const { kind, member, index } = site;
    if (kind === 'parameter') return [this.holder, member, index];
    if (!isStandard) return kind === 'class' ? [this.currentType] : [this.holder, member, this.descriptor];
    const { run, cell } = this;
    const addInitializer = newFunction(run, (_run, _self, [initializer]) => {
      if (kind === 'class' || (site.node && site.isStatic)) invoke(run, initializer, this.type, []);
      else run.task.initializers.push(initializer);
      return undefined;
    });
    const common = { kind, metadata: this.metadata, addInitializer };
    const ofMember = {
      name: member,
      static: site.isStatic ?? false,
      private: member?.startsWith('#'),
      access: unknown('run-time', undefined, 'context.access'),
    };
    const context = newObject(run, {
      ...common,
      ...(kind === 'class' ? { name: this.type.props.get('name')?.value } : ofMember),
    });
    context.standIn = true;
    const pair = (): Obj => newObject(run, { get: cell.get, set: cell.set });
    const values: Partial<Record<Site['kind'], Value>> = {
      class: this.currentType,
      method: this.fn,
      getter: cell.get,
      setter: cell.set,
    };
    return [kind === 'accessor' ? pair() : values[kind], context];
  }

  /** Takes what a decorator returned, and throws where the language would. */
  accept({ kind }: Site, isStandard: boolean, result: Value): void {
    const { run } = this;
    if (isStandard) {
      if (result === undefined) return;
      const fits =
        result instanceof Unknown ||
        (kind === 'accessor' ? !isPrimitive(result) && !isCallable(result) : isCallable(result));
      if (!fits) run.fail(`it returns what a decorator of this kind may not return`);
      return this.replace(result);
    }
    if (kind === 'parameter') return;
    if (kind === 'class') return isPrimitive(result) ? undefined : this.replace(result);
    const isDescriptor =
      result instanceof Obj && ['value', 'get', 'set', 'initializer'].some((key) => result.props.has(key));
    // An unknown result is most often nothing at all, or the descriptor again.
    if (isDescriptor) this.descriptor = result;
    else if (result instanceof Unknown && this.descriptor instanceof Obj && this.descriptor.escaped)
      this.descriptor = result;
    if (this.descriptor instanceof Obj && isMixed(this.descriptor) && kind !== 'field') {
      run.node = (this.descriptor.props.get('value')?.mark as { node?: Ast.Node } | undefined)?.node ?? run.node;
      const { props } = this.descriptor;
      for (const key of kind === 'method' ? ['get', 'set'] : ['value', 'writable']) props.delete(key);
      run.fail(MIXED_DESCRIPTOR);
    }
  }

  private root(object: Obj): Obj {
    object.standIn = true;
    // A descriptor is thrown away afterwards.
    if (!object.creator) this.roots.add(object);
    return object;
  }

  private hide(member: string): void {
    const { supplier } = this.holder;
    if (supplier)
      this.holder.supplier = { ...supplier, cell: (key) => (key === member ? undefined : supplier.cell(key)) };
  }

  private blankFunction(node?: Ast.Node): Obj {
    const fn = newFunction(this.run, (run) => ((this.reached = true), run.unknown('run-time')));
    const length =
      node && ts.isFunctionLike(node) ? parametersOf(node).length : unknown('run-time', undefined, 'length');
    fn.props.set('name', { value: this.site.member, hidden: true }).set('length', { value: length, hidden: true });
    return this.root(fn);
  }

  private blankClass(): Obj {
    const type = new Obj(functionPrototype);
    const prototype = newObject(this.run);
    prototype.props.set('constructor', { value: type, hidden: true });
    type.props.set('prototype', { value: prototype, hidden: true }).set('name', { value: 'Decorated', hidden: true });
    type.construct = (run) => newObject(run, {}, prototype);
    return type;
  }
}
