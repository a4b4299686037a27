import 'reflect-metadata';
import { createRequire } from 'node:module';
import { __decorate, __param } from 'tslib';
import ts from 'typescript';
import {
  type DecoratorMode,
  type DecoratorSpec,
  isHelper,
  type Preset,
  type TargetName,
} from '../../src/presets/format.js';

/** Loads a pinned library as Node would, without the test runner in between. */
export const load = createRequire(import.meta.url);

const memberKinds = ['method', 'field', 'getter', 'paired-getter', 'setter', 'paired-setter', 'accessor'] as const;

/** One concrete place. Here `getter` and `setter` stand alone, and the `paired-` ones have their other half. */
export type Place =
  'class' | 'constructor-parameter' | `${'instance' | 'static'}-${(typeof memberKinds)[number] | 'method-parameter'}`;

export const places: Place[] = [
  'class',
  'constructor-parameter',
  ...(['instance', 'static'] as const).flatMap((side) =>
    [...memberKinds, 'method-parameter' as const].map((kind): Place => `${side}-${kind}`),
  ),
];

const kindOf = (place: Place) => place.replace(/^(instance|static)-/, '');

/** Whether a preset's targets include the place. */
export function covers(targets: TargetName[] | undefined, place: Place): boolean {
  if (!targets) return true;
  const kind = kindOf(place);
  const kinds = [kind, kind.replace('paired-', '')];
  if (/field|getter|setter|accessor/.test(kind)) kinds.push('property');
  const side = place.slice(0, -kind.length);
  const names = ['all', ...kinds, ...kinds.map((name) => side + name)];
  if (kind.endsWith('parameter')) names.push('parameter');
  return targets.some((target) => names.includes(target));
}

/** The decorators of one module of a preset, without its helpers. */
export function decoratorsOf(preset: Preset, module: string): [string, DecoratorSpec][] {
  return Object.entries(preset[module]).filter(([, spec]) => !isHelper(spec)) as [string, DecoratorSpec][];
}

export function pinnedVersion(name: string): string {
  return load('./package.json').devDependencies[name];
}

/** The names of a module's exports that are functions, but not written with `class`. */
export function functionExports(exports: object): string[] {
  return Object.entries(exports)
    .filter(([, value]) => typeof value === 'function' && !/^class\b/.test(Function.prototype.toString.call(value)))
    .map(([name]) => name);
}

/** The export that a preset names: `Get`, `observable.ref` or `Reflector#get`. */
export function exported(exports: object, name: string) {
  return name
    .replace('#', '.prototype.')
    .split('.')
    .reduce((value, part) => value?.[part], exports);
}

/**
 * Applies legacy decorators, listed from top to bottom, to a new class, as compiled code does. The member is named
 * `member` and the parameter is the first. `type` is the declared type that `emitDecoratorMetadata` would record.
 */
export function decorate(place: Place, decorators: unknown[], type: unknown = String) {
  class Subject {}
  const kind = kindOf(place);
  const onClass = place === 'class' || place === 'constructor-parameter';
  const target = onClass || place.startsWith('static') ? Subject : Subject.prototype;
  const key = onClass ? undefined : 'member';
  const applied = kind.endsWith('parameter') ? decorators.map((decorator) => __param(0, decorator)) : [...decorators];
  const parameterTypes = Reflect.metadata('design:paramtypes', kind === 'class' || kind === 'method' ? [] : [type]);
  if (key === undefined) {
    return { Subject: __decorate([...applied, parameterTypes], Subject), target, key, original: undefined };
  }

  const isMethod = kind.startsWith('method');
  const original = isMethod ? function member() {} : undefined;
  if (isMethod) {
    Object.defineProperty(target, key, { value: original, writable: true, configurable: true });
    applied.push(parameterTypes, Reflect.metadata('design:returntype', type));
  } else if (kind !== 'field') {
    let value;
    Object.defineProperty(target, key, {
      get: kind === 'setter' ? undefined : () => value,
      set: kind === 'getter' ? undefined : (next) => (value = next),
      configurable: true,
    });
  }
  applied.push(Reflect.metadata('design:type', isMethod ? Function : type));
  __decorate(applied, target, key, kind === 'field' ? undefined : null);
  return { Subject, target, key, original };
}

/** Compiles and runs a TypeScript module that may import the pinned libraries, and returns its exports. */
export function run(source: string, mode: DecoratorMode = 'legacy', options: ts.CompilerOptions = {}) {
  const legacy = mode === 'legacy';
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      experimentalDecorators: legacy,
      emitDecoratorMetadata: legacy,
      useDefineForClassFields: !legacy,
      ...options,
    },
  });
  const exports = {};
  new Function('require', 'exports', outputText)(load, exports);
  return exports;
}
