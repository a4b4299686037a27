import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import preset from '../../src/presets/tsoa/usage.js';
import { claims, collision, works } from './members.js';
import { covers, decoratorsOf, functionExports, load, type Place, run } from './support.js';

const module = '@tsoa/runtime';
const specs = preset[module];
const decorators = decoratorsOf(preset, module);
const { generateRoutes } = load('@tsoa/cli');
const { MetadataGenerator } = load('@tsoa/cli/dist/metadataGeneration/metadataGenerator');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-tsoa-'));
const entryFile = path.join(folder, 'controller.ts');
afterAll(() => fs.rmSync(folder, { recursive: true }));

const IMPORT = `import { ${Object.keys(specs).join()} } from '${module}';`;

/** What the generator reads from a source. It goes by names, so nothing needs resolving. */
function generate(source: string, security = [{ everywhere: [] }]) {
  const types = 'interface Filter { text: string } interface TsoaResponse<Status, Body> {} interface File {}';
  fs.writeFileSync(entryFile, `${types} ${source}`);
  const options = { noLib: true, noResolve: true, types: [] };
  return new MetadataGenerator(entryFile, options, [], undefined, security).Generate();
}

/** Serves the generated routes on a free loopback port, and requests the root. */
async function request(source: string) {
  const options = { entryFile, routesDir: folder, noImplicitAdditionalProperties: 'ignore', bodyCoercion: true };
  await generateRoutes(options, undefined, undefined, generate(source, []));
  const routes = fs.readFileSync(path.join(folder, 'routes.ts'), 'utf8');
  const { RegisterRoutes } = run(IMPORT + routes.replace(/^import .*controller';$/m, source));
  const app = load('express')().set('env', 'test');
  RegisterRoutes(app);
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  return fetch(`http://127.0.0.1:${server.address().port}/`);
}

const isParameter = (name: string) => specs[name].targets?.join() === 'instance-method-parameter';
const isRoute = (name: string) => specs[name].roles?.includes('tsoa:route');

/** An application whose arguments differ by `word`. */
function use(name: string, word = 'top') {
  const special = { Extension: `'x-${word}', 1`, Path: `'path'` }[name];
  return `@${name}(${special ?? `'${word}'`})`;
}

function parameter(name: string, identifier: string, stack = use(name, identifier)) {
  const type = { Queries: 'Filter', Res: 'TsoaResponse<400, string>' }[name] ?? 'string';
  return `${stack} ${identifier}${/Query|Header/.test(name) ? '?' : ''}: ${type}`;
}

const controller = (body: string, above = '@Route()') => `${above} export class Subject { ${body} }`;

/** A controller with a stack at a place, and what the decorator needs around it. */
function around(name: string, place: Place, stack: string): string {
  const route = `@Post('{path}')`;
  const model = (body: string, above = '') =>
    `${above} class Model { ${body} } ${controller('@Get() member(): Model {}')}`;
  const own = isParameter(name) ? parameter(name, 'value', stack) : `${stack} @Query() value?: string`;
  return {
    class: /Example|Deprecated/.test(name)
      ? model('', stack)
      : controller(`${route} member(): string {}`, `${stack} ${name === 'Route' ? '' : '@Route()'}`),
    'instance-method': controller(`${stack} ${isRoute(name) ? '' : route} member(): string {}`),
    'instance-method-parameter': controller(`${route} member(${own}): string {}`),
    'instance-field': model(`${stack} member: string`),
    'instance-getter': model(`${stack} get member(): string {}`),
    'constructor-parameter': model(`constructor(${stack} public member: string) {}`),
  }[place];
}

const outcome = (source: string) => {
  try {
    return JSON.stringify(generate(source));
  } catch (error) {
    return `stops: ${error.message}`;
  }
};

const places: Place[] = [
  'class',
  'constructor-parameter',
  'instance-field',
  'instance-getter',
  'instance-method',
  'instance-method-parameter',
];

test('the preset lists exactly the decorators', () => {
  const names = functionExports(load(module)).filter((name) => /^[A-Z]/.test(name) && name !== 'ValidateParam');
  expect(Object.keys(specs).sort()).toEqual(names.sort());
});

describe.each(decorators.filter(([name]) => name !== 'Middlewares'))('%s', (name, spec) => {
  const effective = places.filter(
    (place) => outcome(around(name, place, use(name))) !== outcome(around(name, place, '')),
  );
  const allowed = places.filter((place) => covers(spec.targets, place));

  test('has an effect exactly at its targets', () => {
    expect(effective).toEqual(allowed);
  });

  test.each(allowed)('repeats as claimed on the %s', (place) => {
    const twice = outcome(around(name, place, use(name) + use(name, 'bottom')));
    const { repeat = 'overwrite' } = collision(spec, spec, { module, place }) ?? { repeat: 'append' };
    if (repeat === 'overwrite') expect(twice).toBe(outcome(around(name, place, use(name))));
    else expect(twice.startsWith('stops'), twice).toBe(repeat === 'throw');
  });

  test.each(allowed.filter((place) => claims(spec, { module, place }).call !== 'required'))(
    'works uncalled on the %s',
    (place) => {
      const [bare, called] = [`@${name}`, `@${name}()`].map((stack) => around(name, place, stack));
      expect(outcome(bare)).toBe(outcome(called));
      expect(run(IMPORT + bare).Subject.prototype.member).toBeTypeOf('function');
    },
  );

  test.each(allowed.filter((place) => claims(spec, { module, place }).requires.length > 0))(
    'is never read on the %s without its companion',
    (place) => {
      const [{ role }] = claims(spec, { module, place }).requires;
      const source = around(name, place, use(name)).replace(role === 'tsoa:route' ? `@Post('{path}')` : '@Route()', '');
      expect(outcome(source)).toMatch(/no controllers found|"methods":\[\]/);
    },
  );
});

test('two parameters stop the generator exactly if their writes collide', () => {
  const names = Object.keys(specs).filter(isParameter);
  const shared = (name) => ({ writes: specs[name].writes.filter(({ on }) => on === 'member') });
  for (const [first, second] of names.flatMap((a) => names.map((b) => [a, b]))) {
    const source = controller(`@Post('{path}') member(${parameter(first, 'a')}, ${parameter(second, 'b')}): void {}`);
    const write = collision(shared(first), shared(second), { module, place: 'instance-method-parameter' });
    const collides = write !== undefined && (write.repeat !== 'merge' || first !== second);
    expect(!works(() => generate(source)), `${first} ${second}`).toBe(collides);
  }
});

test.each([
  ['class', `@Security('a') @NoSecurity()`],
  ['instance-method', `@NoSecurity() @Security('a')`],
  ['instance-method', '@Get()'],
] as const)('the generator stops at a %s with %s', (place, stack) => {
  expect(() => generate(around('Security', place, stack))).toThrow(/conjunction|Only one path/);
});

test("a subclass has no routes by its base's @Route", () => {
  const { controllers } = generate(`${controller('')} export class Child extends Subject { @Get() a(): void {} }`);
  expect(controllers.flatMap(({ methods }) => methods)).toEqual([]);
  expect(specs.Get.requires[0].inherited).toBe(false);
});

test('a static route fails when the routes are registered', async () => {
  expect((await request(controller('@Get() member(): void {}'))).status).toBe(204);
  await expect(request(controller('@Get() static member(): void {}'))).rejects.toThrow(TypeError);
});

test('middlewares add up, are inherited, and are lost below a wrapper', async () => {
  const mark = (word) => `@Middlewares((_request, response, next) => { response.append('seen', '${word}'); next(); })`;
  const wrapper = 'const Wrap = (_target, _key, descriptor) => { descriptor.value = () => {}; };';
  const { headers } = await request(`${wrapper} ${mark('base')} class Base {}
    @Route() export class Subject extends Base {
      @Get() ${mark('top')} ${mark('bottom')} @Wrap ${mark('lost')} member(): void {}
    }`);
  expect(headers.get('seen')).toBe('base, bottom, top');
});
