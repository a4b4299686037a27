import { createRequire } from 'node:module';
import path from 'node:path';
import type Satisfies from 'semver/functions/satisfies.js';
import type { Condition, DecoratorSpec, Placement } from '../presets/format.js';
import { packageName } from '../symbols/packages.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { textOf } from '../syntax/nodes.js';
import type { Arguments } from './arguments.js';
import type { Reader } from './reader.js';
import { covers, type Site } from './sites.js';

/** What a condition is asked about. */
export interface Circumstances<Args = Arguments> {
  reader: Reader;
  module: string;
  /** The file that imports the decorator. */
  from: string;
  site: Site;
  args: Args;
}

/** A condition asks little of arguments, so it may be asked without a run. */
export type Asked = Circumstances<Pick<Arguments, 'isGiven'> & Partial<Pick<Arguments, 'run'>>>;

let satisfies: typeof Satisfies | undefined;
const verdicts = new Map<string, boolean>();

function hasVersion({ reader, module, from }: Asked, range: string): boolean | undefined {
  const version = reader.modules.packages.installed(packageName(module), path.dirname(from))?.manifest.version;
  if (typeof version !== 'string') return undefined;
  satisfies ??= createRequire(import.meta.url)('semver/functions/satisfies.js') as typeof Satisfies;
  const key = `${version} ${range}`;
  if (!verdicts.has(key)) verdicts.set(key, satisfies(version, range, { includePrerelease: true }));
  return verdicts.get(key);
}

function withoutNull(type: Ast.TypeNode): Ast.TypeNode {
  if (ts.isParenthesizedTypeNode(type) || ts.isTypeOperatorNode(type)) return withoutNull(type.type);
  const parts = ts.isUnionTypeNode(type) ? type.types.filter((part) => !/^(null|undefined)$/.test(part.getText())) : [];
  return parts.length === 1 && parts[0] ? withoutNull(parts[0]) : type;
}

export function hasType(reader: Reader, site: Site, wanted: string): boolean | undefined {
  const written = (site.node as Ast.PropertyDeclaration | undefined)?.type;
  if (!written) return undefined;
  const type = withoutNull(written);
  const isGeneric = ts.isTypeReferenceNode(type) && /^(Readonly)?Array$/.test(textOf(type.typeName) ?? '');
  const argument = isGeneric ? type.typeArguments?.[0] : undefined;
  const element = ts.isArrayTypeNode(type) ? type.elementType : argument;
  const named = wanted === 'array' ? element && withoutNull(element) : type;
  return !!named && ts.isTypeReferenceNode(named) && reader.symbols.classOf(named.typeName) !== undefined;
}

/** Whether a condition holds, or nothing if that cannot be determined. Words in the project are for the caller. */
export function holds(condition: Condition | undefined, circumstances: Asked): boolean | undefined {
  if (!condition) return true;
  const { reader, site, args } = circumstances;
  const { mode, targets, versions, type, given = [], omitted = [] } = condition;
  const tests: (() => boolean | undefined)[] = [
    () => !mode || (site.mode && site.mode === mode),
    () => !targets || covers(targets, site),
    () => !versions || hasVersion(circumstances, versions),
    () => !type || (args.run?.looks?.askOn(site, 'type', type), hasType(reader, site, type)),
    ...given.map((argument) => () => args.isGiven(argument)),
    ...omitted.map((argument) => () => {
      const isGiven = args.isGiven(argument);
      return isGiven === undefined ? undefined : !isGiven;
    }),
  ];
  let result: true | undefined = true;
  for (const test of tests) {
    const answer = test();
    if (answer === false) return false;
    result &&= answer;
  }
  return result;
}

/** The placements that may be in force. A use is wrong only if it is wrong under all of them. */
export function placementsOf(spec: DecoratorSpec, circumstances: Circumstances): Placement[] {
  const placements: Placement[] = [];
  for (const variant of spec.variants ?? []) {
    const answer = holds(variant.when, circumstances);
    if (answer !== false) placements.push({ ...spec, ...variant });
    if (answer) return placements;
  }
  return [...placements, spec];
}
