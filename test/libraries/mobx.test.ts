import semver from 'semver';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import preset from '../../src/presets/mobx/usage.js';
import { claims, classBody, collision, memberPlaces, works } from './members.js';
import { decoratorsOf, exported, functionExports, load, pinnedVersion, run } from './support.js';

const module = 'mobx';
const specs = preset[module];
const mobx = load(module);
const isVersion = (range: string) => semver.satisfies(pinnedVersion(module), range);
const modes = isVersion('>=6.11') ? ['legacy', 'standard'] : ['legacy'];

const decorators = decoratorsOf(preset, module).filter(([name]) => typeof exported(mobx, name) === 'function');
const annotations = decorators.filter(([name]) => name !== 'override');

function isTracked(host) {
  const stop = mobx.autorun(() => host.member);
  const { dependencies } = mobx.getDependencyTree(stop);
  stop();
  return dependencies?.length > 0;
}

const families = {
  observable: { value: '[]', home: 'instance-field', check: isTracked },
  computed: { value: '1', home: 'instance-getter', check: isTracked },
  action: { value: '() => {}', home: 'instance-method', check: (host) => mobx.isAction(host.member) },
  flow: { value: 'function* () {}', home: 'instance-method', check: (host) => mobx.isFlow(host.member) },
};
const familyOf = (name: string) => families[name.toLowerCase().match(/observable|computed|action|flow/)[0]];

/** The instance or the class that holds the member. */
function host(place, decoratorList: string, mode = 'legacy', value = '1') {
  const { Subject } = run(
    `import * as lib from 'mobx';
    export class Subject {
      ${classBody(place, decoratorList, value, '*member() {}')}
      constructor() { ${mode === 'legacy' ? 'lib.makeObservable?.(this);' : ''} }
    }`,
    mode,
  );
  const instance = new Subject();
  const holder = place.startsWith('static') ? Subject : instance;
  void holder.member;
  return holder;
}

beforeAll(() => {
  mobx.configure({ enforceActions: 'never' });
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
});

test.runIf(isVersion('>=6'))('the preset lists exactly the annotations', () => {
  const names = functionExports(mobx).flatMap((name) => [
    name,
    ...functionExports(mobx[name]).map((part) => `${name}.${part}`),
  ]);
  const found = names.filter((name) => exported(mobx, name).annotationType_);
  const ofOtherMajor = isVersion('>=7') ? /\.|override/ : /(Ref|Shallow|Deep|Struct|Bound)$/;
  expect(
    Object.keys(specs)
      .filter((name) => !ofOtherMajor.test(name))
      .sort(),
  ).toEqual(found.sort());
});

describe.each(modes)('as a %s decorator', (mode) => {
  test.each(annotations)('%s takes effect exactly where it is allowed', (name, spec) => {
    const { value, check } = familyOf(name);
    // A shallow observable takes only collections, so it rejects a method for its value and not for its place.
    const among = memberPlaces.filter((place) => !(/shallow/i.test(name) && place.endsWith('method')));
    const effective = among.filter((place) => works(() => check(host(place, `@lib.${name}`, mode, value))));
    expect(effective).toEqual(among.filter((place) => claims(spec, { module, place, mode }).allowed));
  });

  test.each(annotations)('%s can be called exactly as claimed', (name, spec) => {
    const { value, check } = familyOf(name);
    const place = memberPlaces.findLast((place) => claims(spec, { module, place, mode }).allowed) ?? 'instance-field';
    for (const argument of ['', name.startsWith('computed') ? `{ name: 'name' }` : `'name'`]) {
      const { allowed, call } = claims(spec, { module, place, mode, given: argument ? ['0'] : [] });
      const accepted = works(() => check(host(place, `@lib.${name}(${argument})`, mode, value)));
      expect(accepted, argument).toBe(allowed && call !== 'forbidden');
    }
  });
});

test.runIf(isVersion('^6.1')).each(annotations)('legacy %s throws above any other annotation', (top, topSpec) => {
  for (const [bottom, bottomSpec] of annotations) {
    const place = familyOf(top).home;
    expect(() => host(place, `@lib.${top} @lib.${bottom}`)).toThrow(/already decorated/);
    expect(collision(topSpec, bottomSpec, { module, place }).repeat).toBe('throw');
  }
});

describe.runIf(isVersion('>=6.11'))('stacked standard decorators', () => {
  const [ref, bound] = isVersion('>=7') ? ['observableRef', 'actionBound'] : ['observable.ref', 'action.bound'];
  const mode = 'standard';

  test('keep one kind of observability', () => {
    const place = 'instance-accessor';
    const isDeep = (list: string) => mobx.isObservable(host(place, list, mode, '[]').member);
    expect(isDeep(`@lib.observable @lib.${ref}`)).not.toBe(isDeep(`@lib.${ref} @lib.observable`));
    expect(collision(specs.observable, specs[ref], { module, place, mode })).toBeDefined();
  });

  test('compose actions', () => {
    const place = 'instance-method';
    expect(Object.hasOwn(host(place, `@lib.action @lib.${bound}`, mode), 'member')).toBe(true);
    expect(collision(specs.action, specs[bound], { module, place, mode })).toBeUndefined();
  });
});

test.runIf(isVersion('^6.1')).each(modes)(
  'override inherits an action only where claimed, as a %s decorator',
  (mode) => {
    const setUp = mode === 'legacy' ? 'constructor() { lib.makeObservable(this); }' : '';
    const { Derived } = run(
      `import * as lib from 'mobx';
    class Base { ${setUp} @lib.action member() {} }
    export class Derived extends Base { @lib.override member() {} }`,
      mode,
    );
    const { allowed } = claims(specs.override, { module, place: 'instance-method', mode });
    expect(mobx.isAction(new Derived().member)).toBe(allowed);
  },
);
