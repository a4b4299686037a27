import { it } from 'vitest';
import { judge } from '../rules/support.js';

const HEAD = `
  import { applyDecorators, Body, Controller, Get, Post } from '@nestjs/common';
  import { ApiExtraModels, ApiOkResponse, ApiProperty, getSchemaPath, refs } from '@nestjs/swagger';
  import { Book, Shelf } from './models';`;
const models = 'export class Book {} export class Shelf {}';
const verify = (code: string, more = {}) =>
  judge('valid-reference')({ 'main.ts': HEAD + code, 'models.ts': models, ...more });
const refersToBook = `
  @Controller() class Books { @Get() @ApiOkResponse({ schema: { $ref: getSchemaPath(Book) } }) a() {} }`;

it('reports a model that nothing adds to the document', () => {
  verify(`
    const either = { oneOf: refs(Book) };
    @ApiExtraModels(Shelf) @Controller() class Books {
      @Get('a') @ApiOkResponse({ schema: { $ref: getSchemaPath(Book) } }) a(): Book { return new Book(); } // expect
      @Get('b') @ApiOkResponse({ schema: either }) b() {} // expect
      @Get('c') @ApiOkResponse({ schema: { $ref: getSchemaPath(Shelf) } }) c() {}
    }
    class Loan { @ApiProperty({ oneOf: [{ $ref: getSchemaPath(Book) }] }) item: Book | Shelf; } // expect`);
});

it('follows a model into a composed decorator', () => {
  verify(`
    const Bare = (model) => ApiOkResponse({ schema: { title: model.name, $ref: getSchemaPath(model) } });
    const Added = (model) => applyDecorators(ApiExtraModels(model), Bare(model));
    @Controller() class Books {
      @Get('a') @Bare(Book) a() {} // expect
      @Get('b') @Added(Shelf) b() {}
    }`);
});

it('is not put off by a library that documents nothing', () => {
  verify(
    `import { SchemaFactory } from '@nestjs/mongoose'; SchemaFactory.createForClass(Book); ${refersToBook} // expect`,
  );
});

it.each([
  `import { Paged } from 'paging'; Paged(Book);`,
  'class A { @Post() a(@Body() book: Book) {} }',
  'class A { @ApiProperty() book: Book; }',
  'class A { @Get() @ApiOkResponse({ type: [Book] }) a() {} }',
  'createDocument(app, config, { extraModels: [Book] });',
  `import * as all from './models'; createDocument(app, config, { extraModels: Object.values(all) });`,
  `document.components.schemas['Book'] = {};`,
])('is quiet beside %s', (code) => {
  verify(code + refersToBook);
});

it('is quiet where a plugin may add a result, or another package may add the model', () => {
  const plugin = { compilerOptions: { plugins: ['@nestjs/swagger'] } };
  verify(`class A { @Get() a(): Book {} } ${refersToBook}`, { 'nest-cli.json': plugin });
  verify(refersToBook, { 'package.json': { name: 'library', main: 'main.js' } });
});
