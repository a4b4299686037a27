import { describe, expect, it } from 'vitest';
import usage from '../../src/presets/class-validator/usage.js';
import preset from '../../src/presets/class-validator/validation.js';
import { decorate, decoratorsOf, load, run } from './support.js';

const library = load('class-validator');
const { plainToInstance, plainToClass, deserialize } = load('class-transformer');
const { ValidationPipe } = load('@nestjs/common');
const all = decoratorsOf(preset, 'class-validator').filter(([name]) => name in library);

const failures = (errors) =>
  errors.flatMap((error) => [...Object.keys(error.constraints ?? {}), ...failures(error.children ?? [])]);

function passes(decorators, member) {
  const { Subject } = decorate('instance-field', decorators);
  return library.validateSync(Object.assign(new Subject(), { member })).length === 0;
}

const SAMPLES = {
  string: [
    ...`a A 1 true #fff {} 12:30 1,2 en UTC USD US USA 1.0.0 a@b.co a.co 1.1.1.1 text/plain ａ aａ 😀 YQ== ME======
      2020-01-02T03:04:05Z 01:02:03:04:05:06 DEUTDEFF 4111111111111111 data:,a 4006381333931 hsl(1,1%,1%) rgb(1,2,3)
      1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa DE89370400440532013000 US0378331005 USAT29900609 0378-5955 9783161484100
      YQ.YQ.YQ 507f1f77bcf86cd799439011 9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d +12133734253 12345 123456789 99999999R
      Aa1!aaaa 01-1234567`.split(/\s+/),
    `0x${'a'.repeat(40)}`,
    `magnet:?xt=urn:btih:${'a'.repeat(40)}`,
    'a'.repeat(32),
    'a'.repeat(20),
  ],
  number: [1, -1, 1.5, 12345, 4111111111111111],
  boolean: [true, false],
  bigint: [1n],
  date: [Object.assign(new Date(0), { a: 1 })],
  array: [['a'], [1], []],
  object: [{ a: 1 }, new Map([['a', 1]])],
};

const ARGUMENTS = {
  ArrayContains: [['a']],
  ArrayMaxSize: [9],
  ArrayMinSize: [1],
  ArrayNotContains: [['b']],
  Contains: ['a'],
  Equals: ['a'],
  IsByteLength: [1],
  IsDivisibleBy: [1],
  IsEnum: [{ A: 'a' }],
  IsHash: ['md5'],
  IsIdentityCard: ['ES'],
  IsIn: [['a']],
  IsInstance: [Object],
  IsNotIn: [['b']],
  IsPassportNumber: ['US'],
  IsPostalCode: ['US'],
  Length: [1],
  Matches: [/./],
  Max: [9],
  MaxDate: [new Date(9)],
  MaxLength: [99],
  Min: [0],
  MinDate: [new Date(0)],
  MinLength: [1],
  NotContains: ['b'],
  NotEquals: ['b'],
};

function make(name, at = undefined, options = undefined) {
  const args = [...(ARGUMENTS[name] ?? [])];
  if (at !== undefined) args[at] = options;
  return library[name](...args);
}

it('says of every validator what it accepts', () => {
  const others = ['ValidatorConstraint'];
  const names = (table) => decoratorsOf(table, 'class-validator').map(([name]) => name);
  expect([...names(preset), ...others].sort()).toEqual(names(usage).sort());
});

describe.each(all.filter(([, { accepts }]) => !accepts.by))('%s', (name, { accepts }) => {
  const passing = (kind) => SAMPLES[kind].filter((value) => passes([make(name)], value));

  if (accepts.kinds)
    it('passes a value of each listed kind, and none of another', () => {
      expect(
        Object.keys(SAMPLES)
          .filter((kind) => passing(kind).length > 0)
          .sort(),
      ).toEqual([...accepts.kinds].sort());
    });

  if (accepts.among ?? accepts.equals)
    it('passes just what its argument holds', () => {
      expect(Object.keys(SAMPLES).flatMap(passing)).toEqual(['a']);
    });

  it('treats absence as described', () => {
    expect(passes([make(name)], undefined)).toBe(accepts.absent !== undefined);
    expect(passes([make(name), library.IsString()], undefined)).toBe(accepts.absent === 'skips');
  });
});

it.each(all)('%s takes its options where the preset says', (name, { accepts }) => {
  const validator = { validate: () => true };
  const first = {
    ValidateBy: [{ name, validator }],
    Validate: [class {}, []],
    ValidateIf: [() => true],
    ArrayUnique: [String],
  }[name];
  for (const at of accepts.options) {
    const options = { each: true, groups: ['a'] };
    const decorator = first
      ? library[name](...Object.assign(first.slice(0, Number(at)), { [at]: options }))
      : make(name, at, options);
    const { Subject } = decorate('instance-field', [decorator]);
    expect(library.getMetadataStorage().getTargetValidationMetadatas(Subject, '', false, false)).toMatchObject([
      options,
    ]);
  }
});

it('lets each pass one value and a list alike', () => {
  const each = () => library.IsString({ each: true });
  expect([passes([each()], 'a'), passes([each()], ['a']), passes([each(), library.IsArray()], 'a')]).toEqual([
    true,
    true,
    false,
  ]);
});

it('passes no text by an object that only holds an enum', () => {
  expect(passes([library.IsEnum({ enum: { A: 'a' } })], 'a')).toBe(false);
  expect(passes([library.IsEnum(String)], 'a')).toBe(false);
});

function classes(members, options = {}) {
  return run(
    `import { IsBoolean, IsDate, IsInt, IsISO8601, IsOptional, IsString, ValidateIf, ValidateNested } from 'class-validator';
     import { Exclude, Transform, Type } from 'class-transformer';
     export class Empty {}
     export class Line { @IsInt() count: number }
     export class Order { ${members} }`,
    'legacy',
    options,
  );
}

const implicit = { enableImplicitConversion: true };
const date = '2020-01-02T03:04:05Z';

it.each([
  ['@IsDate() a: Date', date, {}, ['isDate']],
  ['@IsDate() a: Date', date, implicit, []],
  ['@IsDate({ each: true }) a: Date[]', [date], implicit, ['isDate']],
  ['@IsDate() @Type(() => Date) a: Date', date, {}, []],
  ['@IsDate() @Type() a: Date', date, {}, []],
  ['@IsDate() @Transform(({ value }) => new Date(value), { toPlainOnly: true }) a: Date', date, {}, ['isDate']],
  ['@IsISO8601() a: Date', date, {}, []],
  ['@IsISO8601() a: Date', date, implicit, ['isIso8601']],
  ['@IsISO8601() @Type(() => Date) a: Date', date, {}, ['isIso8601']],
  ['@IsInt() a: number', '1', {}, ['isInt']],
  ['@IsInt() @ValidateIf(() => false) a: number', '1', {}, []],
  ['@IsInt() @Exclude() a: number', 1, {}, ['isInt']],
  ['@IsInt() @Exclude({ toPlainOnly: true }) a: number', 1, {}, []],
  ['@IsOptional() @Type(() => Line) a: Line', { count: 'x' }, {}, []],
  ['@ValidateNested() @Type(() => Line) a: Line', undefined, {}, []],
  ['@ValidateNested() @Type(() => Line) a: Line[]', [{ count: 'x' }], {}, ['isInt']],
  ['@ValidateNested() @Type(() => Empty) a: Empty', {}, {}, ['unknownValue']],
  ['@ValidateNested({ each: true }) a: string[]', ['x'], {}, ['nestedValidation']],
  [
    `@ValidateNested() @Type(() => Empty, { discriminator: { property: 'is', subTypes: [{ name: 'l', value: Line }] } }) a: Line`,
    { is: 'l', count: 'x' },
    {},
    ['isInt'],
  ],
])('%s, sent %j with %j, fails %j', (members, a, options, expected) => {
  expect(failures(library.validateSync(plainToInstance(classes(members).Order, { a }, options)))).toEqual(expected);
});

it('takes classes, instances and options where the presets say', async () => {
  const { Order } = classes('@IsDate() a: Date');
  for (const build of [plainToInstance, plainToClass])
    expect(build(Order, { a: date }, implicit).a).toEqual(new Date(date));
  expect(deserialize(Order, JSON.stringify({ a: date }), implicit).a).toEqual(new Date(date));
  await expect(library.validateOrReject(new Order())).rejects.toHaveLength(1);
  for (const name of ['validate', 'validateSync', 'validateOrReject'])
    expect((await library[name](new Order(), { skipMissingProperties: true })) ?? []).toEqual([]);

  const { transformAndValidate, transformAndValidateSync } = load('class-transformer-validator');
  for (const both of [transformAndValidate, transformAndValidateSync]) {
    expect(await both(Order, { a: date }, { transformer: implicit })).toEqual({ a: new Date(date) });
    expect(await both(Order, {}, { validator: { skipMissingProperties: true } })).toBeInstanceOf(Order);
  }
});

it.each([
  ['@Type(() => Boolean) a: boolean', {}, true],
  ['@IsBoolean() a: boolean', implicit, true],
  [`@Transform(({ value }) => value === true || value === 'true') a: boolean`, implicit, true],
  [`@Transform(({ obj, key }) => obj[key] === 'true') a: boolean`, implicit, false],
])('%s with %j turns "false" into %j', (members, options, expected) => {
  expect(plainToInstance(classes(members).Order, { a: 'false' }, options).a).toBe(expected);
});

describe('a validating pipe', () => {
  const send = (value, metatype, options, more = {}) =>
    new ValidationPipe({ exceptionFactory: failures, ...options }).transform(value, {
      type: 'body',
      metatype,
      ...more,
    });
  const strict = { whitelist: true, forbidNonWhitelisted: true };

  it('converts a named value of a query by its emitted type, and only if it transforms', async () => {
    const page = { type: 'query', data: 'page' };
    expect(await send('2', Number, { transform: true }, page)).toBe(2);
    expect(await send('2', Number, {}, page)).toBe('2');
    expect(await send('2', Object, { transform: true }, page)).toBe('2');
    expect(await send(['2'], Array, { transform: true }, page)).toEqual(['2']);
    expect(await send({ on: false }, Boolean, { transform: true })).toEqual({ on: false });
  });

  it('strips or refuses what has no validator', async () => {
    const { Order } = classes('@IsInt() a: number; b: number');
    expect(await send({ a: 1, b: 1 }, Order, { whitelist: true })).toEqual({ a: 1 });
    await expect(send({ a: 1, b: 1 }, Order, strict)).rejects.toEqual(['whitelistValidation']);
    expect(await send({ a: 1 }, Order, strict)).toEqual({ a: 1 });
  });

  it.each([
    ['b: number', { useDefineForClassFields: true }],
    ['b = 1', {}],
  ])('refuses every request for the field %s with %j', async (field, options) => {
    const { Order } = classes(`@IsInt() a: number; ${field}`, options);
    await expect(send({ a: 1 }, Order, strict)).rejects.toEqual(['whitelistValidation']);
  });

  it('lets an instance of a class without validators pass', async () => {
    expect(await send({ a: {} }, classes('@ValidateNested() @Type(() => Empty) a: Empty').Order)).toEqual({ a: {} });
  });
});
