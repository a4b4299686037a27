import { type Ast, ts } from '../../syntax/compiler.js';
import { agreed, type Build, emptyBuild, type Origin, set } from './build.js';
import type { Setting } from './setting.js';

function targetOf(name: string | undefined): Ast.ScriptTarget | undefined {
  return ts.convertCompilerOptionsFromJson({ target: name }, '').options.target;
}

/** `nest` is the builder in nest-cli.json, whose defaults lie under the file's options. */
function entryBuild(entry: Setting, isScript: boolean, nest: Setting | undefined): Build {
  const build = emptyBuild('swc');
  const defaults = nest ? { target: 'es2021', module: 'commonjs' } : { target: 'es5', module: 'es6' };
  const option = (name: string): Setting => entry.at(`jsc.transform.${name}`);
  const origin = (setting: Setting): Origin =>
    nest && setting.isAbsent
      ? { ...nest.origin, option: setting.origin.option, impliedBy: 'builder swc' }
      : setting.origin;

  const [version, legacy, metadata] = [
    option('decoratorVersion'),
    option('legacyDecorator'),
    option('decoratorMetadata'),
  ];
  if (version.isAbsent || version.text === '2021-12') {
    // In JavaScript and without the option, SWC follows a proposal that is neither of the two.
    if (!isScript || legacy.flag(!!nest)) set(build, 'mode', 'legacy', origin(legacy));
    set(build, 'emitsMetadata', metadata.flag(!!nest), origin(metadata));
  } else if (version.text) {
    set(build, 'mode', 'standard', version.origin);
    set(build, 'emitsMetadata', false, version.origin);
  }

  const written = entry.at('jsc.target');
  const target = entry.at('env').isAbsent ? targetOf(written.isAbsent ? defaults.target : written.text) : undefined;
  set(build, 'target', target, origin(written));
  const defines = option('useDefineForClassFields');
  // Unlike tsc, SWC defines fields whatever the target.
  set(build, 'definesFields', defines.flag(!nest), origin(defines));

  const module = entry.at('module.type');
  const type = module.isAbsent ? defaults.module : module.text;
  if (type === 'commonjs' || type === 'es6' || type === 'nodenext')
    set(build, 'format', type === 'commonjs' ? type : 'esm', origin(module));
  set(build, 'isolated', true);
  return build;
}

/** What a .swcrc does, unless it cannot parse decorators and so is not what compiles them. */
export function swcBuild(config: Setting, isScript: boolean, nest?: Setting): Build | undefined {
  const entries = config.isAbsent ? [config] : config.items();
  const able = entries.filter((entry) => entry.at('jsc.parser.decorators').flag(!!nest) !== false);
  return agreed(able.map((entry) => entryBuild(entry, isScript, nest)));
}
