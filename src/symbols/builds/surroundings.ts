import path from 'node:path';
import type { Package } from '../packages.js';
import type { TsProject } from '../tsconfig.js';
import type { Setting } from './setting.js';

/** A folder that has configuration files. */
export interface Level {
  folder: string;
  /** Its tsconfig and jsconfig files, and those that they refer to. */
  projects: TsProject[];
  owner?: Package;
  nest?: Setting;
  swcrc?: Setting;
  /** It holds within its own package only. */
  babelrc?: Setting;
  babelConfig?: Setting;
}

function declared({ owner }: Level, name: string): unknown {
  const lists = [owner?.manifest.dependencies, owner?.manifest.devDependencies];
  return lists
    .map((list) => (list as Record<string, unknown> | undefined)?.[name])
    .find((range) => range !== undefined);
}

export function dependsOn(level: Level | undefined, names: readonly string[]): boolean {
  return level !== undefined && names.some((name) => declared(level, name) !== undefined);
}

/** The major version of TypeScript that is installed, or else the only one that the nearest range allows. */
export function majorOf(levels: readonly Level[], installed: Package | undefined): number | undefined {
  const range = installed?.manifest.version ?? levels.map((level) => declared(level, 'typescript')).find(Boolean);
  const major = typeof range === 'string' ? /^[~^]?(\d+)(\.[\w.*-]+)?$/.exec(range)?.[1] : undefined;
  return major === undefined ? undefined : Number(major);
}

/** What `nest build` uses for a file. */
export function nestChoice(
  { folder, nest, projects }: Level,
  file: string,
): { tsconfig: string; builder: Setting } | undefined {
  if (!nest) return undefined;
  const holds = (project: Setting): boolean =>
    file.startsWith(path.resolve(folder, project.at('root').text ?? '') + path.sep);
  const scopes = [...nest.at('projects').items('object').filter(holds), nest];
  const option = (name: string): Setting =>
    scopes.map((scope) => scope.at(`compilerOptions.${name}`)).find(({ isAbsent }) => !isAbsent) ?? nest.at(name);
  const builder = option('builder');
  const usual = projects.some((project) => project.file === path.join(folder, 'tsconfig.build.json'))
    ? 'tsconfig.build.json'
    : 'tsconfig.json';
  return {
    tsconfig: path.resolve(folder, option('tsConfigPath').text ?? builder.at('options.configPath').text ?? usual),
    builder,
  };
}
