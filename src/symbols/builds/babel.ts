import { agreed, type Build, emptyBuild, set } from './build.js';
import type { Setting } from './setting.js';

/** The presets that are known to leave decorators alone. */
const PLAIN_PRESET = /^@babel\/(env|typescript|react|flow)$/;

interface Item {
  /** Without the `plugin-` or `preset-` that Babel lets one leave out. */
  name: string | undefined;
  entry: Setting;
  options: Setting | undefined;
}

function itemsOf(layers: readonly Setting[], list: 'plugins' | 'presets'): Item[] {
  return layers
    .flatMap((layer) => layer.at(list).items())
    .map((entry) => {
      const [name, options] = entry.items();
      return {
        name: name?.text?.replace(/^(@babel\/|babel-)(plugin|preset)-/, (_all, scope) =>
          scope === 'babel-' ? '' : '@babel/',
        ),
        entry,
        options,
      };
    });
}

function flagOf(item: Item | undefined, name: string): boolean | undefined {
  return item?.options ? item.options.at(name).flag(false) : false;
}

function modeOf(plugin: Item): Build['mode'] {
  const version = plugin.options?.at('version').text;
  if (version === 'legacy' || flagOf(plugin, 'legacy')) return 'legacy';
  return version && version >= '2022-03' ? 'standard' : undefined;
}

function layersBuild(layers: readonly Setting[], isScript: boolean): Build | undefined {
  const [plugins, presets] = [itemsOf(layers, 'plugins'), itemsOf(layers, 'presets')];
  const find = (pattern: RegExp): Item | undefined =>
    [...presets, ...plugins].findLast(({ name }) => pattern.test(name ?? ''));
  const isWhole =
    plugins.every(({ name }) => name !== undefined && !name.startsWith('.')) &&
    presets.every(({ name }) => PLAIN_PRESET.test(name ?? '')) &&
    layers.every((layer) => layer.at('extends').isAbsent);
  const decorators = find(/^@babel\/proposal-decorators$/);
  const build = emptyBuild('babel');
  if (!decorators) return isWhole ? undefined : build;

  set(build, 'mode', modeOf(decorators), { ...decorators.entry.origin, option: "the decorators plugin's version" });
  const metadata = find(/^transform-typescript-metadata$/);
  const origin = {
    ...(metadata?.entry.origin ?? { file: decorators.entry.file }),
    option: 'babel-plugin-transform-typescript-metadata',
  };
  if (metadata ?? isWhole) set(build, 'emitsMetadata', metadata !== undefined, origin);

  const assumption = layers
    .map((layer) => layer.at('assumptions.setPublicClassFields'))
    .findLast(({ isAbsent }) => !isAbsent);
  const isLoose = assumption ? assumption.flag(false) : flagOf(find(/^@babel\/(\w+-class-properties|env)$/), 'loose');
  // Babel 7 drops a field that has only a type, unless it is told that `declare` marks those.
  const keepsAll = isScript || flagOf(find(/^@babel\/(transform-)?typescript$/), 'allowDeclareFields');
  if (isLoose ?? false) set(build, 'definesFields', false, assumption?.origin);
  else if (isLoose === false && isWhole && keepsAll)
    set(build, 'definesFields', true, { file: decorators.entry.file, option: 'setPublicClassFields' });

  // preset-env leaves the format to whichever tool calls Babel.
  if (find(/^@babel\/transform-modules-commonjs$/)) set(build, 'format', 'commonjs');
  else if (isWhole && !find(/^@babel\/(env|transform-modules-\w+)$/)) set(build, 'format', 'esm');
  set(build, 'isolated', true);
  return build;
}

/**
 * What Babel does under its configurations, the outermost first. It is undefined if they cannot compile decorators, and
 * has no options if they may. Each `env` and each override counts as one more build.
 */
export function babelBuild(configs: readonly Setting[], isScript: boolean): Build | undefined {
  const extras = configs.flatMap((config) => [...config.at('env').items('object'), ...config.at('overrides').items()]);
  const variants = [configs, ...extras.map((extra) => [...configs, extra])];
  return agreed(variants.flatMap((layers) => layersBuild(layers, isScript) ?? []));
}
