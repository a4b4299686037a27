import { describe, expect, test, vi } from 'vitest';
import { frameworkKeys } from '../../src/presets/nest-common/keys.js';
import common from '../../src/presets/nest-common/usage.js';
import core from '../../src/presets/nest-core/usage.js';
import eventEmitter from '../../src/presets/nest-event-emitter/usage.js';
import graphql from '../../src/presets/nest-graphql/usage.js';
import microservices from '../../src/presets/nest-microservices/usage.js';
import schedule from '../../src/presets/nest-schedule/usage.js';
import swagger from '../../src/presets/nest-swagger/usage.js';
import typeorm from '../../src/presets/nest-typeorm/usage.js';
import websockets from '../../src/presets/nest-websockets/usage.js';
import { claims } from './members.js';
import { allowedAt } from './nest.js';
import { decorate, decoratorsOf, exported, functionExports, load } from './support.js';

const preset = {
  ...common,
  ...core,
  ...eventEmitter,
  ...graphql,
  ...microservices,
  ...schedule,
  ...swagger,
  ...typeorm,
  ...websockets,
};
const nest = load('@nestjs/common');
vi.spyOn(nest.Logger.prototype, 'warn').mockImplementation(() => undefined);

// These arrived in Nest 12 and @nestjs/graphql 14.
const addedLater = ['Cookies', 'SignedCookies', 'UseFieldMiddleware'];
const noDecorators = /^([a-z]|EventEmitter2$|KafkaLogger$|(Partial|DeepPartial|Intersection|Omit|Pick)Type$)/;

/** Arguments that differ by `word`. */
function argumentsOf(name: string, word: string): unknown[] {
  const Class = { [word]: class {} }[word];
  if (name.startsWith('Use')) return [Class];
  if (/^Api\w*Response$/.test(name)) return [{ status: word, description: word }];
  const special = {
    Module: [{ imports: [word], providers: [word], controllers: [word], exports: [word] }],
    Controller: [{ path: word, scope: word }],
    GrpcService: [{ path: word, scope: word }],
    Injectable: [{ scope: word }],
    RequestMapping: [{ path: word, method: word }],
    SetMetadata: ['key', word],
    Bind: [nest.Body(word)],
    WebSocketGateway: [{ path: word }],
    Directive: [`@${word}`],
    ApiExtension: [`x-${word}`, word],
    ApiOperation: [{ [word]: word }],
    ApiHeaders: [[{ name: word }]],
    ApiOAuth2: [[word]],
    ApiLink: [{ from: Class }],
    ApiDefaultGetter: [Class, word],
  };
  return (
    special[name] ?? (/^Api(Body|Param|Query|Header|Schema|\w*Property\w*)$/.test(name) ? [{ name: word }] : [word])
  );
}

const given = ['0', '0.scope', '0.imports', '0.providers', '0.controllers', '0.exports'];
const isFrameworkKey = (key: string) =>
  frameworkKeys.some((known) => (known.endsWith('*') ? key.startsWith(known.slice(0, -1)) : key === known));

describe.each(Object.keys(preset))('%s', (module) => {
  const library = load(module);
  const decorators = decoratorsOf(preset, module).filter(([name]) => !addedLater.includes(name));
  const make = (name: string, word = 'top') => library[name](...argumentsOf(name, word));

  test('the preset lists exactly the decorators, and only helpers that exist', () => {
    const found = functionExports(library).filter((name) => !noDecorators.test(name));
    expect(decorators.map(([name]) => name).sort()).toEqual(found.sort());
    const missing = Object.keys(preset[module]).filter((name) => typeof exported(library, name) !== 'function');
    expect(missing.filter((name) => !addedLater.includes(name))).toEqual([]);
  });

  describe.each(decorators)('%s', (name, spec) => {
    test('is a factory that throws at none of its targets', () => {
      expect([spec.call, typeof make(name)]).toEqual(['required', 'function']);
      for (const place of allowedAt(spec, module)) expect(() => decorate(place, [make(name)]), place).not.toThrow();
    });

    const stored = allowedAt(spec, module, ['class', 'instance-method', 'instance-field']).flatMap((place) =>
      claims(spec, { module, place, given })
        .writes.filter(({ metadata }) => metadata)
        .map((write) => ({ ...write, place })),
    );

    // These hand the class's routes what they store, and SetMetadata on a field stores on the prototype.
    const elsewhere = ({ place, metadata }) =>
      (place === 'class' && metadata === 'swagger/apiParameters') || (place === 'instance-field' && metadata === '{0}');

    test.each(stored.filter((write) => !elsewhere(write)))('repeats $metadata as claimed on the $place', (write) => {
      const { place, on, repeat = 'overwrite', wins = 'top' } = write;
      const key = write.metadata.replace('{0}', 'key');
      function valueOf(...words: string[]) {
        const { Subject, target } = decorate(
          place,
          words.map((word) => make(name, word)),
        );
        if (place === 'class') return Reflect.getOwnMetadata(key, Subject);
        const holder = on === 'function' ? [target.member] : [target, 'member'];
        return Reflect.getOwnMetadata(key, ...holder);
      }
      const text = (...words: string[]) =>
        JSON.stringify(valueOf(...words), (_key, value) => (value?.prototype ? value.name : value));
      expect(valueOf('top')).toBeDefined();
      if (repeat === 'overwrite') expect(text('top', 'bottom')).toBe(text(wins));
      // Flags, and the shorthands for one status, are added to what is there but keep one value.
      else if (!/Endpoint$|^Api\w+Response$|ResolveReference/.test(name)) {
        expect(text('top', 'bottom')).toMatch(/top.*bottom|bottom.*top/);
      }
    });

    // On a method, Resolver only qualifies the resolver decorator beside it, whose loss is the one reported.
    if (name === 'Resolver' || !allowedAt(spec, module).includes('instance-method')) return;
    test('says if it stores on the function', () => {
      const place = 'instance-method';
      const { target, original } = decorate(place, [make(name)]);
      const keys = Reflect.getOwnMetadataKeys(target.member);
      const { writes } = claims(spec, { module, place, given });
      expect(writes.some(({ on }) => on === 'function')).toBe(keys.length > 0);
      expect(keys.filter((key) => key !== 'key' && !isFrameworkKey(key))).toEqual([]);
      expect(spec.replaces).toBe(target.member === original ? undefined : 'keeps-metadata');
    });
  });
});

test('every key that a preset names is one that Nest reads', () => {
  const writes = Object.keys(preset).flatMap((module) =>
    decoratorsOf(preset, module).flatMap(([, spec]) => spec.writes ?? []),
  );
  expect(writes.filter(({ metadata }) => metadata && metadata !== '{0}' && !isFrameworkKey(metadata))).toEqual([]);
});

describe('helpers', () => {
  const { Reflector, DiscoveryService } = load('@nestjs/core');
  const specs = preset['@nestjs/core'];
  const method = (...decorators) => decorate('instance-method', decorators).target.member;

  test('SetMetadata stores the argument that the preset names, and keeps two keys apart', () => {
    const values = ['key', 'value'];
    const [{ value }] = preset['@nestjs/common'].SetMetadata.writes;
    const member = method(nest.SetMetadata('other', 1), nest.SetMetadata(...values));
    expect(Reflect.getMetadata('key', member)).toBe(values[value]);
  });

  test('applyDecorators applies its first argument first, so the last one wins', () => {
    expect(Reflect.getMetadata('path', method(nest.applyDecorators(nest.Get('first'), nest.Get('last'))))).toBe('last');
  });

  test.each([Reflector, DiscoveryService])('$name.createDecorator makes a new key that the top one fills', (owner) => {
    const [One, Other] = [owner.createDecorator(), owner.createDecorator()];
    const member = method(One('top'), Other('other'), One('bottom'));
    expect([One, Other].map(({ KEY }) => Reflect.getMetadata(KEY, member))).toEqual(['top', 'other']);
    expect(specs[`${owner.name}.createDecorator`].makes.writes).toMatchObject([{ metadata: '{made}', on: 'function' }]);
  });

  test('Reflector.createDecorator takes a key', () => {
    expect(Reflector.createDecorator({ key: 'own' }).KEY).toBe('own');
    expect(specs['Reflector.createDecorator'].key).toBe('0.key');
  });

  test('the preset lists every reader of Reflector', () => {
    const readers = Object.getOwnPropertyNames(Reflector.prototype).filter((name) => name !== 'constructor');
    const member = method(nest.SetMetadata('key', 'value'));
    for (const name of readers) {
      expect(specs[`Reflector#${name}`]).toEqual({ reads: 0 });
      expect(String(new Reflector()[name]('key', name === 'get' ? member : [member]))).toBe('value');
    }
  });
});
