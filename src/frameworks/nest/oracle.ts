import type { Oracle } from '../../model/project/facts.js';
import type { ProjectIndex } from '../../model/project/project-index.js';
import type { Project } from '../../model/project/project.js';
import type { Range } from '../../syntax/parse.js';
import type { ServedRoute } from '../served-route.js';
import type { At, SetUp } from './facts.js';
import { faultsIn } from './graph/faults.js';
import { globalsFor, guardingOf } from './graph/globals.js';
import { isBuilt, registrationOf, wiredFiles } from './graph/listing.js';
import { idleIn } from './graph/idle.js';
import { Wiring } from './graph/wiring.js';
import { inventoryOf } from './routes/inventory.js';
import { shadowsIn } from './routes/shadows.js';
import { pathsOf } from './routes/table.js';

/** What can be asked of the wiring. A file is checked again when an answer that it used changes, so answers are narrow. */
const QUESTIONS = {
  faults: faultsIn,
  globals: globalsFor,
  guarding: guardingOf,
  files: wiredFiles,
  idle: idleIn,
  isBuilt,
  paths: pathsOf,
  registration: registrationOf,
  routes: inventoryOf,
  shadows: shadowsIn,
};

type Questions = typeof QUESTIONS;
type Asked<Name extends keyof Questions> = Parameters<Questions[Name]> extends [Wiring, ...infer Rest] ? Rest : never;

export const wiringOracle: Oracle = (setUps) => {
  const wiring = new Wiring(setUps as ReadonlyMap<string, SetUp>);
  return (question) => {
    const [name, ...args] = JSON.parse(question) as [keyof Questions, ...unknown[]];
    return (QUESTIONS[name] as (wiring: Wiring, ...args: unknown[]) => unknown)(wiring, ...args);
  };
};

/** Answers change with other files, so keep one only in `memoForNow`. */
export function consult<Name extends keyof Questions>(
  project: Pick<Project, 'index'>,
  name: Name,
  ...args: Asked<Name>
): ReturnType<Questions[Name]> {
  return project.index.consult(JSON.stringify([name, ...args]));
}

/** It needs the facts alone, so the compiler is not loaded. */
export function servedRoutes(index: Project['index']): ServedRoute[] {
  return consult({ index }, 'routes');
}

export function filesInWiring(index: ProjectIndex): string[] {
  return index.consult(JSON.stringify(['files']));
}

export function placeAt({ modules }: Project, at: At): Range {
  const { source } = Object.assign(modules.load(at.file), { imported: true }).parsed;
  // An answer from the facts before an edit may point past the end. Its result is dropped anyway.
  return { source, start: Math.min(at.start, source.end), end: Math.min(at.end, source.end) };
}
