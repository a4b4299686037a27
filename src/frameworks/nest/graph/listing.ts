import { classesIn, type Wiring } from './wiring.js';

/** How the project's modules list a class. */
export interface Listing {
  /** The container builds it, as a provider or a controller. Tests are left out. */
  isBuilt: boolean;
  /** Some list, also a test's, has it as a controller, or has it or an instance of it as a provider. */
  isController: boolean;
  isProvider: boolean;
}

export function listingOf(wiring: Wiring, id: string): Listing {
  const { built, controllers, providers } = wiring.once('listed', () => ({
    built: new Set(wiring.modules.flatMap(classesIn)),
    controllers: new Set(wiring.lists.flatMap(({ controllers = [] }) => controllers.map(({ token }) => token.id))),
    providers: new Set(
      wiring.lists.flatMap(({ providers = [] }) => providers.flatMap(({ token, built }) => [token.id, built])),
    ),
  }));
  return { isBuilt: built.has(id), isController: controllers.has(id), isProvider: providers.has(id) };
}
