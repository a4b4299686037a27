import type { At, Duty } from '../facts.js';
import { reachedFrom } from './instances.js';
import { type App, classesIn, importsIn, type Wiring } from './wiring.js';

/** A module on whose account a listed class does nothing. */
export interface Idle {
  /** No application imports it, or it is a root that lacks the module which runs the class. */
  id: 'unimported' | 'unrun';
  module: { id: string; name: string; at: At };
  class: string;
  duty: Duty;
}

function dutiesIn({ classes }: Wiring, ids: string[]): { id: string; name: string; duty: Duty }[] {
  return ids.flatMap((id) => {
    const { name = '', duties = [] } = classes.get(id) ?? {};
    return duties.map((duty) => ({ id, name, duty }));
  });
}

function unimported(wiring: Wiring): Idle[] {
  const started = wiring.apps.filter(({ root }) => root);
  if (started.some(({ isOpen }) => isOpen)) return [];
  const imported = new Set(wiring.lists.flatMap(importsIn).map(({ module }) => module));
  return wiring.modules.flatMap((module): Idle[] => {
    const { fact } = module;
    const setUp = fact && !imported.has(fact.id) ? wiring.setUps.get(fact.at.file) : undefined;
    if (!fact || !setUp || setUp.isLibrary || !started.some(({ home }) => home === setUp.home)) return [];
    const duties = dutiesIn(wiring, reachedFrom([module]).flatMap(classesIn));
    const lost = duties.find(({ id }) => wiring.appsWith(id).length === 0);
    return lost
      ? [{ id: 'unimported', module: { id: fact.id, name: fact.name, at: fact.at }, class: lost.name, duty: lost.duty }]
      : [];
  });
}

/** A package's module may import the one that is wanted, unless it is known not to depend on it. */
function mayRun({ modules, isOpen }: App, { runBy }: Duty): boolean {
  if (isOpen || !runBy) return true;
  return modules.some(({ provided, entry: { undescribed } }) =>
    undescribed ? (undescribed.reach?.includes(runBy.home ?? '') ?? true) : provided.has(runBy.id),
  );
}

/** One application is enough, as a server and a worker often share their services. */
function unrun(wiring: Wiring): Idle[] {
  const found = new Map<string, Idle>();
  for (const { id, name, duty } of dutiesIn(wiring, [...wiring.classes.keys()])) {
    const apps = duty.runBy ? wiring.appsWith(id) : [];
    const fact = apps[0]?.modules[0]?.fact;
    const key = `${fact?.id} ${duty.runBy?.id}`;
    if (fact && !found.has(key) && !apps.some((app) => mayRun(app, duty)))
      found.set(key, { id: 'unrun', module: { id: fact.id, name: fact.name, at: fact.at }, class: name, duty });
  }
  return [...found.values()];
}

export function idleIn(wiring: Wiring, file: string): Idle[] {
  return wiring
    .once('idle', () => [...unimported(wiring), ...unrun(wiring)])
    .filter(({ module }) => module.at.file === file);
}
