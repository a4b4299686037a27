import { describe, expect, test } from 'vitest';
import common from '../../src/presets/nest-common/usage.js';
import preset from '../../src/presets/nest-swagger/usage.js';
import { classBody, collision, memberPlaces } from './members.js';
import { allowedAt, effectiveAt, satisfies, start, wrapper } from './nest.js';
import { decorate, decoratorsOf, load, places } from './support.js';

const module = '@nestjs/swagger';
const specs = preset[module];
const library = load(module);

/** The API document of a controller with one route and one model, as text. */
async function documentOf({ above = '', onRoute = '', body = '', onModel = '', model = '' }) {
  const { app } = await start(
    `${onModel} class Model { ${model} }
    ${above} @lib.ApiExtraModels(Model) @nest.Controller()
    export class Subject { @nest.Post() ${onRoute} route() {} ${body} }`,
    { module },
  );
  return JSON.stringify(library.SwaggerModule.createDocument(app, new library.DocumentBuilder().build()));
}

/** Calls that put a word in the document. Two calls of one decorator describe the same thing. */
const calls = {
  ApiOperation: `{ summary: 'WORD' }`,
  ApiResponse: `{ status: 200, schema: { title: 'WORD' } }`,
  ApiOkResponse: `{ schema: { title: 'WORD' } }`,
  ApiBody: `{ description: 'WORD' }`,
  ApiParam: `{ name: 'a', description: 'WORD' }`,
  ApiQuery: `{ name: 'a', description: 'WORD' }`,
  ApiHeader: `{ name: 'a', description: 'WORD' }`,
  ApiExtension: `'x-a', 'WORD'`,
  ApiTags: `'WORD'`,
  ApiSecurity: `'WORD'`,
  ApiBearerAuth: `'WORD'`,
  ApiOAuth2: `['WORD']`,
  ApiExtraModels: `class WORD {}`,
};
const call = (name: string, word: string) => `@lib.${name}(${calls[name].replace('WORD', `${word}Word`)})`;
const wordsIn = (text: string) => ['top', 'bottom'].filter((word) => text.includes(`${word}Word`));

function expectKept(words: string[], write) {
  if (!write) expect(words).toEqual(['top', 'bottom']);
  else if (write.wins === 'unknown') expect(words).toHaveLength(1);
  else expect(words).toEqual([write.wins ?? 'top']);
}

describe.each(Object.keys(calls))('%s', (name) => {
  const spec = specs[name];
  const given = ['0', '0.summary', '0.schema'];

  test('is documented exactly where it is allowed', async () => {
    const use = call(name, 'top');
    const effective = await effectiveAt(
      async (place) => {
        const body = classBody(place, use + (place.endsWith('method') ? `@nest.Put()` : ''));
        return wordsIn(await documentOf(place === 'class' ? { above: use } : { body })).length > 0;
      },
      ['class', 'instance-method', 'instance-field', 'instance-getter', 'static-method'],
    );
    expect(effective).toEqual(allowedAt(spec, module));
  });

  test.each(allowedAt(spec, module))('repeats as claimed on a %s', async (place) => {
    const stack = call(name, 'top') + call(name, 'bottom');
    const text = await documentOf(place === 'class' ? { above: stack } : { onRoute: stack });
    expectKept(wordsIn(text), collision(spec, spec, { module, place, given }));
  });

  test('is lost to a wrapper above, and needs a route where claimed', async () => {
    const text = await documentOf({ onRoute: wrapper + call(name, 'top'), body: `${call(name, 'bottom')} other() {}` });
    expect(wordsIn(text)).toEqual(satisfies(common['@nestjs/common'].Get, spec) ? [] : ['bottom']);
  });
});

test('each shorthand writes the slot of its own status', () => {
  for (const [name, spec] of decoratorsOf(preset, module).filter(([name]) => /^Api\w+Response$/.test(name))) {
    const { member } = decorate('instance-method', [library[name]()]).target;
    const [status] = Object.keys(Reflect.getMetadata('swagger/apiResponse', member));
    expect(spec.writes.at(-1).slot, name).toBe(`swagger:response:${status}`);
  }
});

test('descriptions of one status add up', async () => {
  const onRoute = `@lib.ApiOkResponse({ description: 'topWord' }) @lib.ApiOkResponse({ description: 'bottomWord' })`;
  const use = { module, place: 'instance-method', given: ['0', '0.description'] };
  expectKept(wordsIn(await documentOf({ onRoute })), collision(specs.ApiOkResponse, specs.ApiOkResponse, use));
});

test.each([
  ['ApiOkResponse', 'type', 'class bottomWord {}'],
  ['ApiOperation', 'summary', `'bottomWord'`],
])('%s erases the %s below it, and not the one above', async (name, option, value) => {
  const [bare, full] = [`@lib.${name}({ description: 'a' })`, `@lib.${name}({ ${option}: ${value} })`];
  expect(wordsIn(await documentOf({ onRoute: bare + full }))).toEqual([]);
  expect(wordsIn(await documentOf({ onRoute: full + bare }))).toEqual(['bottom']);
  expect(specs[name].writes.find(({ resets }) => resets).when.omitted).toContain(`0.${option}`);
});

test('ApiSchema keeps one name', async () => {
  const onModel = `@lib.ApiSchema({ name: 'topWord' }) @lib.ApiSchema({ name: 'bottomWord' })`;
  const write = collision(specs.ApiSchema, specs.ApiSchema, { module, place: 'class' });
  expectKept(wordsIn(await documentOf({ onModel })), write);
});

describe.each(['ApiProperty', 'ApiPropertyOptional', 'ApiResponseProperty'])('%s', (name) => {
  const spec = specs[name];

  test('is documented exactly where it is allowed', async () => {
    const use = `@lib.${name}({ type: String, example: 'topWord' })`;
    const probe = async (place) => wordsIn(await documentOf({ model: classBody(place, use) })).length > 0;
    const among = places.filter((place) => memberPlaces.includes(place) || place === 'constructor-parameter');
    expect(await effectiveAt(probe, among)).toEqual(allowedAt(spec, module));
  });

  test('documents nothing on a handler', async () => {
    expect(wordsIn(await documentOf({ onRoute: `@lib.${name}({ name: 'topWord' })` }))).toEqual([]);
    expect(common['@nestjs/common'].Post.roles).toContain(spec.notBeside);
  });

  test('keeps the top value of one option, and both of two', async () => {
    const stack = (option: string) =>
      documentOf({
        model: `@lib.${name}({ example: 'topWord' }) @lib.ApiProperty({ ${option}: 'bottomWord' }) a: string`,
      });
    const use = { module, place: 'instance-field', given: ['0', '0.example'] };
    expectKept(wordsIn(await stack('example')), collision(spec, specs.ApiProperty, use));
    expectKept(wordsIn(await stack('description')), undefined);
  });
});
