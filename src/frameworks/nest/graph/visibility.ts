import type { Dependency, ListName, Token } from '../facts.js';
import type { Instance } from './instances.js';
import type { App, Wiring } from './wiring.js';

/** What Nest gives every module. */
const BUILT_IN = new Set([
  ...'ModuleRef Reflector HttpAdapterHost ApplicationConfig ModulesContainer LazyModuleLoader ExternalContextCreator SerializedGraph'
    .split(' ')
    .map((name) => `@nestjs/core#${name}`),
  '=REQUEST',
  '=INQUIRER',
  '@nestjs/graphql#CONTEXT',
]);

/** Classes of Nest's own that people inject, and that no module of Nest provides. */
const NEVER_PROVIDED = new Set(['@nestjs/common#Logger', '@nestjs/common#ConsoleLogger']);

/** Classes of which a library provides many, each under a token that its decorator names. None provides the class. */
export const NAMED_BY: Record<string, string | undefined> = {
  'typeorm#Repository': 'InjectRepository',
  'typeorm#TreeRepository': 'InjectRepository',
  'typeorm#MongoRepository': 'InjectRepository',
  'bullmq#Queue': 'InjectQueue',
};

export type Verdict = 'found' | 'missing' | 'unknown';

/** Nest files a global enhancer under a name of its own making. */
export function isEnhancerToken({ id }: Token): boolean {
  return /^=APP_(GUARD|PIPE|FILTER|INTERCEPTOR)$/.test(id);
}

/** The modules of the project that provide a token. */
export function providersOf(wiring: Wiring, id: string): Instance[] {
  const byToken = wiring.once('providers by token', () => {
    const found = new Map<string, Instance[]>();
    for (const module of wiring.modules.filter(({ entry }) => !entry.undescribed))
      for (const each of module.provided) if (!found.get(each)?.push(module)) found.set(each, [module]);
    return found;
  });
  return byToken.get(id) ?? [];
}

/** What each module of one application can inject. */
export class Visibility {
  private readonly shared: Instance[];
  private readonly sights = new Map<Instance, Instance[]>();

  constructor(
    private readonly wiring: Wiring,
    private readonly app: App,
  ) {
    this.shared = [...new Set(app.modules.filter(({ isGlobal }) => isGlobal).flatMap(({ faces }) => faces))];
  }

  /** The modules whose exports it sees. */
  sightOf(module: Instance): Instance[] {
    let sight = this.sights.get(module);
    if (!sight)
      this.sights.set(
        module,
        (sight = [...new Set([...module.imports.flatMap(({ faces }) => faces), ...this.shared])]),
      );
    return sight;
  }

  verdict(module: Instance, { tokens }: Dependency): Verdict {
    const [first] = tokens;
    if (first && isEnhancerToken(first)) return 'missing';
    const sight = this.sightOf(module);
    const ids = tokens.flatMap(({ id, kin }) => (kin ? [id, kin] : id));
    if (ids.some((id) => BUILT_IN.has(id) || module.provided.has(id) || sight.some((other) => other.offers(id))))
      return 'found';
    return first && !this.app.isOpen && !this.mayBeHidden(module, first) ? 'missing' : 'unknown';
  }

  /** Whether something that cannot be read may provide a token. */
  private mayBeHidden(module: Instance, token: Token): boolean {
    const { wiring, app } = this;
    const { id, home, source } = token;
    const known = providersOf(wiring, id);
    // A name that the project's own modules provide is taken to be the project's.
    const isOwn = token.isOwn ?? (!!NAMED_BY[id] || (home === undefined && known.some(({ fact }) => fact)));
    if (!isOwn && (!app.root || (home !== undefined && !source && known.length === 0 && !NEVER_PROVIDED.has(id))))
      return true;
    // A module stands in for a root only for what its own package declares.
    const declaredIn = wiring.setUps.get(id.slice(0, id.lastIndexOf('#')))?.home;
    const homes = declaredIn === undefined ? known.map((other) => wiring.homeOf(other)) : [declaredIn];
    if (!app.root && homes.length > 0 && !homes.includes(app.home)) return true;
    const hides = (other: Instance, list: ListName): boolean =>
      other.gap(list) === 'any' || (!isOwn && !!other.gap(list));
    const mayOffer = (other: Instance): boolean => {
      const { undescribed } = other.entry;
      if (undescribed) return !isOwn && (home === undefined || !undescribed.reach || undescribed.reach.includes(home));
      return hides(other, 'providers') && (other.exported.has(id) || hides(other, 'exports'));
    };
    if (hides(module, 'providers') || this.sightOf(module).some(mayOffer)) return true;
    // The module that stands in may be a part of another that does.
    return (
      !app.root && known.some((other) => other.isGlobal && wiring.apps.some((each) => each.modules.indexOf(other) > 0))
    );
  }
}
