import { type Ast, ts } from '../../syntax/compiler.js';
import type { TsProject } from '../tsconfig.js';
import { agreed, type Build, emptyBuild, type Origin, set } from './build.js';
import type { Setting } from './setting.js';

export interface Circumstances {
  /** TypeScript's major version. */
  major: number | undefined;
  /** What Node takes the file for, by its ending and its package. */
  nodeFormat: 'esm' | 'commonjs';
  /** The ending decides the format, whatever `module` says. */
  hasFixedFormat: boolean;
}

function impliedTarget(module: Ast.ModuleKind | undefined, major: number): Ast.ScriptTarget {
  const { ModuleKind, ScriptTarget } = ts;
  if (major >= 6) return ScriptTarget.ES2025;
  if (module === ModuleKind.NodeNext) return ScriptTarget.ESNext;
  if (module === ModuleKind.Node20) return ScriptTarget.ES2023;
  return module === ModuleKind.Node16 || module === ModuleKind.Node18 ? ScriptTarget.ES2022 : ScriptTarget.ES5;
}

function formatOf(module: Ast.ModuleKind, { nodeFormat, hasFixedFormat }: Circumstances): Build['format'] {
  if (hasFixedFormat || (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext)) return nodeFormat;
  if (module === ts.ModuleKind.CommonJS) return 'commonjs';
  return module >= ts.ModuleKind.ES2015 ? 'esm' : undefined;
}

/** The layer that gives an option the value that it ends up with. */
function writtenAt({ options }: TsProject, layers: readonly Setting[], option: string): Setting | undefined {
  if (options[option] === undefined) return undefined;
  return layers
    .map((layer) => layer.at(`compilerOptions.${option}`))
    .find(
      ({ value }) => ts.convertCompilerOptionsFromJson({ [option]: value }, '').options[option] === options[option],
    );
}

function withDefaultsOf(major: number, project: TsProject, layers: readonly Setting[], around: Circumstances): Build {
  const { options, whole, file } = project;
  const build = emptyBuild('tsc');
  /** A base that is out of sight may set whatever is left out. */
  const byDefault = <T>(value: T): T | undefined => (whole ? value : undefined);
  const origin = (option: string, ...causes: string[]): Origin => {
    const own = writtenAt(project, layers, option);
    const cause = own ? undefined : causes.map((name) => writtenAt(project, layers, name)).find(Boolean);
    if (cause) return { ...cause.origin, option, impliedBy: `${cause.origin.option} ${cause.value}` };
    return own?.origin ?? { file, option };
  };

  const isLegacy = major < 5 || (options.experimentalDecorators ?? byDefault(false));
  if (isLegacy !== undefined) set(build, 'mode', isLegacy ? 'legacy' : 'standard', origin('experimentalDecorators'));
  const emitsMetadata = isLegacy !== false && (options.emitDecoratorMetadata ?? byDefault(false));
  set(
    build,
    'emitsMetadata',
    emitsMetadata,
    origin(isLegacy === false ? 'experimentalDecorators' : 'emitDecoratorMetadata'),
  );

  const target = options.target ?? byDefault(impliedTarget(options.module, major));
  const causes = major < 6 ? ['target', 'module'] : ['target'];
  set(build, 'target', target, origin('target', ...causes.slice(1)));
  const isModern = target !== undefined && target >= ts.ScriptTarget.ES2022;
  set(
    build,
    'definesFields',
    options.useDefineForClassFields ?? byDefault(isModern),
    origin('useDefineForClassFields', ...causes),
  );

  const isStrict = options.strictNullChecks ?? options.strict ?? byDefault(major >= 6);
  set(build, 'strictNullChecks', isStrict, origin('strictNullChecks', 'strict'));
  const onlyTranspiles = layers.some((layer) => layer.at('ts-node.transpileOnly').value === true);
  const isIsolated =
    onlyTranspiles || options.verbatimModuleSyntax === true || (options.isolatedModules ?? byDefault(false));
  set(build, 'isolated', isIsolated, origin('isolatedModules', 'verbatimModuleSyntax'));
  const module =
    options.module ?? byDefault(target === ts.ScriptTarget.ES5 ? ts.ModuleKind.CommonJS : ts.ModuleKind.ES2015);
  if (module !== undefined) set(build, 'format', formatOf(module, around), origin('module', 'target'));
  return build;
}

/** What tsc makes of a configuration. Without a version, only the defaults that 5 and 6 share are known. */
export function tscBuild(project: TsProject, layers: readonly Setting[], around: Circumstances): Build {
  const majors = around.major === undefined ? [5, 6] : [around.major];
  return agreed(majors.map((major) => withDefaultsOf(major, project, layers, around))) ?? emptyBuild();
}
