import { expect, it } from 'vitest';
import { project } from './support.js';

const NEST =
  "import { Controller, Delete, Get, Module, SetMetadata, UseGuards, Version, VersioningType } from '@nestjs/common';";

const FILES = {
  'guards.ts': ['Jwt', 'Team', 'Owner', 'Audit', 'Debug']
    .map((name) => `export class ${name} { canActivate() { return true; } }`)
    .join('\n'),
  'users.ts': `${NEST}
    import { Owner, Team } from './guards';
    const Roles = (role: string) => SetMetadata('roles', role);
    @Controller('users') @UseGuards(Team) export class Users {
      @Get() all() {}
      @Delete(':id') @Version('2') @Roles('admin') @UseGuards(Owner) remove() {}
    }`,
  'health.ts': `${NEST}
    @Controller('health') export class Health { @Get() check() {} }`,
  'stray.ts': `${NEST}
    @Controller('stray') export class Stray { @Get() lost() {} }`,
  'main.ts': `${NEST}
    import { APP_GUARD, NestFactory, RouterModule } from '@nestjs/core';
    import { Audit, Debug, Jwt } from './guards';
    import { Health } from './health';
    import { Users } from './users';
    @Module({ controllers: [Users] }) class Staff {}
    @Module({
      imports: [Staff, RouterModule.register([{ path: 'staff', module: Staff }])],
      providers: [{ provide: APP_GUARD, useClass: Jwt }],
    }) class Api {}
    @Module({ controllers: [Health] }) class Probe {}
    async function start() {
      const app = await NestFactory.create(Api);
      app.setGlobalPrefix('api');
      app.enableVersioning({ type: VersioningType.URI, defaultVersion: '1' });
      app.useGlobalGuards(new Audit());
      if (process.env.DEBUG) app.useGlobalGuards(new Debug());
      await app.listen(1);
      const probe = await NestFactory.create(Probe);
      await probe.listen(2);
    }`,
};

const rows = (text: string) => text.split('\n').map((line) => line.trim().replace(/ {2,}/g, ' | '));
const json = (app, ...args: string[]) => JSON.parse(app.run(['list', '--routes', '-f', 'json', ...args]).stdout);

it('prints the routes of each root with their guards in order, and marks the unguarded', () => {
  const { stdout, status } = project(FILES).run(['list', '--routes']);
  expect(status).toBe(0);
  expect(rows(stdout)).toEqual(
    expect.arrayContaining([
      'Api (main.ts:13): 2 routes, 0 without a known guard',
      'GET | /api/v1/staff/users | Jwt, Audit, Debug?, Team | Users.all | users.ts:5',
      'DELETE | /api/v2/staff/users/:id | Jwt, Audit, Debug?, Team, Owner [@Roles] | Users.remove | users.ts:6',
      'Probe (main.ts:19): 1 route, 1 without a known guard',
      '! | GET | /health | none | Health.check | health.ts:2',
      expect.stringMatching(/^Not registered/),
    ]),
  );
});

it('prints JSON for the given paths only', () => {
  expect(json(project(FILES), 'health.ts')).toEqual([
    {
      root: { name: 'Probe', file: 'main.ts', line: 19 },
      ...{ verb: 'GET', path: '/health', versions: [], hosts: [] },
      ...{ controller: 'Health', handler: 'check', file: 'health.ts', line: 2 },
      ...{ guards: [], unread: [], guarded: 'no', metadata: [], registered: 'yes' },
    },
  ]);
});

it('marks what is not known, and follows an edit', () => {
  const app = project(FILES);
  expect(json(app, 'stray.ts')[0]).toMatchObject({ root: null, registered: 'no' });
  app.write({
    'health.ts': `${NEST} import { Secured } from 'absent';
      @Controller(process.env.AT) export class Health { @Get('up') @Secured() check() {} }`,
  });
  expect(json(app, 'health.ts')).toMatchObject([{ path: '/…/up', unread: ['method'], guarded: 'unknown' }]);
});

it('marks routes with global guards only, and lists an inherited route once', () => {
  const { stdout } = project({
    'main.ts': `${NEST} import { APP_GUARD } from '@nestjs/core';
      class Limit { canActivate() { return true; } }
      @Controller() class Crud { @Get() all() {} }
      @Controller('books') class Books extends Crud {}
      @Module({ controllers: [Books], providers: [{ provide: APP_GUARD, useClass: Limit }] }) class Main {}`,
  }).run(['list', '--routes']);
  expect(rows(stdout).filter((row) => row.includes('GET'))).toEqual([
    '~ | GET | /books | Limit | Books.all | main.ts:3',
  ]);
  expect(stdout).toContain('1 with global guards only');
});

it('answers from the cache without the compiler', () => {
  const app = project({
    ...FILES,
    'spy.cjs':
      "process.on('exit', () => console.error(Object.keys(require.cache).some((f) => /parser.cjs|ts-morph/.test(f))));",
  });
  const run = (...args: string[]) => app.run(['list', '--routes', ...args], { NODE_OPTIONS: '--require ./spy.cjs' });
  const cold = run('--no-cache');
  app.run([]);
  const warm = run();
  expect(warm.stdout).toBe(cold.stdout);
  expect([cold.stderr.trim(), warm.stderr.trim()]).toEqual(['true', 'false']);
});

it('says so when there is no route, and refuses the flag without the command', () => {
  const app = project({ 'a.ts': 'export {};' });
  expect(app.run(['list', '--routes']).stdout).toBe('No route is declared.\n');
  expect(app.run(['--routes'])).toMatchObject({ status: 2, stderr: expect.stringContaining('attrlint list') });
});
