import type { ClassFact, Dependency, Provider } from '../facts.js';
import type { Instance } from './instances.js';
import { isEnhancerToken, type Verdict, Visibility } from './visibility.js';
import { type App, builtIn, type Wiring } from './wiring.js';

/** One dependency of one thing that a module has the container build. */
export interface Injection {
  app: App;
  module: Instance;
  consumer: string;
  isScoped?: true;
  dependency: Dependency;
  verdict: Verdict;
  visibility: Visibility;
}

type Consumer = Pick<ClassFact, 'name' | 'needs' | 'isScoped'>;

/** The providers that no later one of the same token replaces. */
function liveProviders({ providers }: Instance): Provider[] {
  const last = new Map(providers.flatMap(({ token, isUnsure }, index) => (isUnsure ? [] : [[token.id, index]])));
  return providers.filter(({ token }, index) => isEnhancerToken(token) || index >= (last.get(token.id) ?? 0));
}

function consumersIn(wiring: Wiring, module: Instance): Consumer[] {
  const { classes } = wiring;
  const providers = liveProviders(module);
  const built = builtIn(wiring, module, providers);
  return [
    ...[...built].flatMap((id) => classes.get(id) ?? []),
    ...providers.flatMap(({ token, needs, built: id = '', inherits = '' }): Consumer[] => {
      const base = classes.has(id) ? undefined : classes.get(inherits);
      if (base) return [{ ...base, name: token.name }];
      return needs ? [{ name: `the provider of ${token.name}`, needs }] : [];
    }),
  ];
}

export function injectionsIn(wiring: Wiring): Injection[] {
  // Scripts often start the same root again.
  const distinct = new Map(wiring.apps.toReversed().map((app) => [app.modules[0], app]));
  return [...distinct.values()].reverse().flatMap((app) => {
    const visibility = new Visibility(wiring, app);
    return app.modules.flatMap((module) =>
      consumersIn(wiring, module).flatMap(({ name: consumer, needs, isScoped }) =>
        needs.map((dependency) => ({
          app,
          module,
          consumer,
          isScoped,
          dependency,
          visibility,
          verdict: dependency.isOptional ? 'found' : visibility.verdict(module, dependency),
        })),
      ),
    );
  });
}
