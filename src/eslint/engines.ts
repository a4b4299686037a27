import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { defaultCacheFolder } from '../engine/cache.js';
import { buildConfig } from '../engine/config/build.js';
import { Engine } from '../engine/engine.js';
import type { Config } from '../engine/settings.js';

const IDLE_MS = 5000;

/** By what an analysis depends on, so an engine outlives a configuration that is read again and says the same. */
const engines = new Map<string, Engine>();
/** The engines that have worked since the last rest, and their projects. */
const used = new Map<Engine, string>();
let idle: NodeJS.Timeout | undefined;

/** Saves the engines in use, and lets the others go. A cache must not bring a deleted project's folder back. */
function rest(): void {
  for (const [key, engine] of engines) {
    const project = used.get(engine);
    if (project !== undefined && existsSync(project)) engine.save();
    else engines.delete(key);
  }
  used.clear();
}

/** As on the command line, all of `project` informs the analysis, even where `config` governs only a part of it. */
export function engineFor({ root, decorators, attributeClasses, named }: Config, project: string): Engine {
  const config = {
    ...buildConfig([{ file: { decorators, attributeClasses }, source: root, base: root }], project, {}),
    named,
  };
  const key = JSON.stringify([project, config.decorators, config.attributeClasses, named]);
  let engine = engines.get(key);
  if (!engine) {
    // A folder holds one cache for each project, so a part with its own configuration needs its own.
    const folder = defaultCacheFolder(project);
    const cache = root === project || (folder && path.join(folder, hash('sha1', root).slice(0, 16)));
    engines.set(key, (engine = new Engine({ config, cache })));
  }
  used.set(engine, project);
  if (!idle) process.once('exit', rest);
  (idle ??= setTimeout(rest, IDLE_MS).unref()).refresh();
  return engine;
}
