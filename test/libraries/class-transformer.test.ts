import { describe, expect, it } from 'vitest';
import preset from '../../src/presets/class-transformer/usage.js';
import { covers, decorate, decoratorsOf, functionExports, load, places } from './support.js';

const library = load('class-transformer');
const { Exclude, Expose, Transform, Type, instanceToPlain, plainToInstance } = library;
const { defaultMetadataStorage: storage } = load('class-transformer/cjs/storage.js');
const specs = preset['class-transformer'];
const removed = ['TransformClassToClass', 'TransformClassToPlain', 'TransformPlainToClass'];
const wrappers = decoratorsOf(preset, 'class-transformer').filter(
  ([name, spec]) => spec.replaces && !removed.includes(name),
);

const field = (...decorators) => decorate('instance-field', decorators).Subject;
const serialize = (Subject, options) => instanceToPlain(Object.assign(new Subject(), { member: '1' }), options);

it('lists every decorator and nothing else', () => {
  // The lower-case exports are the conversion functions.
  const decorators = functionExports(library).filter((name) => /^[A-Z]/.test(name) && name !== 'ClassTransformer');
  expect(Object.keys(specs).sort()).toEqual([...decorators, ...removed].sort());
});

it.each([
  ['Expose', () => Expose(), (Subject) => storage.findExposeMetadata(Subject, 'member')],
  ['Exclude', () => Exclude(), (Subject) => storage.findExcludeMetadata(Subject, 'member')],
  ['Type', () => Type(() => Number), (Subject) => storage.findTypeMetadata(Subject, 'member')],
  ['Transform', () => Transform(String), (Subject) => storage.findTransformMetadatas(Subject, 'member', 0)[0]],
])('%s is recorded at each of its targets', (name, make, find) => {
  for (const place of places.filter((place) => covers(specs[name].targets, place))) {
    const { Subject } = decorate(place, [make()]);
    expect(place === 'class' ? storage.getStrategy(Subject) !== 'none' : Boolean(find(Subject)), place).toBe(true);
  }
});

it('never reads a static value', () => {
  const { Subject } = decorate('static-field', [Expose(), Type(() => Number), Transform(() => 1)]);
  Subject.member = '1';
  expect(instanceToPlain(new Subject()).member).toBeUndefined();
  for (const name of ['Expose', 'Exclude', 'Type', 'Transform']) {
    expect(covers(specs[name].targets, 'static-field')).toBe(false);
  }
});

it('takes @Exclude on a parameter property for the whole class', () => {
  expect(storage.getStrategy(decorate('constructor-parameter', [Exclude()]).Subject)).toBe('excludeAll');
  expect(covers(specs.Exclude.targets, 'constructor-parameter')).toBe(false);
});

it('transforms a method only when it is exposed', () => {
  const onMethod = (...decorators) => instanceToPlain(new (decorate('instance-method', decorators).Subject)());
  expect(onMethod(Transform(() => 1))).toEqual({});
  expect(
    onMethod(
      Transform(() => 1),
      Expose(),
    ),
  ).toEqual({ member: 1 });
});

describe('stacks', () => {
  it('keep only the top @Expose, @Exclude and @Type', () => {
    expect(serialize(field(Expose({ name: 'top' }), Expose({ name: 'bottom' })))).toEqual({ top: '1' });
    expect(serialize(field(Exclude({ toClassOnly: true }), Exclude({ toPlainOnly: true })))).toEqual({ member: '1' });
    expect(
      serialize(
        field(
          Type(() => Number),
          Type(() => Boolean),
        ),
      ),
    ).toEqual({ member: 1 });
    for (const name of ['Expose', 'Exclude', 'Type']) {
      const { repeat = 'overwrite', wins = 'top' } = specs[name].writes[0];
      expect([repeat, wins]).toEqual(['overwrite', 'top']);
    }
  });

  it('keep every @Transform', () => {
    const append = (text) => Transform(({ value }) => value + text);
    expect(serialize(field(append('a'), append('b')))).toEqual({ member: '1ab' });
    expect(specs.Transform).not.toHaveProperty('writes');
  });

  it('leave @Expose nothing to do beside @Exclude, unless a direction or a name is given', () => {
    const read = (Subject, plain) => plainToInstance(Subject, plain).member;
    expect(serialize(field(Expose(), Exclude()))).toEqual({});
    expect(read(field(Exclude(), Expose()), { member: 1 })).toBeUndefined();
    expect(read(field(Expose(), Exclude({ toPlainOnly: true })), { member: 1 })).toBe(1);
    expect(serialize(field(Expose(), Exclude({ toClassOnly: true })))).toEqual({ member: '1' });
    expect(read(field(Expose({ name: 'other' }), Exclude()), { other: 1 })).toBe(1);
  });

  it('cancel @Expose and @Exclude on a class', () => {
    expect(storage.getStrategy(decorate('class', [Exclude(), Expose()]).Subject)).toBe('none');
  });
});

describe.each(wrappers)('%s', (name, spec) => {
  it('replaces the method and drops its metadata', () => {
    const mark = (_target, _key, descriptor) => Reflect.defineMetadata('mark', true, descriptor.value);
    for (const place of places.filter((place) => covers(spec.targets, place))) {
      const { target, original } = decorate(place, [library[name](), mark]);
      expect([original, target.member].map((method) => Reflect.hasMetadata('mark', method))).toEqual([true, false]);
    }
    expect(spec.replaces).toBe('drops-metadata');
  });

  it('throws everywhere else', () => {
    for (const place of places.filter((place) => !covers(spec.targets, place))) {
      expect(() => decorate(place, [library[name]()]), place).toThrow(TypeError);
    }
  });
});
