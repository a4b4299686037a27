import semver from 'semver';
import { describe, expect, test } from 'vitest';
import preset from '../../src/presets/inversify/usage.js';
import { claims, classBody, collision, memberPlaces, works } from './members.js';
import { decoratorsOf, functionExports, load, pinnedVersion, places, run } from './support.js';

const module = 'inversify';
const specs = preset[module];
const library = load(module);
const since = {
  targetName: '<7',
  createTaggedDecorator: '6',
  preDestroy: '>=6',
  injectFromBase: '>=7',
  injectFromHierarchy: '>=7',
};
const exists = (name: string) => semver.satisfies(pinnedVersion(module), since[name] ?? '*');

const calls = {
  inject: `@lib.inject('id')`,
  multiInject: `@lib.multiInject('id')`,
  named: `@lib.named('name')`,
  tagged: `@lib.tagged('key', 1)`,
};
const call = (name: string) => calls[name] ?? `@lib.${name}()`;

const define = (body: string, above = '@lib.injectable()', mode = 'legacy') =>
  run(`import * as lib from 'inversify'; ${above} export class Subject { static calls = 0; ${body} }`, mode).Subject;

function containerOf(Subject) {
  const container = new library.Container();
  container.bind('id').toConstantValue('value');
  container.bind(Subject).toSelf().inSingletonScope();
  return container;
}

function isInjected(Subject) {
  const instance = containerOf(Subject).get(Subject);
  return String(instance.stored ?? instance.member) === 'value';
}

const inside = places.filter((place) => place !== 'class');
const allowed = (name: string, among = inside, mode = 'legacy') =>
  among.filter((place) => claims(specs[name], { module, place, mode }).allowed);

test('the preset lists exactly the decorators', () => {
  // The classes of older versions are compiled to functions.
  const others = /^([A-Z]\w+|id|decorate|\w+Constraint|traverseAncerstors|getServiceIdentifier\w+|multiBindToService)$/;
  expect(Object.keys(specs).filter(exists).sort()).toEqual(
    functionExports(library)
      .filter((name) => !others.test(name))
      .sort(),
  );
});

describe.each(['inject', 'multiInject'])('%s', (name) => {
  test.each(['legacy', 'standard'])('injects exactly where it is allowed as a %s decorator', (mode) => {
    const among = mode === 'legacy' ? inside : memberPlaces;
    const effective = among.filter((place) =>
      works(() => isInjected(define(classBody(place, call(name)), undefined, mode))),
    );
    expect(effective).toEqual(mode === 'legacy' ? allowed(name, among) : []);
  });

  test.each(['constructor-parameter', 'instance-field'])('needs injectable only where claimed, on a %s', (place) => {
    const { requires } = claims(specs[name], { module, place });
    expect(works(() => isInjected(define(classBody(place, call(name)), '')))).toBe(requires.length === 0);
  });
});

describe.each(['named', 'tagged', 'optional'])('%s', (name) => {
  test('has the targets of inject', () => {
    expect(allowed(name)).toEqual(allowed('inject'));
  });

  test.each([
    ['constructor-parameter', `constructor(${call(name)} public member: Dependency) {}`],
    ['instance-field', `${call(name)} member: Dependency;`],
  ])('needs inject only where claimed, on a %s', (place, body) => {
    const { Subject, Dependency } = run(`import * as lib from 'inversify';
      export class Dependency {}
      @lib.injectable() export class Subject { ${body} }`);
    const injected = works(() => {
      const container = containerOf(Subject);
      container.bind(Dependency).toConstantValue('value');
      return container.get(Subject).member === 'value';
    });
    expect(injected).toBe(claims(specs[name], { module, place }).requires.length === 0);
  });
});

test.each(decoratorsOf(preset, module).filter(([name]) => exists(name)))('%s accepts its targets', (name) => {
  for (const place of allowed(name)) expect(() => define(classBody(place, call(name))), place).not.toThrow();
  if (allowed(name, ['class']).length > 0) {
    expect(() => run(`import * as lib from 'inversify'; ${call(name)} class A extends class {} {}`)).not.toThrow();
  }
});

describe('on one parameter', () => {
  const names = ['inject', 'multiInject', 'named', 'tagged', 'optional', 'unmanaged', 'targetName'].filter(exists);
  const place = 'constructor-parameter';

  test.each(names)('%s collides exactly where Inversify throws', (top) => {
    const rivals = names.filter((bottom) => {
      // This pair throws too, but a slot cannot stand for a tag of any key.
      if ([top, bottom].sort().join() === 'tagged,unmanaged') return false;
      // Before 7 this pair is accepted, and only one identifier is used.
      if (top !== bottom && /inject/i.test(top) && /inject/i.test(bottom) && exists('targetName')) return true;
      return !works(() => define(classBody(place, call(top) + call(bottom))));
    });
    expect(rivals).toEqual(names.filter((bottom) => collision(specs[top], specs[bottom], { module, place })));
  });

  test('tags with different keys are both kept', () => {
    expect(() => define(classBody(place, `@lib.tagged('a', 1) @lib.tagged('b', 1)`))).not.toThrow();
    expect(specs.tagged.writes[0].slot).toContain('{0}');
  });
});

test('injectable throws when it is repeated', () => {
  expect(() => define('', call('injectable').repeat(2))).toThrow(/multiple times/);
  expect(specs.injectable.writes[0].repeat).toBe('throw');
});

describe.each(['postConstruct', 'preDestroy'].filter(exists))('%s', (name) => {
  test.each(['legacy', 'standard'])('is called exactly where it is allowed as a %s decorator', async (mode) => {
    const effective = [];
    for (const place of memberPlaces) {
      const body = classBody(place, call(name), '() => { Subject.calls++; }', 'member() { Subject.calls++; }');
      let Subject, container;
      if (!works(() => (container = containerOf((Subject = define(body, undefined, mode)))).get(Subject))) continue;
      await Promise.resolve()
        .then(() => container.unbind(Subject))
        .catch(() => undefined);
      if (Subject.calls === 1) effective.push(place);
    }
    expect(effective).toEqual(mode === 'legacy' ? allowed(name, memberPlaces) : []);
  });

  test('throws when it is repeated', () => {
    expect(() => define(classBody('instance-method', call(name).repeat(2)))).toThrow(/duplicated|multiple times/);
    expect(specs[name].writes[0].repeat).toBe('throw');
  });
});
