import { describe, expect, test } from 'vitest';
import preset from '../../src/presets/nest-common/usage.js';
import typeorm from '../../src/presets/nest-typeorm/usage.js';
import { classBody, collision, memberPlaces } from './members.js';
import { allowedAt, compile, effectiveAt, satisfies, serve, start, wrapper } from './nest.js';
import { decorate, decoratorsOf, load, places } from './support.js';

const module = '@nestjs/common';
const specs = preset[module];
const nest = load(module);
const decorators = decoratorsOf(preset, module);
const inside = places.filter((place) => place !== 'class');

const controller = (body: string, above = '@nest.Controller()') => `${above} export class Subject { ${body} }`;
const handler = `member() { return 'member'; }`;
const collides = (top: string, bottom: string, place = 'instance-method', given = ['0']) =>
  collision(specs[top], specs[bottom], { module, place, given });

describe('routes', () => {
  const verbs = decorators.filter(([name, spec]) => spec.roles?.includes('nest:route') && name !== 'Sse');

  test('are served exactly where they are allowed', async () => {
    const effective = await effectiveAt(async (place) => {
      const { request } = await serve(controller(classBody(place, '@nest.Get()', `() => 'member'`, handler)));
      return (await request()).text === 'member';
    }, inside);
    for (const [, spec] of verbs) expect(allowedAt(spec, module)).toEqual(effective);
  });

  test.each(verbs)('%s throws on a class, a field and a getter', (name) => {
    for (const place of ['class', 'instance-field', 'instance-getter']) {
      expect(() => decorate(place, [nest[name]()]), place).toThrow(TypeError);
    }
  });

  test.each(verbs)('%s overwrites any route below it', (name) => {
    const route = (...stack) => {
      const { member } = decorate('instance-method', stack).target;
      return ['path', 'method'].map((key) => Reflect.getMetadata(key, member));
    };
    for (const [other] of verbs) {
      expect(route(nest[name](), nest[other]('bottom'))).toEqual(route(nest[name]()));
      expect(collides(name, other).wins ?? 'top').toBe('top');
    }
  });

  test('need a controller, which may be a subclass', async () => {
    const body = `@nest.Get() ${handler}`;
    const status = async (source, setup?) => (await (await serve(source, setup)).request()).status;
    expect(await status(controller(body, '@nest.Injectable()'), { list: 'providers' })).toBe(404);
    expect(await status(`class Base { ${body} } @nest.Controller() class Subject extends Base {}`)).toBe(200);
    expect([specs.Injectable, specs.Controller].map((spec) => satisfies(spec, specs.Get))).toEqual([false, true]);
  });

  test('are lost to a wrapper above, but not to one below', async () => {
    const { request } = await serve(
      controller(`${wrapper} @nest.Get('above') above() {} @nest.Get('below') ${wrapper} below() {}`),
    );
    expect([(await request('/above')).status, (await request('/below')).status]).toEqual([404, 200]);
  });

  test('Sse streams from a POST above it, and loses its path to Get', async () => {
    const stream = `() { return require('rxjs').of({ data: 'event' }); }`;
    const { request } = await serve(
      controller(`@nest.Post('post') @nest.Sse() post${stream} @nest.Get('top') @nest.Sse('bottom') get${stream}`),
    );
    expect((await request('/post', { method: 'POST' })).text).toContain('data: event');
    expect((await request('/bottom')).status).toBe(404);
    expect(collides('Get', 'Sse')).toMatchObject({ slot: 'nest:path' });
  });

  test('Sse and a verb erase with their defaults what the one below gave', async () => {
    const stream = `() { return require('rxjs').of({ data: 'event' }); }`;
    const { request } = await serve(
      controller(`@nest.Get() @nest.Sse('a') a${stream} @nest.Sse('b') @nest.Post('b') b${stream}`),
    );
    const answers = [request('/a'), request('/'), request('/b', { method: 'POST' }), request('/b')];
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([404, 200, 404, 200]);
    expect(collides('Sse', 'Post')).toBeDefined();
  });
});

describe('route options', () => {
  test.each(['HttpCode', 'Version', 'Redirect', 'Render', 'Header'])('%s throws on a class and a field', (name) => {
    for (const place of ['class', 'instance-field'])
      expect(() => decorate(place, [nest[name]('a')])).toThrow(TypeError);
    expect(allowedAt(specs[name], module)).toEqual(['instance-method']);
  });

  test('Header keeps the top value of each name', async () => {
    const stack = `@nest.Header('a', 'top') @nest.Header('a', 'bottom') @nest.Header('b', 'other')`;
    const { headers } = await (await serve(controller(`@nest.Get() ${stack} ${handler}`))).request();
    expect([headers.get('a'), headers.get('b')]).toEqual([collides('Header', 'Header').wins ?? 'top', 'other']);
  });
});

describe.each([
  ['UseGuards', `{ canActivate: () => seen.push(1) }`],
  ['UseInterceptors', `{ intercept: (_context, next) => (seen.push(1), next.handle()) }`],
  ['UsePipes', `{ transform: () => seen.push(1) }`],
  ['UseFilters', `{ catch: (_error, host) => (seen.push(1), host.switchToHttp().getResponse().end()) }`],
])('%s', (name, enhancer) => {
  const use = `@nest.${name}(${enhancer})`;
  const failing = `member(@nest.Query() query) { throw new nest.ForbiddenException(); }`;
  async function runs(source: string, setup?) {
    const { request, seen } = await serve(source, setup);
    await request();
    return seen.length > 0;
  }

  test('runs exactly where it is allowed', async () => {
    const effective = await effectiveAt(
      async (place) => {
        if (place === 'class') return runs(controller(`@nest.Get() ${failing}`, `${use} @nest.Controller()`));
        const route = place.endsWith('method') ? '@nest.Get()' : '';
        return runs(
          controller(`${classBody(place, use + route, '1', failing)} @nest.Get() other(@nest.Query() q) { throw 1; }`),
        );
      },
      ['class', ...memberPlaces],
    );
    // On a static field, Nest takes it for the whole class's.
    expect(effective).toEqual([...allowedAt(specs[name], module), 'static-field']);
  });

  test('does not run below a wrapper, or in a service', async () => {
    const caller = controller(`constructor(private service: Service) {} @nest.Get() call() { this.service.member(); }`);
    expect(await runs(controller(`@nest.Get() ${wrapper} ${use} ${failing}`))).toBe(false);
    expect(await runs(`${use} class Service { ${use} ${failing} } ${caller}`, { providers: 'Service' })).toBe(false);
    expect([specs.Injectable, specs.Get].map((spec) => satisfies(spec, specs[name]))).toEqual([false, true]);
  });
});

describe('arguments', () => {
  const made = `const Made = nest.createParamDecorator(() => 'a');`;

  test.each([
    [`@nest.Query('from')`, specs.Query],
    ['@Made()', specs.createParamDecorator.makes],
  ])('%s is supplied exactly where it is allowed', async (use, spec) => {
    const effective = await effectiveAt(
      async (place) => {
        const body = {
          'constructor-parameter': `constructor(${use} private value) {} @nest.Get() call() { return this.value; }`,
          'instance-method-parameter': `@nest.Get() call(${use} value) { return value; }`,
          'static-method-parameter': `@nest.Get() static call(${use} value) { return value; }`,
        }[place];
        return (await (await serve(made + controller(body))).request('/?from=a')).text === 'a';
      },
      places.filter((place) => place.endsWith('parameter')),
    );
    expect(effective).toEqual(allowedAt(spec, module));
  });

  test('take one of two sources', async () => {
    const { request } = await serve(
      controller(`@nest.Get() call(@nest.Query('a') @nest.Headers('b') value) { return value; }`),
    );
    const answers = [await request('/?a=found'), await request('/', { headers: { b: 'found' } })];
    expect(answers.filter(({ text }) => text === 'found')).toHaveLength(1);
    expect(collides('Query', 'Headers', 'instance-method-parameter')).toBeDefined();
  });
});

describe('injection', () => {
  const providers = `
    { provide: 'top', useValue: 'top' },
    { provide: 'bottom', useValue: 'bottom' },
    { provide: 'EntityRepository', useValue: 'top' },
    { provide: require('typeorm').DataSource, useValue: 'top' },
    { provide: require('typeorm').EntityManager, useValue: 'top' }`;
  async function injected(body: string, from = module) {
    const source = `class Entity {} export class Subject { ${body} }`;
    const { app, Subject } = await start(source, { module: from, list: 'providers', providers });
    return app.get(Subject).stored ?? app.get(Subject).member;
  }

  test.each([
    [`Inject('top')`, module, specs.Inject],
    ...decoratorsOf(typeorm, '@nestjs/typeorm').map(([name, spec]) => [
      `${name}(${name === 'InjectRepository' ? 'Entity' : ''})`,
      '@nestjs/typeorm',
      spec,
    ]),
  ])('%s injects exactly where it is allowed, with no class decorator', async (call, from, spec) => {
    const probe = async (place) => (await injected(classBody(place, `@lib.${call}`), from)) === 'top';
    expect(await effectiveAt(probe, inside)).toEqual(allowedAt(spec, from));
    expect(spec.requires).toBeUndefined();
  });

  test.each(allowedAt(specs.Inject, module))('keeps the top token on a %s', async (place) => {
    const value = await injected(classBody(place, `@nest.Inject('top') @nest.Inject('bottom')`));
    expect(value).toBe(collides('Inject', 'Inject', place).wins ?? 'top');
  });

  test.each(allowedAt(specs.Optional, module))('Optional excuses a missing provider on a %s', async (place) => {
    await expect(injected(classBody(place, `@nest.Inject('absent')`))).rejects.toThrow(/resolve dependencies/);
    expect(await injected(classBody(place, `@nest.Optional() @nest.Inject('absent')`))).toBeUndefined();
  });

  test('Injectable beside Controller leaves its routes alone', () => {
    const { Subject } = compile(controller('', `@nest.Injectable() @nest.Controller('path')`));
    expect(Reflect.getMetadata('path', Subject)).toBe('path');
    expect(collides('Injectable', 'Controller', 'class')).toBeUndefined();
  });
});

test.each([
  ['Controller', 'Injectable'],
  ['Injectable', 'Controller'],
])('%s without a scope erases that of %s', (top, bottom) => {
  const scopeOf = (...stack) => Reflect.getMetadata('scope:options', decorate('class', stack).Subject)?.scope;
  const scoped = nest[bottom]({ scope: nest.Scope.REQUEST });
  expect([scopeOf(nest[top](), scoped), scopeOf(scoped, nest[top]())]).toEqual([undefined, nest.Scope.REQUEST]);
  expect(specs[top].writes).toContainEqual(expect.objectContaining({ metadata: 'scope:options', resets: [] }));
});
