import { describe, expect, test } from 'vitest';
import { presets } from '../../src/presets/index.js';
import { works } from './members.js';
import { allowedAt, serve, start } from './nest.js';
import { decorate, decoratorsOf, load, pinnedVersion, run } from './support.js';

const stated = (module: string, emptyCall: boolean) =>
  decoratorsOf(presets, module).filter(([name, spec]) => spec.emptyCall === emptyCall && name in load(module));
const refused = (module: string) => stated(module, false).map(([name]) => name);

const stating = Object.keys(presets).filter(
  (module) => pinnedVersion(module) && decoratorsOf(presets, module).some(([, spec]) => spec.emptyCall),
);

describe.each(stating)('%s', (module) => {
  test.each(stated(module, true))('%s is applied without arguments', (name, spec) => {
    for (const place of allowedAt(spec, module))
      expect(() => decorate(place, [load(module)[name]()]), place).not.toThrow();
  });
});

describe("Nest's decorators do their job without arguments", () => {
  const withRole = (role) => stated('@nestjs/common', true).filter(([, { roles }]) => roles?.includes(role));
  const controller = (body: string) => `@nest.Controller() export class Subject { ${body} }`;

  // Node 20 does not know the verb QUERY.
  test.each(withRole('nest:route').filter(([name]) => name !== 'QueryMethod'))('%s serves the root', async (name) => {
    const { request, seen } = await serve(
      controller(`@nest.${name}() member() { seen.push('called'); return require('rxjs').of('done'); }`),
    );
    const method = { All: 'GET', RequestMapping: 'GET', Sse: 'GET' }[name] ?? name.toUpperCase();
    await request('/', { method });
    expect(seen).toEqual(['called']);
  });

  test('a parameter gets the whole of its source', async () => {
    const { request, seen } = await serve(`const Made = nest.createParamDecorator(() => 'made');
      ${controller(`@nest.Post(':id') member(@nest.Body() a, @nest.Query() b, @nest.Param() c, @Made() d) {
        seen.push({ ...a, ...b, ...c, d });
      }`)}`);
    await request('/1?q=2', { method: 'POST', body: new URLSearchParams({ text: '3' }) });
    expect(seen).toEqual([{ id: '1', q: '2', text: '3', d: 'made' }]);
  });

  test('a filter catches everything', async () => {
    const { request } = await serve(`
      @nest.Catch() class Filter { catch(_error, host) { host.switchToHttp().getResponse().send('caught'); } }
      ${controller(`@nest.Get() @nest.UseFilters(Filter) member() { throw new Error(); }`)}`);
    expect((await request()).text).toBe('caught');
  });

  test('a provider is injected into', async () => {
    const source = 'class Part {} @nest.Injectable() export class Subject { constructor(public part: Part) {} }';
    const { app, Subject } = await start(source, { list: 'providers', providers: 'Part' });
    expect(app.get(Subject).part).toBeDefined();
  });
});

describe('an optional parameter that is needed', () => {
  test('the checks that throw without a locale', () => {
    const library = load('class-validator');
    // These declare their first parameter as required.
    const needsArgument = /^Is(Hash|PassportNumber|In|NotIn|Enum|Instance)$/;
    const throwing = decoratorsOf(presets, 'class-validator').filter(([name]) => {
      if (!name.startsWith('Is') || !(name in library) || needsArgument.test(name)) return false;
      const { Subject } = decorate('instance-field', [library[name]()]);
      return !works(() => library.validateSync(Object.assign(new Subject(), { member: '1' })));
    });
    expect(throwing.map(([name]) => name)).toEqual(refused('class-validator'));
  });

  test.each(refused('@nestjs/microservices'))('%s has no pattern', (name) => {
    const { target } = decorate('instance-method', [load('@nestjs/microservices')[name]()]);
    expect(Reflect.getMetadata('microservices:pattern', target.member)).toEqual([undefined]);
  });

  test.each(refused('@nestjs/swagger'))('%s says nothing', (name) => {
    const { Subject } = decorate('class', [load('@nestjs/swagger')[name]()]);
    expect(Reflect.getMetadata('swagger/apiSchema', Subject)).toEqual([undefined]);
  });

  test.each(refused('tsyringe'))('%s registers nothing', (name) => {
    const library = load('tsyringe');
    expect(library.container.isRegistered(decorate('class', [library[name]()]).Subject)).toBe(false);
  });

  test.each(refused('typeorm'))('%s has no column that tells the classes apart', async (name) => {
    const classes = run(`import * as lib from 'typeorm';
      @lib.Entity() @lib.${name}() export class Base { @lib.PrimaryColumn() id: number }
      @lib.ChildEntity() export class Child extends Base {}`);
    const source = new (load('typeorm').DataSource)({ type: 'postgres', driver: {}, entities: Object.values(classes) });
    await expect(source.buildMetadatas()).rejects.toThrow(/discriminator/);
  });
});
