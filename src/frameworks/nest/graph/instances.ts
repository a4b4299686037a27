import type { At, Gap, Import, Listed, ListName, Lists, ModuleFact, Provider } from '../facts.js';

/** One module as the container holds it. Each dynamic import makes another. */
export class Instance {
  readonly providers: Provider[];
  readonly controllers: Listed[];
  readonly exports: Listed[];
  readonly provided: Set<string>;
  readonly exported: Set<string>;
  readonly isGlobal: boolean;
  private knownImports?: Instance[];

  constructor(
    private readonly modules: Instances,
    readonly entry: Import,
    /** Its class's own lists, then those of the dynamic module. */
    private readonly layers: readonly Lists[],
    readonly fact: ModuleFact | undefined,
  ) {
    this.providers = layers.flatMap(({ providers = [] }) => providers);
    this.controllers = layers.flatMap(({ controllers = [] }) => controllers);
    this.exports = layers.flatMap(({ exports = [] }) => exports);
    this.provided = new Set([entry.module, ...this.providers.map(({ token }) => token.id)]);
    this.exported = new Set(this.exports.map(({ token }) => token.id));
    this.isGlobal = !!(entry.isGlobal ?? fact?.isGlobal);
  }

  get name(): string {
    return this.entry.name;
  }

  /** Where one edits it: its decorator, or else the place that imports it. */
  get at(): At | undefined {
    return this.fact?.at ?? this.entry.at;
  }

  get entries(): Import[] {
    return this.layers.flatMap(({ imports = [] }) => imports);
  }

  get imports(): Instance[] {
    return (this.knownImports ??= this.entries.flatMap((entry) => this.modules.of(entry) ?? []));
  }

  /** Its imports, or those of its dynamic part alone. With `isSure`, only those that it has on every path. */
  importsOf(part: 'all' | 'dynamic', isSure: boolean): Instance[] {
    const entries = part === 'all' ? this.entries : (this.entry.dynamic?.imports ?? []);
    return entries.flatMap((entry) =>
      isSure && (entry.isUnsure ?? entry.isHanded) ? [] : (this.modules.of(entry) ?? []),
    );
  }

  gap(name: ListName): Gap | undefined {
    const gaps = this.layers.flatMap(({ gaps }) => gaps?.[name] ?? []);
    return gaps.includes('any') ? 'any' : gaps[0];
  }

  /** It and the modules that it passes on, at any depth. */
  get faces(): Instance[] {
    const faces = new Set<Instance>([this]);
    for (const face of faces) {
      const passesAll = face.gap('exports') === 'any' || !!face.entry.undescribed;
      for (const other of face.imports) if (passesAll || face.exported.has(other.entry.module)) faces.add(other);
    }
    return [...faces];
  }

  offers(id: string): boolean {
    return this.provided.has(id) && (this.exported.has(id) || this.gap('exports') === 'any');
  }
}

const UNREAD: Lists = { gaps: { imports: 'any', providers: 'any', controllers: 'any', exports: 'any' } };

/** Gives each import its instance. */
export class Instances {
  private readonly known = new Map<Import | string, Instance>();

  constructor(readonly facts: ReadonlyMap<string, ModuleFact>) {}

  of(entry: Import): Instance | undefined {
    const own = this.inherited(entry.module);
    // A class that is handed to a package need not be a module.
    if (entry.isHanded && !own && !entry.dynamic) return undefined;
    const key = entry.dynamic ? entry : entry.module;
    let instance = this.known.get(key);
    if (!instance) {
      const layers = [own ?? (entry.isPlain ? {} : UNREAD), entry.dynamic ?? {}];
      this.known.set(key, (instance = new Instance(this, entry, layers, own)));
    }
    return instance;
  }

  private inherited(id: string, depth = 0): ModuleFact | undefined {
    const fact = this.facts.get(id);
    const base = fact?.base;
    if (!base) return fact;
    const above = depth < 16 ? this.inherited(base.module, depth + 1) : undefined;
    if (above) return { ...above, ...fact, gaps: { ...above.gaps, ...fact.gaps } };
    return base.isPlain && !base.dynamic ? fact : { ...fact, ...UNREAD };
  }
}

/** All modules that some import, in the order in which Nest scans them. */
export function reachedFrom(
  starts: readonly Instance[],
  importsOf = (module: Instance): Instance[] => module.imports,
): Instance[] {
  const reached = new Set<Instance>();
  const pending = starts.toReversed();
  for (let next; (next = pending.pop());) {
    if (reached.size < reached.add(next).size) pending.push(...importsOf(next).toReversed());
  }
  return [...reached];
}

/** The modules in the order in which Nest registers their routes. A dynamic module's imports come right after it. */
export function registeredFrom(starts: readonly Instance[], isSure: boolean): Instance[] {
  const order = new Set<Instance>();
  for (const scanned of reachedFrom(starts, (module) => module.importsOf('all', isSure))) {
    const added = new Set(order.has(scanned) ? [] : [scanned]);
    for (const module of added) {
      order.add(module);
      for (const next of module.importsOf('dynamic', isSure)) if (!order.has(next)) added.add(next);
    }
  }
  return [...order];
}
