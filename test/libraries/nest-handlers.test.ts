import { describe, expect, test } from 'vitest';
import common from '../../src/presets/nest-common/usage.js';
import eventEmitter from '../../src/presets/nest-event-emitter/usage.js';
import microservices from '../../src/presets/nest-microservices/usage.js';
import schedule from '../../src/presets/nest-schedule/usage.js';
import websockets from '../../src/presets/nest-websockets/usage.js';
import { classBody, collision, memberPlaces } from './members.js';
import { allowedAt, effectiveAt, satisfies, start, wrapper } from './nest.js';
import { load } from './support.js';

const subject = (body: string, above = '') => `${above} export class Subject { ${body} }`;
const method = 'member() { seen.push(1); }';
const at = (place, decorators: string) => classBody(place, decorators, '() => { seen.push(1); }', method);

describe('@nestjs/schedule', () => {
  const module = '@nestjs/schedule';
  const specs = schedule[module];
  const call = (name: string, job: string) =>
    name === 'Cron' ? `@lib.Cron('0 0 1 1 *', { name: '${job}' })` : `@lib.${name}('${job}', 1e9)`;
  async function jobs(body: string) {
    const { app } = await start(subject(body), { module, list: 'providers', imports: 'lib.ScheduleModule.forRoot()' });
    const registry = app.get(load(module).SchedulerRegistry);
    return [...registry.getCronJobs().keys(), ...registry.getIntervals(), ...registry.getTimeouts()];
  }

  describe.each(Object.keys(specs))('%s', (name) => {
    test('is scheduled exactly where it is allowed', async () => {
      const probe = async (place) => (await jobs(at(place, call(name, 'job')))).length > 0;
      expect(await effectiveAt(probe, memberPlaces)).toEqual(allowedAt(specs[name], module));
    });

    test.each(Object.keys(specs))('wins over %s below it', async (other) => {
      const { wins = 'top' } = collision(specs[name], specs[other], { module, place: 'instance-method' });
      expect(await jobs(call(name, 'top') + call(other, 'bottom') + method)).toEqual([wins]);
    });

    test('is lost to a wrapper above', async () => {
      expect(await jobs(wrapper + call(name, 'job') + method)).toEqual([]);
    });
  });
});

describe('@nestjs/event-emitter', () => {
  const module = '@nestjs/event-emitter';
  const { OnEvent } = eventEmitter[module];
  async function heard(body: string) {
    const setup = { module, list: 'providers', imports: 'lib.EventEmitterModule.forRoot()' };
    const { app, seen } = await start(subject(body), setup);
    for (const event of ['a', 'b']) await app.get(load(module).EventEmitter2).emitAsync(event);
    return seen.length;
  }

  test('OnEvent listens exactly where it is allowed', async () => {
    const probe = (place) => heard(at(place, `@lib.OnEvent('a')`));
    expect(await effectiveAt(probe, memberPlaces)).toEqual(allowedAt(OnEvent, module));
  });

  test('OnEvent adds up, and is lost to a wrapper above', async () => {
    expect(await heard(`@lib.OnEvent('a') @lib.OnEvent('b') ${method}`)).toBe(2);
    expect(await heard(`${wrapper} @lib.OnEvent('a') ${method}`)).toBe(0);
    expect(collision(OnEvent, OnEvent, { module, place: 'instance-method' })).toBeUndefined();
  });
});

describe('@nestjs/microservices', () => {
  const module = '@nestjs/microservices';
  const specs = microservices[module];
  const { Server, Transport } = load(module);
  const patterns = Object.keys(specs).filter((name) => specs[name].roles?.includes('nest:handler'));

  /** The server is a transport that only collects its handlers. */
  async function connect(source: string, list = 'controllers') {
    const strategy = Object.assign(new Server(), { transportId: Transport.GRPC, listen() {}, close() {} });
    const started = await start(source, { module, list }, (app) => app.connectMicroservice({ strategy }));
    return { ...started, handlers: strategy.getHandlers() };
  }
  const controller = (body: string) => subject(body, '@nest.Controller()');
  const handled = async (source: string, list?: string) => [...(await connect(source, list)).handlers.keys()];

  describe.each(patterns)('%s', (name) => {
    test('is handled exactly where it is allowed', async () => {
      const probe = async (place) => (await handled(controller(at(place, `@lib.${name}('a')`)))).length > 0;
      expect(await effectiveAt(probe, memberPlaces)).toEqual(allowedAt(specs[name], module));
    });

    test.each(patterns)('wins over %s below it', async (other) => {
      const { wins = 'top' } = collision(specs[name], specs[other], { module, place: 'instance-method' });
      const found = await handled(controller(`@lib.${name}('top') @lib.${other}('bottom') ${method}`));
      expect(found).toEqual([expect.stringContaining(wins)]);
    });

    test('is not handled in a provider', async () => {
      expect(await handled(subject(`@lib.${name}('a') ${method}`), 'providers')).toEqual([]);
      expect(satisfies(common['@nestjs/common'].Controller, specs[name])).toBe(true);
    });
  });

  test('a handler gets its arguments and its guards, and may be a route too', async () => {
    const { handlers, seen } = await connect(
      controller(`
        @nest.Get() @lib.MessagePattern('a') @nest.UseGuards({ canActivate: () => seen.push('guard') })
        member(@lib.Ctx() context, @lib.Payload() payload) { seen.push(context, payload); }`),
    );
    await handlers.get('a')('payload', 'context');
    expect(seen).toEqual(['guard', 'context', 'payload']);
    const { Get, UseGuards } = common['@nestjs/common'];
    for (const spec of [specs.Ctx, specs.Payload, UseGuards]) expect(satisfies(specs.MessagePattern, spec)).toBe(true);
    expect(collision(Get, specs.MessagePattern, { module, place: 'instance-method' })).toBeUndefined();
  });

  test('Client is assigned exactly where it is allowed', async () => {
    const effective = await effectiveAt(async (place) => {
      const { app, Subject } = await connect(
        controller(classBody(place, '@lib.Client({ customClass: class { close() {} } })')),
      );
      return typeof (app.get(Subject).stored ?? app.get(Subject).member ?? 0) === 'object';
    }, memberPlaces);
    expect(effective).toEqual(allowedAt(specs.Client, module));
  });
});

describe('@nestjs/websockets', () => {
  const module = '@nestjs/websockets';
  const specs = websockets[module];

  /** The adapter opens no socket. It connects one client, and collects the handlers that it is given. */
  async function connect(body: string, above = '@lib.WebSocketGateway()') {
    const handlers = [];
    const connections = [];
    const adapter = {
      create: () => ({ isServer: true }),
      bindClientConnect: (_server, connect) => connections.push(connect),
      bindClientDisconnect() {},
      bindMessageHandlers: (_client, list) => handlers.push(...list),
      close() {},
      dispose() {},
    };
    const setup = { module, list: 'providers' };
    const started = await start(subject(body, above), setup, (app) => app.useWebSocketAdapter(adapter));
    for (const connect of connections) connect({ id: 'client' });
    const instance = started.app.get(started.Subject);
    return { ...started, handlers, hasServer: Boolean((instance.stored ?? instance.member)?.isServer) };
  }

  test('SubscribeMessage is handled exactly where it is allowed', async () => {
    const probe = async (place) => (await connect(at(place, `@lib.SubscribeMessage('a')`))).handlers.length > 0;
    expect(await effectiveAt(probe, memberPlaces)).toEqual(allowedAt(specs.SubscribeMessage, module));
  });

  test('WebSocketServer is assigned exactly where it is allowed', async () => {
    const probe = async (place) => (await connect(classBody(place, '@lib.WebSocketServer()'))).hasServer;
    expect(await effectiveAt(probe, memberPlaces)).toEqual(allowedAt(specs.WebSocketServer, module));
  });

  test('the top message is handled, with its arguments', async () => {
    const { handlers, seen } = await connect(`
      @lib.SubscribeMessage('top') @lib.SubscribeMessage('bottom')
      member(@lib.MessageBody() body, @lib.ConnectedSocket() client) { seen.push(body, client.id); }`);
    expect(handlers.map(({ message }) => message)).toEqual([specs.SubscribeMessage.writes[0].wins ?? 'top']);
    await handlers[0].callback('body');
    expect(seen).toEqual(['body', 'client']);
  });

  test('both need a gateway', async () => {
    const body = `@lib.WebSocketServer() member; @lib.SubscribeMessage('a') handle() {}`;
    expect(await connect(body, '@nest.Injectable()')).toMatchObject({ handlers: [], hasServer: false });
    for (const spec of [specs.SubscribeMessage, specs.WebSocketServer]) {
      expect(satisfies(specs.WebSocketGateway, spec)).toBe(true);
    }
  });
});
