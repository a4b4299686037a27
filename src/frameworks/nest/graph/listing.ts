import { faultsOf } from './faults.js';
import { builtIn, type Wiring } from './wiring.js';

type ClassList = 'providers' | 'controllers';

const CLASS_LISTS: readonly ClassList[] = ['providers', 'controllers'];

function allBuilt(wiring: Wiring): Set<string> {
  return wiring.once('built', () => new Set(wiring.modules.flatMap((module) => [...builtIn(wiring, module)])));
}

/** Whether a module has the container build a class. Tests are left out. */
export function isBuilt(wiring: Wiring, id: string): boolean {
  return allBuilt(wiring).has(id);
}

/** The lists that hold a class, tests' too, and those that may hold it unseen. */
export function registrationOf(
  wiring: Wiring,
  id: string,
  home: string,
): { lists: ClassList[]; mayBeListed: ClassList[] } {
  const listed = wiring.once('listed', () => ({
    controllers: new Set(wiring.lists.flatMap(({ controllers = [] }) => controllers.map(({ token }) => token.id))),
    providers: new Set(
      wiring.lists.flatMap(({ providers = [] }) => providers.flatMap(({ token, built }) => [token.id, built])),
    ),
  }));
  const lists = CLASS_LISTS.filter((list) => listed[list].has(id));
  const hasModules = wiring.filesIn(home).some(({ modules }) => modules);
  const mayHide = (list: ClassList): boolean =>
    wiring.once(`gaps in ${list}`, () => wiring.lists.some(({ gaps }) => gaps?.[list] === 'any'));
  return { lists, mayBeListed: CLASS_LISTS.filter((list) => !lists.includes(list) && (!hasModules || mayHide(list))) };
}

/** The files that hold a class which the container builds, or a fault of the wiring. */
export function wiredFiles(wiring: Wiring): string[] {
  const built = [...allBuilt(wiring)].map((id) => id.slice(0, id.lastIndexOf('#')));
  return [...new Set([...built, ...faultsOf(wiring).map(({ at }) => at.file)])];
}
