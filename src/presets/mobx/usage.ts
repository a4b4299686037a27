import type { DecoratorSpec, Preset, TargetName, Write } from '../format.js';

type Variant = NonNullable<DecoratorSpec['variants']>[number];

interface Annotation {
  /** Where it works as a legacy decorator in MobX 6, on the instance side. */
  legacy: TargetName[];
  /** Where it also works in MobX 4 and 5, which need no `makeObservable`. */
  before6?: TargetName[];
  standard: TargetName[];
  misplaced: string;
  misplacedAsStandard: string;
  writes: Write[];
}

/** Each version's variant names the targets that it changes, so the others are judged when the version is unknown. */
function annotation({ legacy, before6, standard, misplaced, misplacedAsStandard, writes }: Annotation): DecoratorSpec {
  const old: Variant = before6
    ? { when: { versions: '<6', targets: before6 }, targets: before6 }
    : { when: { versions: '<6', targets: legacy }, targets: [], misplaced: 'it fails: it is a decorator since MobX 6' };
  return {
    targets: legacy,
    misplaced,
    call: 'forbidden',
    statics: ['makeObservable'],
    variants: [{ when: { mode: 'standard' }, targets: standard, misplaced: misplacedAsStandard }, old],
    writes,
  };
}

/** `@action` and `@action('name')` are both fine, but `@action()` throws. */
function withArgument(spec: DecoratorSpec): DecoratorSpec {
  const variants = spec.variants ?? [];
  const called = [...variants, { when: {} }].map((variant): Variant => ({
    ...variant,
    when: { ...variant.when, given: ['0'] },
    call: 'optional',
  }));
  return { ...spec, variants: [...called, ...variants] };
}

const annotated: Write = {
  slot: 'mobx:annotation',
  repeat: 'throw',
  what: 'annotation',
  collision: 'MobX throws: a member takes one annotation',
  when: { mode: 'legacy', versions: '>=6.1' },
};

/** No version keeps two kinds of observability, so this holds when the version is unknown too. */
const overwritten: Write = { slot: 'mobx:annotation', wins: 'unknown', what: 'annotation' };

const observable = annotation({
  legacy: ['instance-field', 'instance-method'],
  before6: ['static-field', 'static-method'],
  standard: ['accessor'],
  misplaced: 'it never becomes observable',
  misplacedAsStandard: 'MobX throws: as a standard decorator it needs the `accessor` keyword',
  writes: [annotated, overwritten],
});

const computed = annotation({
  legacy: ['instance-getter', 'instance-paired-setter', 'instance-accessor'],
  before6: ['static-getter', 'static-paired-setter', 'static-accessor'],
  standard: ['getter'],
  misplaced: 'it never becomes a computed value',
  misplacedAsStandard: 'MobX throws: as a standard decorator it needs a getter',
  writes: [annotated, { ...overwritten, when: { mode: 'legacy' } }],
});

const action = annotation({
  legacy: ['instance-method', 'instance-field'],
  before6: ['static-method', 'static-field'],
  standard: ['method', 'field'],
  misplaced: 'it never becomes an action',
  misplacedAsStandard: 'MobX throws: it needs a method or a field that holds a function',
  writes: [annotated],
});

/** On a static member it takes the class for a function to wrap. */
const plainAction = withArgument({ ...action, statics: undefined });

const flow = annotation({
  legacy: ['instance-method', 'instance-field'],
  standard: ['method'],
  misplaced: 'it never becomes a flow',
  misplacedAsStandard: 'MobX throws: as a standard decorator it needs a method',
  writes: [annotated],
});

const override = annotation({
  legacy: ['instance-method', 'instance-property'],
  standard: [],
  misplaced: 'MobX finds no annotation to inherit',
  misplacedAsStandard: 'the annotation is not inherited: with standard decorators, repeat it',
  writes: [],
});

export default {
  mobx: {
    observable,
    computed: withArgument(computed),
    action: plainAction,
    _autoAction: plainAction,
    flow,
    override,

    // Up to MobX 6.
    'observable.ref': observable,
    'observable.shallow': observable,
    'observable.deep': observable,
    'observable.struct': observable,
    'computed.struct': computed,
    'action.bound': action,
    '_autoAction.bound': action,
    'flow.bound': flow,

    // Their names since MobX 7.
    observableRef: observable,
    observableShallow: observable,
    observableDeep: observable,
    observableStruct: observable,
    computedStruct: computed,
    actionBound: action,
    _autoActionBound: action,
    flowBound: flow,
  },
} satisfies Preset;
