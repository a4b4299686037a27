import type { BuildNeed } from './building.js';
import { isHelper, type Preset, type TargetName } from './format.js';

const ROUTES =
  /^(Get|Post|Put|Patch|Delete|Options|Head|All|Search|QueryMethod|RequestMapping|Propfind|Proppatch|Mkcol|Copy|Move|Lock|Unlock|Sse|HttpCode|Version|Redirect|Render|Header)$/;
const ALL = /./;
const NONE = /^$/;

/**
 * The libraries that are written for legacy decorators, each with those of its decorators that fail on a method too.
 * The others store on the function itself, which a standard decorator is given as well.
 */
const LIBRARIES: [module: RegExp, onMethods: RegExp, onFields?: RegExp][] = [
  [/^(class-transformer|class-validator|inversify|sequelize-typescript|type-graphql|typedi|typeorm)$/, ALL],
  [/^@mikro-orm\/(?!decorators)/, ALL],
  [/^@nestjs\/(event-emitter|microservices|mongoose|typeorm|websockets)$/, ALL],
  [/^@nestjs\/common$/, ROUTES],
  [/^@nestjs\/swagger$/, /^Api(Operation|(In|Ex)cludeEndpoint|Link)$/],
  [/^@nestjs\/graphql$/, NONE, /^Field$/],
];

const need = (targets: TargetName[], consequence: string): BuildNeed => ({
  mode: 'legacy',
  consequence,
  when: { targets },
});

const onField = need(['field'], 'it gets no class to record the field on, and throws');
const onAccessor = need(['accessor'], 'it throws or never takes effect');
const onFunction = need(['method', 'getter', 'setter'], onAccessor.consequence);

/** Says of the member decorators among some descriptions that they need `experimentalDecorators`. */
export function legacyOnly(described: Preset): Preset {
  const needs: Preset = {};
  for (const [module, specs] of Object.entries(described)) {
    const [, onMethods, onFields = ALL] = LIBRARIES.find(([pattern]) => pattern.test(module)) ?? [];
    if (!onMethods) continue;
    for (const [name, spec] of Object.entries(specs)) {
      const targets = isHelper(spec) ? '' : (spec.targets ?? []).join();
      const build = [
        ...(/field|property/.test(targets) && onFields.test(name) ? [onField, onAccessor] : []),
        ...(/method(?!-)|property|etter/.test(targets) && onMethods.test(name) ? [onFunction] : []),
      ];
      if (build.length > 0) (needs[module] ??= {})[name] = { build };
    }
  }
  return needs;
}
