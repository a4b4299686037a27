import type { DecoratorSpec, Preset, Requirement, TargetName, Write } from '../format.js';

const assignable: TargetName[] = ['instance-field', 'instance-accessor', 'instance-setter', 'instance-paired-getter'];
const readable: TargetName[] = ['instance-field', 'instance-accessor', 'instance-getter', 'instance-paired-setter'];

/** The JIT and AOT compilers often read stacked decorators in opposite orders, so no winner is named. */
const single = (slot: string, what: string, collision: string): Write => ({
  slot: `angular:${slot}`,
  wins: 'unknown',
  what,
  collision,
});

const onClass = (write: Write, ...roles: string[]): DecoratorSpec => ({
  targets: ['class'],
  misplaced: 'Angular never compiles the class',
  call: 'required',
  writes: [write],
  roles: ['angular:class', 'precompiled', ...roles],
});

const definition = single('definition', 'definition', 'Angular ignores one of them or rejects the class');
const provider = single('provider', 'provider', 'only one of the two providers is used');

const onMember = (targets: TargetName[], consequence: string, ...writes: Write[]): DecoratorSpec => ({
  targets,
  misplaced: consequence,
  call: 'required',
  writes,
  requires: [{ role: 'angular:directive', on: 'class', add: '@Component() or @Directive()', consequence }],
});

/** A property is filled by one input or by one query. */
const source = (what: string) => single('property-source', what, 'Angular fills the property from one of them at most');

const query = onMember(assignable, 'the result of the query is never assigned', source('query'));

const compiledClass: Requirement = {
  role: 'angular:class',
  on: 'class',
  add: '@Injectable() or another Angular class decorator',
  consequence: 'Angular never injects the parameter',
  // Before Ivy, a decorated parameter was enough to make a class injectable.
  when: { versions: '>=9' },
};

const onParameter = (...writes: Write[]): DecoratorSpec => ({
  targets: ['constructor-parameter'],
  misplaced: 'nothing is injected there',
  call: 'required',
  writes,
  requires: [compiledClass],
});

const token = single('token', 'token', 'only one of the two tokens is injected');
const firstInjector = single('first-injector', 'lookup rule', 'no injector is left to search');

export default {
  '@angular/core': {
    Component: onClass(definition, 'angular:directive'),
    Directive: onClass(definition, 'angular:directive'),
    Pipe: onClass(definition),
    NgModule: onClass(definition),
    Injectable: onClass(provider),
    Service: onClass(provider),

    // A method can be an input: it is the default of a callback.
    Input: onMember([...assignable, 'instance-method'], 'the input is never set', source('input')),
    Output: onMember(
      readable,
      'no template can listen to it',
      single('output', 'output', 'only one of the two names can be listened to'),
    ),
    HostBinding: onMember(readable, 'the host element never gets its value'),
    HostListener: onMember([...readable, 'instance-method'], 'the listener is never called', {
      slot: 'angular:host-listener:{0}',
      wins: 'bottom',
      what: 'listener',
      collision: 'only the bottom listener for that event is attached',
    }),
    ViewChild: query,
    ViewChildren: query,
    ContentChild: query,
    ContentChildren: query,

    Inject: onParameter(token),
    Attribute: onParameter(token),
    Self: onParameter(firstInjector),
    SkipSelf: onParameter(firstInjector),
    Optional: onParameter(),
    Host: onParameter(),
  },
} satisfies Preset;
