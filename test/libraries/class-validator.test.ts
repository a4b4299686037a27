import { describe, expect, it } from 'vitest';
import preset from '../../src/presets/class-validator/usage.js';
import { covers, decorate, decoratorsOf, functionExports, load, places, run } from './support.js';

const library = load('class-validator');
const { plainToInstance } = load('class-transformer');
const specs = preset['class-validator'];
const addedLater = ['IsISO31661Numeric', 'IsISO6391'];
const onMembers = decoratorsOf(preset, 'class-validator').filter(
  ([name]) => name !== 'ValidatorConstraint' && !addedLater.includes(name),
);

const validator = { validate: () => false };
const make = (name) => (name === 'ValidateBy' ? library.ValidateBy({ name: 'no', validator }) : library[name]({}));
const stored = (Subject) => library.getMetadataStorage().getTargetValidationMetadatas(Subject, '', false, false);
const failures = (errors) =>
  errors.flatMap((error) => [...Object.keys(error.constraints ?? {}), ...failures(error.children ?? [])]);

it('lists every decorator and nothing else', () => {
  // The lower-case exports are the plain predicates and the validation functions.
  const decorators = functionExports(library).filter((name) => /^[A-Z]/.test(name));
  expect(Object.keys(specs).sort()).toEqual([...decorators, 'registerDecorator', ...addedLater].sort());
});

describe.each(onMembers)('%s', (name, spec) => {
  it('reaches an instance member from its targets, and from no other place but a method or a lone setter', () => {
    const unreadable = /^instance-(method|setter)/;
    for (const place of places.filter((place) => !unreadable.test(place) || covers(spec.targets, place))) {
      const { Subject } = decorate(place, [make(name)]);
      expect(stored(Subject).length > 0, place).toBe(covers(spec.targets, place));
    }
  });

  it('is a factory, and keeps both of two applications', () => {
    expect([spec.call, typeof make(name), spec.writes]).toEqual(['required', 'function', undefined]);
    expect(stored(decorate('instance-field', [make(name), make(name)]).Subject)).toHaveLength(2);
  });
});

it('checks the function on a method, not its result, which only a custom validator can use', () => {
  const callsIt = library.ValidateBy({ name: 'calls', validator: { validate: (method) => method() === 'text' } });
  const { Subject } = decorate('instance-method', [library.IsString(), callsIt]);
  Subject.prototype.member = () => 'text';
  expect(failures(library.validateSync(new Subject()))).toEqual(['isString']);
});

it.each(['instance-setter', 'instance-paired-setter'])('sees a value on an %s only if that is a target', (place) => {
  const { Subject } = decorate(place, [library.IsString()]);
  const errors = library.validateSync(plainToInstance(Subject, { member: 'text' }));
  expect(errors.length === 0).toBe(covers(specs.IsString.targets, place));
});

it('registers a constraint class', () => {
  const { Subject } = decorate('class', [library.ValidatorConstraint()]);
  expect(library.getMetadataStorage().getTargetValidatorConstraints(Subject)).toHaveLength(1);
});

it('lets registerDecorator serve class and member decorators, but not static ones', () => {
  const { targets } = specs.registerDecorator.registers;
  const onMember = (object, propertyName) =>
    library.registerDecorator({ target: object.constructor, propertyName, validator });
  const onClass = (target) => library.registerDecorator({ target, propertyName: 'whole', validator });
  for (const place of places.filter((place) => !place.endsWith('parameter'))) {
    const { Subject } = decorate(place, [place === 'class' ? onClass : onMember]);
    expect(stored(Subject).length > 0, place).toBe(covers(targets, place));
  }
});

describe('ValidateNested', () => {
  function validatesNested(member, value, options = {}) {
    const { Order, Line } = run(`
      import { IsInt, ValidateNested } from 'class-validator';
      import { Type, Transform } from 'class-transformer';
      export class Line { @IsInt() quantity: number }
      export class Order { @ValidateNested() ${member} }`);
    const order = plainToInstance(
      Order,
      { nested: value },
      typeof options === 'function' ? options(Order, Line) : options,
    );
    return failures(library.validateSync(order)).includes('isInt');
  }
  const line = { quantity: 'many' };
  const implicit = { enableImplicitConversion: true };
  const mapped = (target, Line) => ({ targetMaps: [{ target, properties: { nested: Line } }] });

  it('needs @Type or @Transform on transformed objects', () => {
    expect(validatesNested('nested: Line', line)).toBe(false);
    expect(validatesNested('nested: Line[]', [line])).toBe(false);
    expect(validatesNested('@Type(() => Line) nested: Line[]', [line])).toBe(true);
    expect(validatesNested('@Transform(() => new Line()) nested: Line', line)).toBe(true);
  });

  it('is served by a target map, and by implicit conversion unless it holds an array', () => {
    expect(validatesNested('nested: Line', line, implicit)).toBe(true);
    expect(validatesNested('nested: Line[]', [line], implicit)).toBe(false);
    expect(validatesNested('nested: Line', line, mapped)).toBe(true);
    expect(validatesNested('nested: Line[]', [line], mapped)).toBe(true);
  });
});
