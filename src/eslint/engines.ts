import { hash } from 'node:crypto';
import path from 'node:path';
import { defaultCacheFolder } from '../engine/cache.js';
import { buildConfig } from '../engine/config/build.js';
import { Engine } from '../engine/engine.js';
import type { Config } from '../engine/settings.js';

const IDLE_MS = 5000;

/** By what an analysis depends on, so an engine outlives a configuration that is read again and says the same. */
const engines = new Map<string, Engine>();
const used = new Set<Engine>();
let idle: NodeJS.Timeout | undefined;

/** Saves the engines that have worked since the last time, and lets the others go. */
function rest(): void {
  for (const [key, engine] of engines) {
    if (used.has(engine)) engine.save();
    else engines.delete(key);
  }
  used.clear();
}

/** As on the command line, all of `project` informs the analysis, even where `config` governs only a part of it. */
export function engineFor({ root, decorators, attributeClasses }: Config, project: string): Engine {
  const config = buildConfig({ decorators, attributeClasses }, root, project, {});
  const key = JSON.stringify([project, config.decorators, config.attributeClasses]);
  let engine = engines.get(key);
  if (!engine) {
    // A folder holds one cache for each project, so a part with its own configuration needs its own.
    const cache = root === project || path.join(defaultCacheFolder(project), hash('sha1', root).slice(0, 16));
    engines.set(key, (engine = new Engine({ config, cache })));
  }
  used.add(engine);
  if (!idle) process.once('exit', rest);
  (idle ??= setTimeout(rest, IDLE_MS).unref()).refresh();
  return engine;
}
