import { afterEach, describe, expect, test } from 'vitest';
import preset from '../../src/presets/typedi/usage.js';
import { claims, classBody, collision, works } from './members.js';
import { decoratorsOf, functionExports, load, places, run } from './support.js';

const module = 'typedi';
const specs = preset[module];
const library = load(module);
const { Container } = library;

// A handler on a static member is applied to every later service.
afterEach(() => {
  Container.handlers.length = 0;
  Container.reset({ strategy: 'resetServices' });
});

function define(above: string, body = '', before = '') {
  Container.handlers.length = 0;
  for (const id of ['top', 'bottom']) Container.set(id, id);
  return run(`import { Inject, InjectMany, Service } from 'typedi';
    ${before} ${above} export class Subject ${before && 'extends Base'} { ${body} }`).Subject;
}
const injected = (Subject) => String(Container.get(Subject).member);

test('the preset lists exactly the decorators', () => {
  const names = decoratorsOf(preset, module).map(([name]) => name);
  expect(names.sort()).toEqual(functionExports(library).sort());
});

describe.each(['Inject', 'InjectMany'])('%s', (name) => {
  const spec = specs[name];

  test('injects exactly where it is allowed', () => {
    // On a method it would overwrite the method.
    const inside = places.filter((place) => place !== 'class' && !place.endsWith('method'));
    const effective = inside.filter((place) =>
      works(() => {
        const body = classBody(place, `@${name}('top')`);
        const { member, stored } = Container.get(define('@Service()', body));
        return String(member ?? stored) === 'top';
      }),
    );
    expect(effective).toEqual(inside.filter((place) => claims(spec, { module, place }).allowed));
  });

  test.each(['constructor-parameter', 'instance-field'] as const)('keeps one token on a %s', (place) => {
    const Subject = define('@Service()', classBody(place, `@${name}('top') @Inject('bottom')`));
    expect(injected(Subject)).toBe(collision(spec, specs.Inject, { module, place }).wins ?? 'top');
  });

  test('needs @Service on the class or a subclass, or Container.set', () => {
    const field = `@${name}('top') member;`;
    expect(claims(spec, { module, place: 'instance-field' }).requires).toHaveLength(1);
    expect(injected(define('@Service()', '', `class Base { ${field} }`))).toBe('top');
    const Subject = define('', field);
    expect(() => injected(Subject)).toThrow(/not found/);
    Container.set({ id: Subject, type: Subject });
    expect(injected(Subject)).toBe('top');
  });
});

describe('two @Service', () => {
  const isShared = (id) => Container.get(id) === Container.get(id);

  test('keep the top registration of one id', () => {
    expect(isShared(define('@Service() @Service({ transient: true })'))).toBe(true);
    expect(isShared(define('@Service({ transient: true }) @Service()'))).toBe(false);
    define(`@Service('a') @Service({ id: 'a', transient: true })`);
    expect(isShared('a')).toBe(true);
  });

  test('keep both under two ids, or with multiple', () => {
    const Subject = define(`@Service() @Service('a') ${`@Service({ id: 'b', multiple: true })`.repeat(2)}`);
    const all = [Container.get(Subject), Container.get('a'), ...Container.getMany('b')];
    expect(all.map((service) => service instanceof Subject)).toEqual([true, true, true, true]);
  });
});

test('an empty call registers a service, but finds no list', () => {
  const Subject = define('@Service()', '@InjectMany() member: Base[]', '@Service({ multiple: true }) class Base {}');
  expect(Container.get(Subject).member).toEqual([]);
  expect([specs.Service.emptyCall, specs.InjectMany.emptyCall]).toEqual([true, false]);
});
