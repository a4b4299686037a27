import { describe, expect, it } from 'vitest';
import { judge, tsconfig } from './support.js';

const IMPORTS = `
  import * as nest from '@nestjs/common';
  import { Body, Controller, Delete, Get, HttpCode, HttpStatus, Param, Post, Query, Res } from '@nestjs/common';
  import * as api from '@nestjs/swagger';
  import { ApiOkResponse, ApiProperty, ApiPropertyOptional, ApiResponse, getSchemaPath } from '@nestjs/swagger';
  import { Transform } from 'class-transformer';
  import { IsNumberString, IsOptional, IsString } from 'class-validator';
  export class Book { @ApiProperty() title: string; }
  export class Shelf { @ApiProperty() row: number; }`;

const judged = judge('matching-docs');
const verify = (code: string, more = {}, file = 'main.ts') =>
  judged({ [file]: IMPORTS + code, 'tsconfig.json': tsconfig({ emitDecoratorMetadata: true }), ...more });
const plugin = (options = {}) => ({
  'nest-cli.json': { compilerOptions: { plugins: [{ name: '@nestjs/swagger', options }] } },
});

describe('status', () => {
  it('reports a success status that is never sent', () => {
    const [first] = verify(`
      const Fine = () => nest.applyDecorators(ApiOkResponse(), api.ApiNotFoundResponse());
      @Controller() class Books {
        @Post('a') @ApiOkResponse() a() {} // expect
        @Delete('b') @ApiResponse({ status: HttpStatus.NO_CONTENT }) b() {} // expect
        @Post('c') @HttpCode(HttpStatus.ACCEPTED) @api.ApiCreatedResponse() c() {} // expect
        @Post('d') @Fine() d() {} // expect
        @Post('e') @HttpCode(HttpStatus.OK) @Fine() e() {}
        @Post('f') @ApiOkResponse() @api.ApiCreatedResponse() f() {}
        @Post('g') @ApiOkResponse() @api.ApiDefaultResponse() g() {}
        @Post('h') @ApiResponse({ status: '2XX' }) h() {}
        @Post('i') @api.ApiNotFoundResponse() i() {}
      }`);
    expect(first.message).toMatch(/status 200, but @Post sends 201/);
  });

  it('counts the responses of the class and its bases', () => {
    verify(`
      @api.ApiCreatedResponse() class Base {}
      @Controller('a') class A extends Base { @Post() @ApiOkResponse() a() {} }
      @Controller('b') @ApiOkResponse() class B {
        @Post('a') a() {}
        @Post('b') @api.ApiNotFoundResponse() b() {} // expect
      }`);
  });

  it('is quiet where something else may decide the status', () => {
    verify(`
      import { Mystery, code } from 'absent';
      const Reply = nest.createParamDecorator((_data, context) => context.switchToHttp().getResponse());
      class Always200 { intercept(context, next) { context.switchToHttp().getResponse().status(200); } }
      @Controller() class Books {
        @Post('a') @ApiOkResponse() a(@Res({ passthrough: true }) response) {}
        @Post('b') @ApiOkResponse() b(@nest.Req() request) { request.res.status(200); }
        @Post('c') @ApiOkResponse() c(@Reply() reply) {}
        @Post('d') @ApiOkResponse() @Mystery() d() {}
        @Post('e') @ApiOkResponse() @HttpCode(code) e() {}
        @Post('f') @ApiOkResponse() @nest.UseInterceptors(Always200) f() {}
        @Post('g') @ApiOkResponse() g() {} // expect
      }`);
    verify(`
      class Always200 { intercept(context, next) { context.switchToHttp().getResponse().statusCode = 200; } }
      app.useGlobalInterceptors(new Always200());
      @Controller() class Books { @Post() @ApiOkResponse() a() {} }`);
  });
});

describe('required', () => {
  it('reports optional input', () => {
    verify(`
      class Base { @ApiPropertyOptional() a?: string; @ApiProperty() b: string; }
      class Search extends Base {
        @ApiProperty() @IsOptional() a?: string;
        @IsOptional() b: string; // expect
        @ApiProperty() @IsOptional() c?: string; // expect
        @ApiProperty({ required: true }) @IsOptional() d: string; // expect
        @ApiProperty({ required: false }) @IsOptional() e?: string;
        @ApiProperty() @IsOptional() f: string = '';
        @ApiProperty({ default: '' }) @IsOptional() g?: string;
        @ApiProperty() @IsOptional({ groups: ['edit'] }) h?: string;
        @ApiProperty() i?: string;
      }
      @Controller() class Books { @Post() a(@Body() search: Search) {} }`);
  });

  it('is quiet on a class that is only sent, or only received as a partial one', () => {
    verify(`
      class Sent { @ApiProperty() @IsOptional() a?: string; }
      class Whole { @ApiProperty() @IsOptional() a?: string; }
      class Patch extends api.PartialType(Whole) {}
      @Controller() class Books { @Post() a(@Body() patch: Patch): Sent { return {}; } }`);
  });

  it('offers to document it as optional', () => {
    const findings = verify(`
      class Search {
        @ApiProperty() @IsOptional() a?: string; // expect
        @ApiProperty({ example: 'x' }) @IsOptional() b?: string; // expect
      }`);
    expect(findings.map(({ fix }) => fix.edits.map(({ text }) => text).join(''))).toEqual([
      '{ required: false }',
      ', required: false',
    ]);
  });
});

describe('types', () => {
  it('compares a property as it is sent', () => {
    verify(`
      enum Role { Owner = 'owner' }
      class BookDocs { @ApiProperty() title: string; }
      class Money { cents = 0; toJSON() { return ''; } }
      class Model {
        @ApiProperty({ type: String }) a: number; // expect
        @ApiProperty({ type: 'integer' }) b: boolean; // expect
        @ApiProperty({ type: () => Book }) c: Book[]; // expect
        @ApiProperty({ type: [Book] }) d: Book; // expect
        @ApiProperty({ isArray: true }) e: string; // expect
        @ApiProperty({ enum: Role }) f: Role[]; // expect
        @ApiProperty({ type: Shelf }) g: Book; // expect
        @ApiProperty({ type: [Book], isArray: true }) twice: Book[]; // expect
        @ApiProperty({ type: () => [Book], isArray: true }) once: Book[];
        @ApiProperty({ type: BookDocs }) h: Book;
        @ApiProperty({ type: String }) i: Date;
        @ApiProperty({ type: String }) j: Money;
        @ApiProperty({ type: String }) k: bigint;
        @ApiProperty({ type: String }) l: string | string[];
        @ApiProperty({ type: String }) @Transform(({ value }) => value.split(',')) m: string[];
        @ApiProperty({ type: Number }) @IsNumberString() n: string;
        @ApiProperty({ enum: Role, isArray: true }) o: Role[];
        @ApiProperty({ type: 'string', format: 'binary' }) p: { size: number };
        @ApiProperty({ type: [[Number]] }) q: number[][];
      }`);
  });

  it('reports what the emitted type loses', () => {
    verify(`
      class Model {
        @ApiProperty() a: Book[]; // expect
        @ApiProperty({ isArray: true }) b: string[]; // expect
        @ApiProperty({ nullable: true }) c: string | null; // expect
        @ApiProperty({ type: Array<Book> }) d: Book[]; // expect
        @ApiProperty() e: string[];
        @ApiProperty({ type: Array<string> }) f: string[];
        @ApiProperty({ items: { type: 'number' } }) g: number[];
      }`);
  });

  it('compares a response with the result', () => {
    const findings = verify(`
      class Page { @ApiProperty({ type: [Book] }) data: Book[]; }
      class Wrap { intercept(context, next) { return next.handle().pipe(map((data) => ({ data }))); } }
      @Controller() class Books {
        @Get('a') @ApiOkResponse({ type: Array<Book> }) a() {} // expect
        @Get('b') @ApiOkResponse({ type: Book }) async b(): Promise<Book[]> { return []; } // expect
        @Get('c') @ApiOkResponse({ type: Book }) c(): Shelf { return shelf; } // expect
        @Get('d') @ApiOkResponse({ type: Book }) d(): void {} // expect
        @Get('e') @ApiOkResponse({ type: Page }) @nest.UseInterceptors(Wrap) e(): Book[] { return []; }
        @Get('f') @api.ApiNotFoundResponse({ type: Shelf }) f(): Book { return book; }
        @Get('g') @ApiOkResponse({ type: Book }) g(): { title: string; secret: string } { return book; }
      }`);
    expect(findings[0].fix.edits[0].text).toBe('[Book]');
  });

  it('follows a result that is handed on', () => {
    verify(`
      class Library { all(): Promise<Book[]> { return load(); } }
      @Controller() class Books {
        constructor(private readonly library: Library) {}
        @Get('a') @ApiOkResponse({ type: Book }) async a() { return await this.library.all(); } // expect
        @Get('b') @ApiOkResponse({ type: [Book] }) b() { return this.library.all(); }
        @Get('c') @ApiOkResponse({ type: Book }) c() { return this.library.all().then(first); }
        @Get('d') @ApiOkResponse({ type: Book }) d() { return this.library.all() as any; }
      }`);
  });

  it('compares what a handler receives', () => {
    verify(`
      class Filter { @ApiProperty({ type: Number }) @IsString() limit: string; }
      @Controller() class Books {
        @Post('a') @api.ApiBody({ type: Shelf }) a(@Body() book: Book) {} // expect
        @Post('b') @api.ApiBody({ type: Shelf }) b(@Body('row') row: number) {}
        @Get(':c') @api.ApiParam({ name: 'c', type: Boolean }) c(@Param('c') c: number) {} // expect
        @Get('d') @api.ApiQuery({ name: 'd', type: Number }) d(@Query('d') d: string, @Query() filter: Filter) {}
      }`);
  });
});

describe('the compiler plugin', () => {
  const model = (mark: string) => `
    class Search {
      @ApiProperty() @IsOptional() a?: string; ${mark}
      @ApiProperty() b: Book[]; ${mark}
      @ApiProperty() @IsOptional() c: string; // expect
      @ApiProperty({ type: Book }) d: Book[]; // expect
    }`;

  it('fills in the files that it works on', () => {
    verify(model(''), plugin(), 'src/search.dto.ts');
    verify(model('// expect'), plugin(), 'src/search.ts');
    verify(model(''), plugin({ dtoFileNameSuffix: ['.input.ts'] }), 'src/search.input.ts');
    verify(model('// expect'), { 'nest-cli.json': {} }, 'src/search.dto.ts');
    verify(model(''), { 'webpack.config.js': `require('@nestjs/swagger/plugin');` }, 'src/search.dto.ts');
    verify(`@Controller() class Books { @Post() @ApiOkResponse() a() {} }`, plugin(), 'src/books.controller.ts');
  });
});

it('follows a description in the configuration', () => {
  const decorators = {
    web: {
      Route: { responds: { byDefault: 200 } },
      Answers: { documents: { subject: 'response', status: '0' } },
    },
  };
  judged(
    `import { Answers, Route } from 'web';
    class Books {
      @Route() @Answers(204) a() {} // expect
      @Route() @Answers(200) b() {}
    }`,
    { config: { decorators } },
  );
});
