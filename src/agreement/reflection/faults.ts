import type { DecoratedFile } from '../../model/applications/decorated-file.js';
import type { Fault } from '../../model/rule.js';
import { emittingBuild } from '../../model/types/emitted.js';
import { unvalidatedFaults } from './bodies.js';
import { earlyFaults } from './early.js';
import { lostFaults } from './lost.js';
import { providerFaults } from './providers.js';

type Id = 'lost' | 'unvalidated' | 'undecorated' | 'early' | 'cycle';

/** What goes wrong in a file because of the types that are emitted for it. Each place is reported once. */
export function reflectionFaults(file: DecoratedFile): Fault<Id>[] {
  const { project, module, source } = file;
  const { classes } = module.parsed;
  if (classes.length === 0 || source.isDeclarationFile || !emittingBuild(project, source)) return [];
  const faults: Fault<Id>[] = [
    ...earlyFaults(file),
    ...file.applications.flatMap((application) => [...lostFaults(application), ...unvalidatedFaults(application)]),
    ...classes.flatMap((node) => providerFaults(project, node)),
  ];
  return faults.filter(([place], at) => faults.findIndex(([other]) => other === place) === at);
}
