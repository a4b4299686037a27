import { describe, expect, test, vi } from 'vitest';
import preset from '../../src/presets/lit/usage.js';
import { claims, classBody, collision, memberPlaces, works } from './members.js';
import { functionExports, load, run } from './support.js';

const module = 'lit';
const specs = { ...preset.lit, ...preset['@lit/context'] };
const queries = Object.keys(specs).filter((name) => name.startsWith('query'));
vi.spyOn(console, 'warn').mockImplementation(() => undefined);
load('lit');

/** Stands in for a shadow root: every look-up answers with the selector, which it keeps in `asked`. */
const renderRoot = {
  asked: undefined,
  querySelector: (selector) => void (renderRoot.asked = selector),
  querySelectorAll: (selector) => void (renderRoot.asked = selector),
};

function define(body: string, mode = 'legacy', above = '') {
  const { Subject } = run(
    `import { ReactiveElement } from 'lit';
    import * as lib from 'lit/decorators.js';
    import * as context from '@lit/context';
    const listener = () => {};
    ${above} export class Subject extends ReactiveElement {
      requestUpdate(name) { this.requested = name; }
      addController(controller) { this.controller = controller; }
      get updateComplete() { return true; }
      ${body}
    }`,
    mode,
  );
  Subject.finalize();
  return Subject;
}

function host(place, decorators: string, mode: string, value?: string) {
  const Subject = define(classBody(place, decorators, value), mode);
  return place.startsWith('static') ? Subject : Object.assign(new Subject(), { renderRoot });
}

const allowed = (name: string, mode: string) =>
  memberPlaces.filter((place) => claims(specs[name], { module, place, mode }).allowed);
const queryCall = (name: string, selector: string) =>
  `@lib.${name}(${name.includes('Assigned') ? `{ slot: '${selector}' }` : `'${selector}'`})`;

async function selectorOf(makeHost: () => { member: unknown }) {
  renderRoot.asked = undefined;
  try {
    await makeHost().member;
  } catch {
    return undefined;
  }
  return renderRoot.asked;
}

test.each([
  ['lit', 'lit/decorators.js'],
  ['lit-element', 'lit-element/decorators.js'],
  ['@lit/reactive-element', '@lit/reactive-element/decorators.js'],
  ['@lit/context', '@lit/context'],
])('the preset lists exactly the decorators of %s', (name, entry) => {
  const others = ['standardProperty', 'createContext'];
  // internalProperty left lit-element in version 3.
  const listed = Object.keys(preset[name]).filter((decorator) => decorator !== 'internalProperty');
  expect(listed.sort()).toEqual(
    functionExports(load(entry))
      .filter((decorator) => !others.includes(decorator))
      .sort(),
  );
});

describe.each(['legacy', 'standard'])('as a %s decorator', (mode) => {
  test.each(['property', 'state'])('%s is reactive exactly where it is allowed', (name) => {
    const effective = memberPlaces.filter((place) =>
      works(() => {
        const element = host(place, `@lib.${name}()`, mode);
        // The development build throws for a method; this one replaces it with a property that cannot be read.
        if (place.endsWith('method')) return typeof element.member === 'function' && element.requested;
        element.requested = undefined;
        element.member = 1;
        return element.requested === 'member';
      }),
    );
    expect(effective).toEqual(allowed(name, mode));
  });

  test.each(queries)('%s queries exactly where it is allowed', async (name) => {
    const effective = [];
    // On a method it takes the method's place, so calling the method throws.
    for (const place of memberPlaces.filter((place) => place !== 'instance-method')) {
      // An initial value would be assigned to the query's getter.
      const body = classBody(place, queryCall(name, 'top')).replace('member = undefined', 'member');
      const selector = await selectorOf(() => {
        const Subject = define(body, mode);
        return place.startsWith('static') ? Subject : Object.assign(new Subject(), { renderRoot });
      });
      if (selector?.includes('top')) effective.push(place);
    }
    expect(effective).toEqual(allowed(name, mode));
  });

  test('eventOptions marks the listener exactly where it is allowed', () => {
    const effective = memberPlaces.filter((place) =>
      works(() => {
        const body = classBody(place, '@lib.eventOptions({ once: true })', 'listener');
        const Subject = define(body.replace('return this.stored', 'return listener'), mode);
        return (place.startsWith('static') ? Subject : new Subject()).member.once;
      }),
    );
    expect(effective).toEqual(allowed('eventOptions', mode));
  });

  test('eventOptions adds to the function, so a wrapper above loses the options', () => {
    const wrap =
      mode === 'legacy' ? '@((_, __, descriptor) => ({ ...descriptor, value() {} }))' : '@(() => function () {})';
    const both = '@lib.eventOptions({ once: true }) @lib.eventOptions({ passive: true })';
    expect({ ...host('instance-method', both, mode).member }).toEqual({ once: true, passive: true });
    expect({ ...host('instance-method', wrap + both, mode).member }).toEqual({});
    expect(specs.eventOptions.writes).toMatchObject([{ on: 'function', repeat: 'append' }]);
  });

  test('provide offers a value exactly where it is allowed', () => {
    const effective = memberPlaces.filter((place) =>
      works(() => {
        // As a legacy decorator on a getter or setter, it lasts only below a reactive property.
        const above = mode === 'legacy' && !place.endsWith('method') ? '@lib.state()' : '';
        const element = host(place, `${above} @context.provide({ context: 'key' })`, mode);
        element.member = 'value';
        return element.controller.value === 'value';
      }),
    );
    expect(effective).toEqual(allowed('provide', mode));
  });

  test('consume receives a value exactly where it is allowed', () => {
    const effective = memberPlaces.filter((place) =>
      works(() => {
        const element = host(place, `@context.consume({ context: 'key' })`, mode);
        element.dispatchEvent = (request) => request.callback('value');
        element.controller.hostConnected();
        return (element.stored ?? element.member) === 'value';
      }),
    );
    expect(effective).toEqual(allowed('consume', mode));
  });

  test('the top of property and state wins', () => {
    const place = 'instance-accessor';
    const isState = (list: string) =>
      Boolean(define(classBody(place, list), mode).elementProperties.get('member').state);
    expect([isState('@lib.state() @lib.property()'), isState('@lib.property() @lib.state()')]).toEqual([true, false]);
    expect(collision(specs.state, specs.property, { module, place, mode }).wins ?? 'top').toBe('top');
  });

  test.each(queries)('%s wins over a query below it', async (name) => {
    const place = 'instance-accessor';
    const list = queryCall(name, 'top') + queryCall('query', 'bottom');
    const winner = collision(specs[name], specs.query, { module, place, mode }).wins ?? 'top';
    expect(await selectorOf(() => host(place, list, mode))).toContain(winner);
  });

  test('customElement throws for a second tag name', () => {
    const twice = `@lib.customElement('top-${mode}') @lib.customElement('bottom-${mode}')`;
    const [{ repeat, wins }] = specs.customElement.writes;
    expect(() => define('', mode, twice)).toThrow(/already been used/);
    expect(repeat).toBe('throw');
    expect(customElements.get(`${wins}-${mode}`)).toBeDefined();
  });
});
