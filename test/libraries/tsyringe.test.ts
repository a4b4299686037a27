import { describe, expect, test } from 'vitest';
import preset from '../../src/presets/tsyringe/usage.js';
import { claims, classBody, collision, works } from './members.js';
import { decoratorsOf, functionExports, load, places, run } from './support.js';

const module = 'tsyringe';
const specs = preset[module];
const library = load(module);
const { container } = library;
const decorators = decoratorsOf(preset, module);
const injections = decorators.filter(([, spec]) => spec.targets.includes('constructor-parameter'));
const onClass = decorators.filter(([, spec]) => spec.targets.includes('class'));

container.register('top', { useValue: 'top' });
container.register('bottom', { useValue: 'bottom' });

const define = (above: string, body = '') =>
  run(`import * as lib from 'tsyringe';
    class Same { transform(value) { return value; } }
    ${above} export class Subject { ${body} }`).Subject;
const inject = (name: string, token: string) => `@lib.${name}('${token}'${name.endsWith('Transform') ? ', Same' : ''})`;
const mark = (name: string) => `@lib.${name}(${name === 'scoped' ? 'lib.Lifecycle.Transient' : ''})`;
const injected = (Subject) => String(container.resolve(Subject).member);

test('the preset lists exactly the decorators', () => {
  const others = /^(delay|is[A-Z]\w+Provider|isNormalToken|\w+Factory)$/;
  expect(Object.keys(specs).sort()).toEqual(
    functionExports(library)
      .filter((name) => !others.test(name))
      .sort(),
  );
});

describe.each(injections)('%s', (name, spec) => {
  test('injects exactly where it is allowed', () => {
    const inside = places.filter((place) => place !== 'class');
    const effective = inside.filter((place) =>
      works(() => injected(define('@lib.injectable()', classBody(place, inject(name, 'top')))) === 'top'),
    );
    expect(effective).toEqual(inside.filter((place) => claims(spec, { module, place }).allowed));
  });

  test.each(injections)('wins over %s below it', (other, otherSpec) => {
    const place = 'constructor-parameter';
    const body = classBody(place, inject(name, 'top') + inject(other, 'bottom'));
    expect(injected(define('@lib.injectable()', body))).toBe(
      collision(spec, otherSpec, { module, place }).wins ?? 'top',
    );
  });

  test.each(onClass)('works under %s only if that has the required role', (other, { roles = [] }) => {
    const Subject = define(mark(other), classBody('constructor-parameter', inject(name, 'top')));
    expect(works(() => injected(Subject) === 'top')).toBe(roles.includes(spec.requires[0].role));
  });
});

test.each([
  ['singleton', 'scoped', true, true],
  ['scoped', 'singleton', false, true],
  ['injectable', 'singleton', true, false],
  ['singleton', 'injectable', true, false],
  ['singleton', 'autoInjectable', true, false],
])('the lifecycle of %s above %s', (top, bottom, shared, collides) => {
  const Subject = define(mark(top) + mark(bottom));
  expect(container.resolve(Subject) === container.resolve(Subject)).toBe(shared);
  expect(Boolean(collision(specs[top], specs[bottom], { module, place: 'class' }))).toBe(collides);
});

test('scoped with a token of its own leaves the singleton alone', () => {
  const Subject = define(`@lib.scoped(lib.Lifecycle.Transient, 'own') @lib.singleton()`);
  expect(container.resolve(Subject)).toBe(container.resolve(Subject));
  expect(collision(specs.scoped, specs.singleton, { module, place: 'class', given: ['0', '1'] })).toBeUndefined();
});
