import { expect, it } from 'vitest';
import { judgeValidation, served } from '../agreement/support-validation.js';

const verify = judgeValidation('complete-validation');
const LINE = 'class Line { @v.IsInt() count: number; }';

it('reports a nested class whose validators nothing runs', () => {
  const [first] = verify(`${LINE}
    class Plain { note: string; }
    type Lines = readonly Line[];
    class Order {
      @v.IsArray() @Type(() => Line) lines: Lines; // expect
      @v.IsOptional() line?: Line | null; // expect
      bare: Line; // expect
      @v.IsObject() plain: Plain;
      @v.Validate(class {}) custom: Line;
      @Exclude() hidden: Line;
      @v.IsObject() @v.ValidateNested() @Type(() => Line) fine: Line;
    }`);
  expect(first.message).toBe(
    'lines has no @ValidateNested(), so the validators of Line never run and any content passes.',
  );
});

it('leaves a property that a whitelist strips, and a class that is only sent', () => {
  verify(`${LINE}
    class Order { @v.IsInt() id: number; bare: Line; }
    class Receipt { @v.IsObject() line: Line; }
    ${served('@Post() add(@Body() order: Order) { return plainToInstance(Receipt, order); }', '{ whitelist: true }')}`);
});

it('reports a required nested value that may be absent', () => {
  verify(`${LINE}
    class Order {
      @v.ValidateNested() @Type(() => Line) one: Line; // expect
      @v.ValidateNested() @Type(() => Line) optional?: Line;
      @v.ValidateNested() @Type(() => Line) filled: Line = new Line();
      @v.ValidateNested() @v.IsDefined() @Type(() => Line) defined: Line;
      @v.ValidateNested() @v.IsOptional() @Type(() => Line) meant: Line;
    }
    class Draft { @v.ValidateNested() @Type(() => Line) one: Line; }
    class Patch extends PartialType(Draft) {}`);
});

it('reports each where the shape of the value is left open', () => {
  const findings = verify(`
    const each = { each: true };
    const Words = () => applyDecorators(v.IsString(each));
    class Order {
      @v.IsString(each) tags: string[]; // expect
      @Words() words: string[]; // expect
      @v.IsInt(each) count: number; // expect
      @v.IsString(each) @v.ArrayMaxSize(3) few: string[];
      @v.IsObject(each) @v.IsArray() rows: Record<string, unknown>[];
      @v.IsInt(each) @v.Min(1) positive: number;
      @v.IsString(each) either: string | string[];
      @v.IsString(each) @Transform(({ value }) => [value].flat()) wrapped: string[];
    }`);
  expect(findings.map(({ messageId }) => messageId)).toEqual(['oneValue', 'oneValue', 'array']);
});

it('leaves absence and shape to a GraphQL schema', () => {
  verify(`import { Args, Mutation, Resolver } from '@nestjs/graphql'; ${LINE}
    class Order { @v.IsString({ each: true }) tags: string[]; @v.ValidateNested() @Type(() => Line) one: Line; }
    @Resolver() class Orders { @Mutation(() => String) add(@Args('order', new ValidationPipe()) order: Order) {} }`);
});

it.each([
  ['v.validate(plainToInstance(Order, data));', true],
  ['const order = Object.assign(new Order(), data); v.validateSync(order);', true],
  [
    'function parse(type, raw) { const made = plainToInstance(type, raw); return v.validate(made); } parse(Order, data);',
    true,
  ],
  ['function accept(order: Order) { return v.validateOrReject(order); }', true],
  ['const Base = OmitType(Order, []); class Other extends Base {} v.validate(new Other());', true],
  [`class Other extends OmitType(Order, ['line']) {} v.validate(new Other());`, false],
  ['function validate(order) {} validate(new Order());', false],
  ['plainToInstance(Order, data);', false],
])('follows %s to a validating call: %s', (use, isInput) => {
  verify(`${LINE} declare const data: object;
    class Order {
      @v.IsObject() line: Line; ${isInput ? '// expect' : ''}
    }
    ${use}`);
});
