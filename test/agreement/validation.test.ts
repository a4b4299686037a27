import { describe, expect, it } from 'vitest';
import { judge } from '../rules/support.js';
import { judgeValidation, served } from './support-validation.js';

const IMPLICIT = '{ transform: true, transformOptions: { enableImplicitConversion: true } }';
const STRICT = '{ whitelist: true, forbidNonWhitelisted: true }';
const idsOf = (findings) => findings.map(({ messageId }) => messageId);

describe('matching-type', () => {
  const verify = judgeValidation('matching-type');

  it('reports a check that no value of the type passes', () => {
    const [first] = verify(`
      const Name = () => applyDecorators(v.IsString(), v.MaxLength(9));
      declare const options: object;
      class Order {
        @v.MaxLength(9) count: number; // expect
        @Name() age: number; // expect
        @v.IsUUID() ids: string[]; // expect
        @v.IsInt({ each: true }) names: string[]; // expect
        @v.IsArray() name: string; // expect
        @v.IsObject() list: object[]; // expect
        @v.ValidateNested() words: string[]; // expect
        @v.IsInt() either: string | number;
        @v.IsString(options) unsure: string[];
        @v.IsString({ each: true }) set: Set<string>;
        @v.IsString({ each: true }) map: Map<string, string>;
        @v.IsString() @Transform(({ value }) => String(value)) changed: number;
        @v.IsString() @v.ValidateIf(() => false) spared: number;
        @v.IsDateString() sent: Date;
      }`);
    expect(first.message).toBe(
      '@v.MaxLength accepts only strings and count is declared as number, so values of that type are refused.',
    );
  });

  it('compares the values that a check lists', () => {
    verify(`
      enum Size { S = 's', M = 'm' } enum Small { S = 's' } enum Sex { M = 'm', F = 'f' } enum Hue { Red = 'red' }
      class Order {
        @v.IsEnum(Hue) a: Size; // expect
        @v.IsEnum(Sex) b: Size; // expect
        @v.IsEnum({ enum: Size }) c: Size; // expect
        @v.IsIn(Object.keys(Size)) d: Size; // expect
        @v.Equals('1') e: number; // expect
        @v.IsEnum(Size) f: Size[]; // expect
        @v.IsEnum(Small) narrowed: Size;
        @v.IsEnum(['s', 'm']) listed: Size;
        @v.IsIn(Object.values(Size)) text: string;
      }`);
  });

  it('judges after conversion', () => {
    const findings = verify(`
      class Order {
        @v.IsISO8601() implicit: Date; // expect
        @v.IsNumberString() @Type(() => Number) count: number; // expect
        @v.IsISO8601() lost: Date | null;
      }
      ${served('@Post() add(@Body() order: Order) {}', IMPLICIT)}`);
    expect(findings[0].messageId).toBe('failsConverted');
  });

  it('reports an optional property whose absence is refused', () => {
    const order = (marker) => `
      class Base { @v.IsOptional() inherited?: string; }
      class Order extends Base {
        @v.IsString() note?: string; ${marker}
        @v.IsString() filled?: string = '';
        @v.IsString() inherited?: string;
        @v.IsEmpty() empty?: string;
      }`;
    verify(order('// expect') + served('@Post() add(@Body() order: Order) {}'));
    verify(order('') + served('@Post() add(@Body() order: Order) {}', '{ skipMissingProperties: true }'));
    verify(`${order('')} class Patch extends PartialType(Order) {} ${served('@Post() add(@Body() patch: Patch) {}')}`);
    verify(`${order('')} declare const options: object; v.validate(new Order(), options);`);
  });

  it('reports a conversion to another class', () => {
    verify(`
      class Seat { @v.IsInt() row: number; } class Meal { @v.IsString() dish: string; }
      class Window extends Seat { @v.IsInt() side: number; }
      class Order {
        @Type(() => Seat) meals: Meal[]; // expect
        @Type(() => Seat) window: Window; // expect
        @Type(() => Number) name: string; // expect
        @Type(() => Window) seat: Seat;
        @Type(() => Seat) byName: Map<string, Seat>;
        @Type(() => Seat, { discriminator: { property: 'is', subTypes: [] } }) chosen: Meal;
      }`);
  });

  it('reports parameters that nothing parses', () => {
    const handlers = (marker) => `
      @Post() set(@Body() on: boolean) {} // expect
      @Post('a') named(@Body('on') on: boolean, @Body() text: string) {}
      @Get(':id') one(@Param('id') id: number) {} ${marker}
      @Get('b') inferred(@Query('page') page = 1) {} // expect
      @Get('c') union(@Query('page') page: number | undefined) {} // expect
      @Get('d') list(@Query('ids') ids: number[]) {} // expect
      @Get('e') shape(@Query() query: { page: number }) {} // expect
      @Get('f') parsed(@Query('page', ParseIntPipe) page: number) {}`;
    verify(served(handlers('// expect')));
    verify(served(handlers(''), '{ transform: true }'));
  });

  it('reports a class for a query whose numbers stay text', () => {
    const findings = verify(`
      class Filter {
        @v.IsInt() page: number; // expect
        @v.IsOptional() size?: number; // expect
        @v.IsInt() @Type(() => Number) limit: number;
      }
      class Order { @v.IsInt() count: number; }
      ${served('@Post() add(@Query() filter: Filter, @Body() order: Order) {}', '{ transform: true }')}`);
    expect(idsOf(findings)).toEqual(['textRefused', 'staysText']);
  });

  it('reports a flag that cannot be false', () => {
    verify(`
      class Filter {
        @v.IsBoolean() implicit: boolean; // expect
        @Type(() => Boolean) cast: boolean; // expect
        @Transform(({ value }) => value === 'true') late: boolean; // expect
        @Transform(({ obj, key }) => obj[key] === 'true') raw: boolean;
        @Type(() => String) @Transform(({ value }) => value === 'true') kept: boolean;
      }
      class Order { @Type(() => Boolean) gift: boolean; }
      ${served('@Post() add(@Query() filter: Filter, @Body() order: Order) {}', IMPLICIT)}`);
  });

  it('takes the same fields from a configuration', () => {
    const decorators = { checks: { Text: { accepts: { kinds: ['string'], options: ['0'] } } } };
    verify(
      `import { Text } from 'checks';
      class Order {
        @Text() count: number; // expect
        @Text({ each: true }) tags: string[];
      }`,
      {},
      { decorators },
    );
  });
});

describe('require-companion', () => {
  const verify = judgeValidation('require-companion');
  const post = '@Post() add(@Body() order: Order) {}';

  it('reports a date that nothing converts', () => {
    const order = (marker) => `
      class Order {
        @v.IsDate() due: Date; ${marker}
        @v.IsDate({ each: true }) days: Date[]; // expect
        @v.IsDate() @Type(() => Date) paid: Date;
      }
      class Row { @v.IsDate() made: Date; } v.validate(new Row());`;
    verify(order('// expect') + served(post));
    verify(order('') + served(post, IMPLICIT));
  });

  it('assumes no options for a class that only the users of a library use', () => {
    const order = (marker) => `import { IsDate } from 'class-validator';
      export class Order { @IsDate() due: Date; } ${marker}`;
    const judged = judge('require-companion');
    judged(order('// expect'));
    judged({ 'main.ts': order(''), 'package.json': { name: 'orders', main: 'main.js' } });
  });

  it('reports a nested class without validators where unknown values are forbidden', () => {
    const order = (marker) => `
      class Extras {}
      class Order {
        @v.ValidateNested() @Type(() => Extras) extras: Extras; ${marker}
      }`;
    verify(`${order('// expect')} v.validate(plainToInstance(Order, {}));`);
    verify(order('') + served(post));
  });

  it('decides by the options in force whether a nested class needs a conversion, not by words', () => {
    const order = (marker) => `
      // Neither enableImplicitConversion nor targetMaps is set by this comment.
      class Line { @v.IsInt() count: number; }
      class Order {
        @v.ValidateNested() line: Line; ${marker}
      }`;
    verify(order('// expect') + served(post));
    verify(order('') + served(post, IMPLICIT));
    verify(`${order('')} v.validate(plainToInstance(Order, {}, { targetMaps: [] }));`);
  });

  it('reports what a whitelist strips or refuses', () => {
    const order = (marker) => `
      class Order {
        @v.IsInt() id: number;
        @ApiProperty() note: string; // expect
        @ApiProperty({ readOnly: true }) declare total: number;
        zone: string; ${marker}
      }`;
    expect(idsOf(verify(order('') + served(post, '{ whitelist: true }')))).toEqual(['stripped']);
    expect(idsOf(verify(order('') + served(post, STRICT)))).toEqual(['forbidden']);
    const defined = verify(order('// expect') + served(post, STRICT), { useDefineForClassFields: true });
    expect(idsOf(defined)).toEqual(['forbiddenField', 'forbiddenField']);
  });

  it('reports what a handler wants and a whitelist never lets through', () => {
    const classes = `
      class Login { password: string; }
      class Note { @v.IsInt() id: number; text: string; owner: string; kind = 'plain'; }`;
    const handlers = (marker) => `
      @Post('a') a(@Body() login: Login) { return send(login); } ${marker}
      @Post('b') b(@Body() note: Note) { return [note.id, note.text]; } ${marker}
      @Post('c') c(@Body() { id, text: words }: Note) {} ${marker}
      @Get('d') d(@Query() note: Note) { const { text } = note; } ${marker}
      @Post('e') e(@Body() note: Note) { note.owner = 'me'; return note.owner; }
      @Post('f') f(@Body() note: Note) { fill(note); return note.owner; }
      @Post('g') g(@Body() note: Note) { return [note.kind, notes.map((note) => note.text)]; }
      @Post('h') h(@Body(Owning) note: Note) { return note.owner; }
      @Post('i') i(@Body('note') note: Note | string) { return note.text; }`;
    const found = verify(classes + served(handlers('// expect'), '{ whitelist: true }'));
    expect(idsOf(found)).toEqual(['strippedAll', 'strippedRead', 'strippedRead', 'strippedRead']);
    verify(classes + served(handlers('')));
  });

  it('reports a named value beside a class that forbids it', () => {
    const handlers = `
      @Get() a(@Query() filter: Filter, @Query('sort') sort: string) {} // expect
      @Get(':id') b(@Query() filter: Filter, @Query('name') name: string, @Param('id') id: string) {}`;
    verify(`class Filter { @v.IsString() name: string; } ${served(handlers, STRICT)}`);
  });

  it('keeps inbound and the words of a configuration', () => {
    const when = { inbound: true, projectMentions: ['parseInto'], projectLacks: ['lenient'] };
    const requires = [{ role: 'typed', on: 'member', add: '@Typed()', consequence: 'it is not read', when }];
    const source = (marker) => `
      import { Part, parseInto as parse } from 'parts';
      class Order {
        @Part() line: object; ${marker}
      }
      class Receipt { @Part() line: object; }
      parse(Order, new Array()); new Receipt();`;
    const config = { decorators: { parts: { Part: { requires } } } };
    judge('require-companion')(source('// expect'), { config });
    judge('require-companion')(`${source('')} const lenient = true;`, { config });
  });
});
