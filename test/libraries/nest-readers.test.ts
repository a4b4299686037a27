import { expect, test } from 'vitest';
import { Workspace } from '../../src/engine/config/workspace.js';
import { Runner } from '../../src/engine/runner.js';
import { project } from '../cli/support.js';
import { check } from '../rules/support.js';
import { serve, start } from './nest.js';

const PRELUDE = "import * as nest from '@nestjs/common'; import * as core from '@nestjs/core';";
const TARGETS = { handler: 'c.getHandler()', class: 'c.getClass()', both: 'c.getHandler(), c.getClass()' };
const guard = (targets: string) => `class Guard {
  canActivate(c) { return !new core.Reflector().getAllAndOverride('closed', [${targets}]); }
}`;
const GLOBAL = '{ provide: core.APP_GUARD, useClass: Guard }';
const CLOSED = "@nest.SetMetadata('closed', true)";

const reported = (source: string, lists: string) =>
  check(`${PRELUDE} ${source} @nest.Module({ ${lists} }) class Root {}`, { rules: ['no-unread-metadata'] }).length > 0;

const cases = Object.keys(TARGETS).flatMap((reads) =>
  ['class', 'base', 'handler'].flatMap((held) =>
    ['nowhere', 'sibling', 'handler', 'class', 'base', 'global'].map((attached) => ({ reads, held, attached })),
  ),
);

// A class's key is read if any of its handlers has the reader.
test.each(cases.filter(({ held, attached }) => held === 'handler' || attached !== 'sibling'))(
  'a key on the $held, a guard on $attached that reads $reads: reported exactly if the request gets through',
  async ({ reads, held, attached }) => {
    const on = (place: string) =>
      `${held === place ? CLOSED : ''} ${attached === place ? '@nest.UseGuards(Guard)' : ''}`;
    const source = `${guard(TARGETS[reads])}
      ${on('base')} class Base { @nest.Get() ${on('handler')} open() {} }
      @nest.Controller() ${on('class')} class Subject extends Base { @nest.Get('other') ${on('sibling')} other() {} }`;
    const providers = attached === 'global' ? GLOBAL : '';
    const { status } = await (await serve(source, { providers })).request();
    expect(reported(source, `controllers: [Subject], providers: [${providers}]`)).toBe(status === 200);
  },
);

test.each([
  ['', GLOBAL, true],
  ['@nest.UseGuards(Guard)', '', false],
])('a gateway runs its own guards and no global one: %s %s', async (own, providers, passes) => {
  const source = `import * as ws from '@nestjs/websockets'; ${guard(TARGETS.both)}
    @ws.WebSocketGateway() ${own} class Subject { @ws.SubscribeMessage('say') ${CLOSED} say() { return 'said'; } }`;
  const handlers = [];
  const adapter = {
    create: () => ({}),
    bindClientConnect: (_server, connect) => setImmediate(() => connect({})),
    bindMessageHandlers: (_client, bound) => handlers.push(...bound),
    close: () => undefined,
    dispose: () => undefined,
  };
  await start(source, { list: 'providers', providers }, (app) => app.useWebSocketAdapter(adapter));
  await expect.poll(() => handlers.length).toBe(1);
  expect((await handlers[0].callback({}).catch(() => undefined)) === 'said').toBe(passes);
  expect(reported(source, `providers: [Subject, ${providers}]`)).toBe(passes);
});

test('guards run in the order in which routes are listed with them', async () => {
  const names = ['Provided', 'Global', 'OnBase', 'OnClass', 'Lower', 'First', 'Second'];
  const source = `${names.map((name) => `export class ${name} { canActivate() { return seen.push('${name}') > 0; } }`).join('\n')}
    @nest.UseGuards(OnBase) class Base {}
    @nest.Controller() @nest.UseGuards(OnClass) class Subject extends Base {
      @nest.Get() @nest.UseGuards(First, Second) @nest.UseGuards(Lower) open() {}
    }`;
  const providers = '{ provide: core.APP_GUARD, useClass: Provided }';
  const { app, seen } = await start(source, { providers }, (made) =>
    made.useGlobalGuards({ canActivate: () => seen.push('Global') > 0 }),
  );
  await app.listen(0, '127.0.0.1');
  await fetch(await app.getUrl());
  const { root, at } = project({
    'main.ts': `${PRELUDE} ${source} @nest.Module({ controllers: [Subject], providers: [${providers}] }) class Root {}
      const app = await core.NestFactory.create(Root); app.useGlobalGuards(new Global()); await app.listen(1);`,
  });
  const { routes } = new Runner(new Workspace({ cwd: root }), { cache: false }).routes([at('main.ts')]);
  expect(seen).toEqual(names);
  expect(routes[0].guards.map(({ name }) => name)).toEqual(seen);
});
