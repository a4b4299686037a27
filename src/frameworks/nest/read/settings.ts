import { Argument } from '../../../model/applications/argument.js';
import type { Project } from '../../../model/project/project.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import type { EnhancerKind, Setting } from '../facts.js';
import { textsOf } from './attachments.js';
import { enhancersAt } from './enhancers.js';
import { atOf } from './explore.js';

const ATTACHES: Record<string, EnhancerKind | undefined> = {
  useGlobalGuards: 'guard',
  useGlobalInterceptors: 'interceptor',
  useGlobalPipes: 'pipe',
  useGlobalFilters: 'filter',
};

export const SETTING = /\b(useGlobal(Guards|Interceptors|Pipes|Filters)|setGlobalPrefix|enableVersioning)\b/;

function versioningOf(options: Argument): Setting['versioning'] {
  const [type, prefix] = [options.at('type'), options.at('prefix')];
  const kind = options.kind === 'undefined' ? 'URI' : type.origin?.replace('@nestjs/common#VersioningType.', '');
  const prefixes: Record<string, string | undefined> = { undefined: 'v', boolean: '', string: prefix.text };
  return {
    inPath: kind === undefined ? undefined : kind === 'URI',
    prefix: prefixes[prefix.kind ?? ''],
    defaults: textsOf(options.at('defaultVersion'), []) ?? ['?'],
  };
}

function exclusionsOf(list: Argument): NonNullable<Setting['prefix']>['exclusions'] {
  const found = (list.kind === 'undefined' ? [] : list.items)?.map((item) => {
    const path = item.text ?? item.at('path').text;
    const verb =
      item.text === undefined ? item.at('method').origin?.replace('@nestjs/common#RequestMethod.', '') : 'ALL';
    return path === undefined || verb === undefined ? undefined : { path, ...(verb !== 'ALL' && { verb }) };
  });
  return found?.every((each) => each !== undefined) ? found : undefined;
}

/** What a call sets, if its method is one of an application's. */
export function settingOf(project: Project, call: Ast.CallExpression): Setting | undefined {
  const name = ts.isPropertyAccessExpression(call.expression) ? call.expression.name.text : '';
  if (!SETTING.test(name)) return undefined;
  const [at, kind, args] = [atOf(call), ATTACHES[name], Argument.ofCall(project.shallowReader, call)];
  if (kind) return { at, enhancers: enhancersAt(project, kind, call.arguments) };
  if (name === 'enableVersioning') return { at, versioning: versioningOf(args.at('0')) };
  return { at, prefix: { path: args.at('0').text, exclusions: exclusionsOf(args.at('1.exclude')) } };
}
