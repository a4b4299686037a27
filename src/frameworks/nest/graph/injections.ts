import type { Dependency, Provider } from '../facts.js';
import type { Instance } from './instances.js';
import { isEnhancerToken, type Verdict, Visibility } from './visibility.js';
import { type App, classesIn, type Wiring } from './wiring.js';

/** One dependency of one thing that a module has the container build. */
export interface Injection {
  app: App;
  module: Instance;
  consumer: string;
  dependency: Dependency;
  verdict: Verdict;
  visibility: Visibility;
}

function needsIn({ classes }: Wiring, module: Instance): [string, Dependency[]][] {
  const built = new Set([
    module.entry.module,
    ...classesIn(module),
    ...(module.fact?.middleware ?? []).map(({ token }) => token.id),
  ]);
  for (const id of [...built]) for (const { token } of classes.get(id)?.builds ?? []) built.add(token.id);
  // The last provider of a token replaces the others, and which is last may depend on the path.
  const isRivalled = ({ token, built: own }: Provider): boolean =>
    !isEnhancerToken(token) && module.providers.some((other) => other.token.id === token.id && other.built !== own);
  for (const provider of module.providers) if (provider.built && isRivalled(provider)) built.delete(provider.built);
  return [
    ...[...built].flatMap((id): [string, Dependency[]][] => {
      const fact = classes.get(id);
      return fact ? [[fact.name, fact.needs]] : [];
    }),
    ...module.providers.flatMap(({ token, needs }): [string, Dependency[]][] =>
      needs ? [[`the provider of ${token.name}`, needs]] : [],
    ),
  ];
}

export function injectionsIn(wiring: Wiring): Injection[] {
  // Scripts often start the same root again.
  const distinct = new Map(wiring.apps.toReversed().map((app) => [app.modules[0], app]));
  return [...distinct.values()].reverse().flatMap((app) => {
    const visibility = new Visibility(wiring, app);
    return app.modules.flatMap((module) =>
      needsIn(wiring, module).flatMap(([consumer, needs]) =>
        needs.map((dependency) => ({
          app,
          module,
          consumer,
          dependency,
          visibility,
          verdict: dependency.isOptional ? 'found' : visibility.verdict(module, dependency),
        })),
      ),
    );
  });
}
