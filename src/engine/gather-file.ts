import { maySetUp, setUpOf } from '../frameworks/index.js';
import type { Facts } from '../model/project/facts.js';
import type { Project } from '../model/project/project.js';
import { ignoredImportsOf } from '../model/project/signs.js';
import { SourceFile } from '../model/source-file.js';
import { describeCrash } from './check-file.js';
import type { Entry } from './ledger.js';

/** What a file tells of others. Unless it is woken, one without signs is not parsed. */
export function factsOf(
  project: Project,
  file: string,
  isWoken: boolean,
  isIgnored?: (file: string) => boolean,
): Entry['facts'] {
  let crash: string | undefined;
  const facts = project.modules.tracker.track((): Facts => {
    try {
      const source = new SourceFile(project, file);
      const leadsTo = isIgnored ? ignoredImportsOf(project, source.module, isIgnored) : [];
      const links = leadsTo.length > 0 && { leadsTo };
      const sleeps = !isWoken && (source.isSkipped || !(source.isAwake || maySetUp(source.module)));
      if (sleeps) return { ...links, sleeps };
      const setUp = setUpOf(source);
      return { ...links, ...source.facts(), ...(setUp && { setUp }) };
    } catch (error) {
      if (process.env.ATTRLINT_DEBUG) throw error;
      crash = describeCrash(error);
      return {};
    }
  });
  return { ...facts, crash };
}
