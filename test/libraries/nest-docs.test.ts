import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import responds from '../../src/presets/nest-common/responds.js';
import documents from '../../src/presets/nest-swagger/documents.js';
import { serve, start } from './nest.js';
import { decorate, load } from './support.js';

const module = '@nestjs/swagger';
const [nest, swagger] = ['@nestjs/common', module].map((name) => load(name));
const common = Object.entries(responds['@nestjs/common']);
const specs = documents[module];

const BOOK = 'class Book { @lib.ApiProperty() title: string }';
const controller = (body: string, above = '') => `${above} @nest.Controller() export class Subject { ${body} }`;
const documentOf = ({ app }) => swagger.SwaggerModule.createDocument(app, new swagger.DocumentBuilder().build());

async function operationOf(body: string, above = '') {
  const document = documentOf(await start(BOOK + controller(body, above), { module }));
  return { ...document.paths['/'].post, schemas: document.components.schemas };
}

async function schemaOf(declarations: string) {
  const source = BOOK + declarations + controller('@nest.Post() a() {}', '@lib.ApiExtraModels(Model)');
  return documentOf(await start(source, { module })).components.schemas.Model;
}

describe('what is sent', () => {
  test('HttpStatus has these values', () => {
    const real = Object.entries(nest.HttpStatus).filter(([, value]) => typeof value === 'number');
    expect(common.filter(([, spec]) => 'value' in spec)).toEqual(
      real.map(([name, value]) => [`HttpStatus.${name}`, { value }]),
    );
  });

  test('each route sends its default, unless HttpCode gives a status', async () => {
    const routes = common.filter(([, spec]) => spec.responds?.byDefault);
    const body = routes.map(
      ([name]) => `@nest.${name}('${name}') a${name}() {} @nest.${name}('b${name}') @nest.HttpCode(202) b${name}() {}`,
    );
    const { request } = await serve(controller(body.join('\n')));
    for (const [name, spec] of routes) {
      const method = { All: 'POST', QueryMethod: 'QUERY' }[name] ?? name.toUpperCase();
      expect((await request(`/${name}`, { method })).status, name).toBe(spec.responds.byDefault);
      expect((await request(`/b${name}`, { method })).status, name).toBe(202);
    }
  });

  test.each([
    ['a(@nest.Res() response) { response.status(202).end(); }', 202],
    ['a(@nest.Response({ passthrough: true }) response) { response.status(202); }', 202],
    ['a(@nest.Req() request) { request.res.status(202); }', 202],
    ['a(@nest.Next() next) { next(); }', 404],
    [`@nest.Redirect('/b') a() {}`, 302],
    [
      '@nest.UseInterceptors({ intercept: (context, next) => (context.getArgs()[1].status(202), next.handle()) }) a() {}',
      202,
    ],
  ])('%s decides the status', async (handler, status) => {
    const { request } = await serve(controller(`@nest.Post() ${handler}`));
    expect((await request('/', { method: 'POST' })).status).toBe(status);
  });
});

describe('responses', () => {
  test('each shorthand documents its status', () => {
    for (const name of Object.keys(specs).filter((name) => /^Api\w+Response$/.test(name))) {
      const { member } = decorate('instance-method', [swagger[name]()]).target;
      expect(Object.keys(Reflect.getMetadata('swagger/apiResponse', member))).toEqual([
        `${specs[name].documents.status ?? 'default'}`,
      ]);
    }
  });

  test.each([
    ['', '@lib.ApiOkResponse()', ['200']],
    ['@lib.ApiOkResponse()', '', ['200', '201']],
    ['@lib.ApiOkResponse()', '@lib.ApiNotFoundResponse()', ['200', '404']],
  ])('with %s on the class and %s on a POST, the statuses are %s', async (above, own, statuses) => {
    expect(Object.keys((await operationOf(`@nest.Post() ${own} a() {}`, above)).responses)).toEqual(statuses);
  });

  test('Array<Book> documents no items', async () => {
    const { responses } = await operationOf('@nest.Post() @lib.ApiOkResponse({ type: Array<Book> }) a() {}');
    expect(responses[200].content['application/json'].schema).toEqual({ type: 'array' });
  });

  test.each([
    ['', []],
    ['@lib.ApiExtraModels(Book)', ['Book']],
  ])('a reference adds no model: %s', async (extra, names) => {
    const schema = '{ oneOf: [{ $ref: lib.getSchemaPath(Book) }, ...lib.refs(Book)] }';
    const { schemas } = await operationOf(
      `@nest.Post() ${extra} @lib.ApiOkResponse({ schema: ${schema} }) a(): Book { return null; }`,
    );
    expect(Object.keys(schemas)).toEqual(names);
  });
});

test('a documented body or parameter replaces the declared one', async () => {
  const { requestBody, parameters } = await operationOf(`
    @nest.Post() @lib.ApiBody({ type: [Book] })
    @lib.ApiQuery({ name: 'q', type: Boolean }) @lib.ApiParam({ name: 'p', type: Boolean })
    a(@nest.Body() book: Book, @nest.Query('q') q: number, @nest.Param('p') p: number) {}`);
  expect(requestBody.content['application/json'].schema.type).toBe('array');
  expect(parameters.map(({ schema }) => schema.type)).toEqual(['boolean', 'boolean']);
});

describe('properties', () => {
  test.each(['ApiProperty', 'ApiPropertyOptional', 'ApiResponseProperty'])(
    '%s is required as claimed',
    async (name) => {
      const { required = [] } = await schemaOf(`class Model {
      @lib.${name}() @(require('class-validator').IsOptional()) a?: string;
      @lib.${name}({ required: false }) b: string }`);
      expect(required).toEqual(specs[name].documents.required ? ['a'] : []);
    },
  );

  test('a subclass keeps the options of its base', async () => {
    const schema = await schemaOf(`class Base { @lib.ApiPropertyOptional() a?: string }
      class Model extends Base { @lib.ApiProperty() a?: string }`);
    expect(schema.required).toBeUndefined();
  });

  test.each([
    ['', 'Book[]', { type: 'array', items: { type: 'string' } }],
    ['type: Array<Book>', 'Book[]', { type: 'array', items: { type: 'string' } }],
    ['isArray: true', 'string[]', { type: 'array', items: { type: 'array' } }],
    [
      'type: [String], isArray: true',
      'string[]',
      { type: 'array', items: { type: 'array', items: { type: 'string' } } },
    ],
    ['isArray: true', 'string', { type: 'array', items: { type: 'string' } }],
    [`enum: ['a']`, `'a'[]`, { type: 'string', enum: ['a'] }],
    ['type: () => Book', 'Book[]', { $ref: '#/components/schemas/Book' }],
    ['', 'string | number', { type: 'object' }],
  ])('{ %s } on %s', async (options, type, schema) => {
    expect((await schemaOf(`class Model { @lib.ApiProperty({ ${options} }) a: ${type} }`)).properties.a).toEqual(
      schema,
    );
  });
});

describe('the compiler plugin', () => {
  const ts = load('typescript');
  const source = `import { ApiProperty } from '${module}';
    export class Model { @ApiProperty() a?: string; @ApiProperty() b: number[]; @ApiProperty({ type: Number }) c: number[] }`;

  async function compiledAs(name: string, options = {}) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-'));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    const file = path.join(folder, name);
    fs.writeFileSync(file, source);
    const settings = { experimentalDecorators: true, emitDecoratorMetadata: true, lib: ['lib.es5.d.ts'], types: [] };
    const program = ts.createProgram([file], {
      ...settings,
      target: ts.ScriptTarget.ES2021,
      module: ts.ModuleKind.CommonJS,
    });
    let code = '';
    const before = [load(`${module}/plugin`).before(options, program)];
    program.emit(undefined, (_name, text) => (code = text), undefined, false, { before });
    return schemaOf(`const { Model } = (function (exports) { ${code}\n return exports; })({});`);
  }

  const { suffixes, option } = specs.ApiProperty.documents.plugin;

  test.each([...suffixes.map((suffix) => [suffix, {}]), ['.input.ts', { [option]: ['.input.ts'] }]])(
    'fills in what is left out in %s',
    async (suffix, options) => {
      const { required, properties } = await compiledAs(`model${suffix}`, options);
      expect([required, properties.b.items.type, properties.c.type]).toEqual([['b', 'c'], 'number', 'number']);
    },
  );

  test('leaves other files alone', async () => {
    expect((await compiledAs('model.ts')).required).toEqual(['a', 'b', 'c']);
  });
});
