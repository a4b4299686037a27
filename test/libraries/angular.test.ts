import { describe, expect, test, vi } from 'vitest';
import preset from '../../src/presets/angular/usage.js';
import { claims, classBody, collision, memberPlaces, works } from './members.js';
import { decoratorsOf, functionExports, load, places, run } from './support.js';

const module = '@angular/core';
const specs = preset[module];
load('@angular/compiler');
const ng = load(module);
// Angular warns of components that look alike, as these do.
vi.spyOn(console, 'warn').mockImplementation(() => undefined);

// Service arrived in Angular 22.
const decorators = decoratorsOf(preset, module).filter(([name]) => name !== 'Service');
const named = (target: string) => decorators.filter(([, spec]) => spec.targets.includes(target)).map(([name]) => name);
const allowed = (name: string, among = memberPlaces) =>
  among.filter((place) => claims(specs[name], { module, place }).allowed);

const define = (body: string, above = `@ng.Directive({ selector: 'subject' })`) =>
  run(`import * as ng from '@angular/core'; ${above} export class Subject { ${body} }`).Subject;

/** Renders a template that uses the class, with a renderer that records properties and listeners. */
function render(Subject, template: string) {
  const seen = { properties: {}, listeners: {} };
  const methods = {
    createElement: () => ({}),
    setProperty: (_node, name, value) => (seen.properties[name] = value),
    listen: (_node, name, listener) => ((seen.listeners[name] = listener), () => undefined),
  };
  const renderer = new Proxy(methods, { get: (target, name) => target[name] ?? (() => ({})) });
  class Page {
    heard = false;
  }
  ng.ViewChild(Subject)(Page.prototype, 'subject');
  ng.Component({ selector: 'page', template, imports: [Subject] })(Page);
  const environmentInjector = ng.createEnvironmentInjector(
    [
      { provide: ng.RendererFactory2, useValue: { createRenderer: () => renderer } },
      { provide: ng.DOCUMENT, useValue: {} },
      { provide: 'top', useValue: 'top' },
      { provide: 'bottom', useValue: 'bottom' },
    ],
    ng.Injector.NULL,
  );
  const page = ng.createComponent(Page, { environmentInjector, hostElement: { tagName: 'page' } });
  page.changeDetectorRef.detectChanges();
  return { ...seen, page: page.instance, subject: page.instance.subject };
}

const assigned = (subject) => subject.stored ?? subject.member;
const component = `@ng.Component({ selector: 'subject', template: '<i #child></i>' })`;

const query = (name: string) => (place) => {
  const Subject = define(classBody(place, `@ng.${name}('child')`), component);
  // On a method, the JIT compiler overwrites it with the result, and the AOT compiler rejects the class.
  return !place.endsWith('method') && assigned(render(Subject, '<subject><i #child></i></subject>').subject);
};

const probes = {
  Input: (place) => assigned(render(define(classBody(place, '@ng.Input()')), '<subject [member]="1" />').subject) === 1,
  Output(place) {
    const Subject = define(classBody(place, '@ng.Output()', 'new ng.EventEmitter()'));
    const { subject, page } = render(Subject, '<subject (member)="heard = true" />');
    subject.member.emit();
    return page.heard;
  },
  HostBinding: (place) =>
    render(define(classBody(place, `@ng.HostBinding('title')`, `'text'`)), '<subject />').properties.title === 'text',
  HostListener(place) {
    const body = classBody(
      place,
      `@ng.HostListener('click')`,
      '() => (this.heard = true)',
      'member() { this.heard = true; }',
    );
    const { subject, listeners } = render(define(body), '<subject />');
    listeners.click({});
    return subject.heard;
  },
  ViewChild: query('ViewChild'),
  ViewChildren: query('ViewChildren'),
  ContentChild: query('ContentChild'),
  ContentChildren: query('ContentChildren'),
};

test('the preset lists exactly the decorators', () => {
  const exportedDecorators = functionExports(ng).filter((name) => ng[name].annotationCls);
  expect(decorators.map(([name]) => name).sort()).toEqual(exportedDecorators.sort());
  expect(Object.keys(probes).sort()).toEqual(named('instance-field').sort());
});

test.each(decorators)('%s is a factory', (name, spec) => {
  expect(ng[name]('argument')).toBeTypeOf('function');
  expect(spec.call).toBe('required');
});

test.each(Object.keys(probes))('%s takes effect exactly where it is allowed', (name) => {
  expect(memberPlaces.filter((place) => works(() => probes[name](place)))).toEqual(allowed(name));
});

describe.each(named('class'))('%s', (name) => {
  const above = `@ng.${name}({ selector: 'subject', template: '', name: 'subject' })`;

  test('reads member decorators only if it has their role', () => {
    const Subject = define('@ng.Input() member;', above);
    const definition = Subject.ɵcmp ?? Subject.ɵdir;
    expect(Boolean(definition?.inputs.member)).toBe(specs[name].roles.includes(specs.Input.requires[0].role));
  });

  test('reads parameter decorators', () => {
    const Subject = define(classBody('constructor-parameter', `@ng.Inject('top')`), above);
    expect(String(Subject.ɵfac)).toContain('top');
    expect(specs[name].roles).toContain(specs.Inject.requires[0].role);
  });
});

describe('parameter decorators', () => {
  const place = 'constructor-parameter';
  const injected = (list: string) => render(define(classBody(place, list)), '<subject title="text" />').subject.member;

  test.each(named(place))('%s injects exactly where it is allowed', (name) => {
    const inside = places.filter((other) => other !== 'class');
    const list = { Inject: `@ng.Inject('top')`, Attribute: `@ng.Attribute('title')` }[name];
    const withFlag = `@ng.${name}() @ng.Inject(ng.Injector)`;
    const effective = inside.filter((other) =>
      works(() => {
        const { member } = render(define(classBody(other, list ?? withFlag)), '<subject title="text" />').subject;
        return member && typeof member !== 'function';
      }),
    );
    expect(effective).toEqual(allowed(name, inside));
  });

  test('are not read without a class decorator', () => {
    const Subject = define(`constructor(@ng.Inject('top') member) {}`, '');
    const providers = [Subject, { provide: 'top', useValue: 'top' }];
    expect(() => ng.createEnvironmentInjector(providers, ng.Injector.NULL).get(Subject)).toThrow(/all parameters/);
  });

  test('keep one token', () => {
    expect(injected(`@ng.Inject('top') @ng.Inject('bottom')`)).toBe('top');
    expect(injected(`@ng.Inject('top') @ng.Attribute('title')`)).toBe('text');
    expect(collision(specs.Inject, specs.Attribute, { module, place })).toBeDefined();
  });

  test('leave no injector to search with Self and SkipSelf', () => {
    const both = `@ng.Optional() @ng.Self() @ng.SkipSelf() @ng.Inject('top')`;
    const providers = [{ provide: 'top', useValue: 'top' }];
    const Subject = define(classBody(place, both), '@ng.Injectable()');
    const parent = ng.createEnvironmentInjector(providers, ng.Injector.NULL);
    expect(ng.createEnvironmentInjector([Subject, ...providers], parent).get(Subject).member).toBeNull();
    expect(collision(specs.Self, specs.SkipSelf, { module, place })).toBeDefined();
  });
});

describe('stacked on one member', () => {
  const place = 'instance-field';
  const collides = (top: string, bottom: string) => collision(specs[top], specs[bottom], { module, place });

  test.each([
    ['Input', 'inputs'],
    ['Output', 'outputs'],
  ])('%s keeps one name', (name, key) => {
    const Subject = define(classBody(place, `@ng.${name}('top') @ng.${name}('bottom')`));
    expect(Object.keys(Subject.ɵdir[key])).toHaveLength(1);
    expect(collides(name, name)).toBeDefined();
  });

  test.each(['ViewChild', 'ViewChildren', 'ContentChild', 'ContentChildren'])('%s throws with Input', (name) => {
    expect(() => define(classBody(place, `@ng.Input() @ng.${name}('child')`)).ɵdir).toThrow(/Cannot combine/);
    expect(collides('Input', name)).toBeDefined();
  });

  test('HostBinding adds up, with Input too', () => {
    const body = classBody(place, `@ng.Input() @ng.HostBinding('title') @ng.HostBinding('id')`);
    expect(render(define(body), '<subject [member]="1" />').properties).toEqual({ title: 1, id: 1 });
    expect(specs.HostBinding.writes).toEqual([]);
  });

  test('HostListener keeps one listener for each event', () => {
    const Subject = define(`
      @ng.HostListener('focus') @ng.HostListener('click', ['"top"']) @ng.HostListener('click', ['"bottom"'])
      member(from) { this.from = from; }`);
    const { subject, listeners } = render(Subject, '<subject />');
    listeners.click({});
    expect(Object.keys(listeners)).toEqual(['focus', 'click']);
    expect(collides('HostListener', 'HostListener')).toMatchObject({
      slot: expect.stringContaining('{0}'),
      wins: subject.from,
    });
  });
});

test('a repeated class decorator keeps one definition', () => {
  const directive = define('', `@ng.Directive({ selector: 'top' }) @ng.Directive({ selector: 'bottom' })`);
  const service = define('', `@ng.Injectable({ providedIn: 'root' }) @ng.Injectable({ providedIn: 'platform' })`);
  expect(directive.ɵdir.selectors).toEqual([['top']]);
  expect(service.ɵprov.providedIn).toBe('platform');
  for (const name of named('class')) {
    expect(collision(specs[name], specs[name], { module, place: 'class' })).toBeDefined();
  }
});
