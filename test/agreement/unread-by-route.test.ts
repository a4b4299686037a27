import { expect, it } from 'vitest';
import { judge } from '../rules/support.js';

const verify = judge('no-unread-metadata');

const NEST = `
  import { applyDecorators, Controller, Get, Injectable, mixin, Module, SetMetadata, UseGuards, UseInterceptors } from '@nestjs/common';
  import { APP_GUARD, NestFactory, Reflector } from '@nestjs/core';
  const KEY = 'roles';
  const Roles = (...roles: string[]) => SetMetadata(KEY, roles);`;
const guard = (body: string, name = 'Guard', heritage = '') =>
  `class ${name} ${heritage} { constructor(private reflector: Reflector) {} canActivate(context) { ${body} } }`;
const reading = (targets: string) =>
  `const roles = this.reflector.getAllAndOverride(KEY, ${targets}); return !roles || roles.includes(context.role);`;
const BOTH = reading('[context.getHandler(), context.getClass()]');
const BASE = `${NEST} ${guard(BOTH)} ${guard('return true;', 'Other')}`;
/** A controller with one route that has a guard, and one that lacks it. */
const pair = (attached: string, marker = '// expect') => `
  @Controller() class Api {
    @Get('a') @Roles('x') ${attached} a() {}
    @Get('b') @Roles('x') b() {} ${marker}
  }`;

it('names the reader and the handler', () => {
  const [finding] = verify(BASE + pair('@UseGuards(Guard)'));
  expect(finding.message).toContain('read only by Guard, and no such reader is attached to Api.b()');
  expect(finding.help).toBe('add @UseGuards(Guard), or remove @Roles');
});

it.each([
  ['a subclass', 'class Heir extends Guard {}', '@UseGuards(Heir)'],
  ['an instance', '', '@UseGuards(new Guard(new Reflector()))'],
  ['a composed decorator', 'const Auth = () => applyDecorators(UseGuards(Other, Guard));', '@Auth()'],
  [
    'a guard that delegates',
    'class Outer { constructor(private inner: Guard) {} canActivate(c) { return this.inner.canActivate(c); } }',
    '@UseGuards(Outer)',
  ],
  [
    'a mixin that runs what it is given',
    `const AnyOf = (...all) => { class Any { canActivate(c) { return all.some((g) => new g().canActivate(c)); } } return mixin(Any); };`,
    '@UseGuards(AnyOf(Guard, Other))',
  ],
  ['an unknown decorator', "import { Secured } from 'absent';", '@Secured()'],
  ['an unknown guard', 'declare const some: any;', '@UseGuards(some)'],
  ["a third party's guard", "import { OrGuard } from 'absent';", '@UseGuards(OrGuard([Guard]))'],
])('counts %s as the reader', (_name, code, attached) => void verify(`${BASE} ${code} ${pair(attached)}`));

it('does not count another guard, or a sibling of the reader', () => {
  verify(`${NEST} import { AuthGuard } from '@nestjs/passport';
    abstract class Base { canActivate(context) { return this.check(context); } }
    class Guard extends Base { reflector: Reflector; check(context) { ${BOTH} } }
    class Sibling extends Base { check() { return true; } }
    @Controller() class Api {
      @Get('a') @Roles('x') @UseGuards(Guard) a() {}
      @Get('b') @Roles('x') @UseGuards(AuthGuard('jwt'), Sibling) b() {} // expect
    }`);
});

it("sees past a decorator of one of Nest's packages that is not installed", () => {
  verify(`${BASE} import { SkipThrottle } from '@nestjs/throttler';
    @Controller() class Api { @Get() @SkipThrottle() @Roles('x') a() {} } // expect`);
});

it('lets a decorator that copies a key, or attaches to each method, do so', () => {
  verify(`${NEST} ${guard(reading('[context.getHandler()]'))}
    const each = (decorator) => (type) => {
      for (const name of Object.getOwnPropertyNames(type.prototype))
        decorator(type.prototype, name, Object.getOwnPropertyDescriptor(type.prototype, name));
    };
    const AllRoles = (role) => each(Roles(role));
    const Guarded = () => each(UseGuards(Guard));
    @Controller('a') @UseGuards(Guard) @AllRoles('x') class A { @Get() a() {} }
    @Controller('b') @Guarded() class B { @Get() @Roles('x') b() {} }`);
});

it('minds a guard that is attached by a plain call', () => {
  verify(`${BASE} ${pair('', '')} UseGuards(Guard)(Api);`);
  verify(`${BASE} ${pair('', '')} for (const type of [Api]) [1].forEach(() => UseGuards(Guard)(type));`);
  verify(`${BASE} ${pair('', '')} const secure = UseGuards(Guard); secure(Api);`);
});

it('follows a guard that is given its key, and one made by a factory', () => {
  verify(`${NEST} class Keyed { reflector: Reflector; constructor(private key: string) {}
      canActivate(c) { return this.reflector.get(this.key, c.getHandler()).includes(c.role); } }
    ${guard(BOTH)} class ByRole extends Keyed { constructor() { super(KEY); } }
    @Controller() class Api { @Get() @Roles('x') @UseGuards(ByRole) a() {} }`);
  verify(`${NEST} const Made = () => { ${guard(BOTH)} return mixin(Guard); }; ${pair('@UseGuards(Made())')}`);
});

it('follows helpers and services, unless something else calls them', () => {
  const code = `${NEST}
    const read = (key, target) => Reflect.getMetadata(key, target);
    class Access { rolesOf(context) { return read(KEY, context.getHandler()); } }
    class Guard { constructor(private access: Access) {} canActivate(c) { return this.access.rolesOf(c).includes(c.role); } }`;
  verify(code + pair('@UseGuards(Guard)'));
  verify(
    `${code} class Menu { constructor(private access: Access) {} build(c) { return this.access.rolesOf(c); } } ${pair('', '')}`,
  );
});

it('judges interceptors, and keys made by Reflector.createDecorator', () => {
  verify(`${NEST} const Audit = Reflector.createDecorator<string>();
    class Log { reflector: Reflector; intercept(c, next) { console.log(this.reflector.get(Audit, c.getHandler())); return next.handle(); } }
    @Controller() class Api {
      @Get('a') @Audit('x') @UseInterceptors(Log) a() {}
      @Get('b') @Audit('x') b() {} // expect
    }`);
});

it.each([
  ['const handler = context.getHandler(); const all = [handler];', '// expect', ''],
  ['const [, type] = [context.getHandler(), context.getClass()]; const all = [type];', '', '// expect'],
  ['const all = [context.getHandler()]; all.push(context.getClass());', '', ''],
  ['const all = context.targets;', '', ''],
])('sees where a reader looks: %s', (code, onClass, onHandler) => {
  verify(`${NEST} ${guard(code + reading('all'))}
    @Controller('a') @UseGuards(Guard) @Roles('x') class A { @Get() a() {} } ${onClass}
    @Controller('b') @UseGuards(Guard) class B { @Get() @Roles('x') b() {} } ${onHandler}`);
});

it('judges an inherited handler in each controller that serves it', () => {
  const code = (marker: string) => `${BASE} abstract class Crud { @Get() @Roles('x') all() {} } ${marker}
    @Controller('a') @UseGuards(Guard) class A extends Crud {}
    @Controller('c') class C extends Crud { @Get() all() {} }`;
  verify(code(''));
  expect(verify(`${code('// expect')} @Controller('b') class B extends Crud {}`)[0].message).toContain('B.all()');
});

it('judges each root by itself', () => {
  const code = (marker: string, setting: string) => `${BASE}
    @Controller() class Api { @Get() @Roles('x') a() {} } ${marker}
    @Module({ controllers: [Api], providers: [{ provide: APP_GUARD, useClass: Guard }] }) class Main {}
    @Module({ controllers: [Api] }) class Admin {}
    async function start() {
      await (await NestFactory.create(Main)).listen(1);
      const app = await NestFactory.create(Admin); ${setting} await app.listen(2);
    }`;
  verify(code('', 'app.useGlobalGuards(new Guard(app.get(Reflector)));'));
  expect(verify(code('// expect', ''))[0].message).toContain('under Admin');
});

it('minds a module that cannot be read only if the guard can get there', () => {
  const code = (
    given: string,
    marker: string,
  ) => `${BASE} import { Auth } from 'absent'; ${pair('@UseGuards(Guard)', marker)}
    @Module({ imports: [Auth.forRoot(${given})], controllers: [Api] }) class Main {}`;
  verify(code('', '// expect'));
  verify(code('{ guard: Guard }', ''));
});

it('minds a read with an unknown key only if this key can get there', () => {
  const code = `${BASE} export class Store { key: string; load(t) { return Reflect.getMetadata(this.key, t); } }`;
  verify(code + pair('@UseGuards(Guard)'));
  verify(`${code} new Store().key = KEY; ${pair('', '')}`);
});

it('takes no test for a reader', () => {
  verify({
    'main.ts': BASE + pair('@UseGuards(Guard)'),
    'check.ts': "it('has roles', () => expect(Reflect.getMetadata('roles', Object)).toBeDefined());",
  });
});

it.each([
  ['if (flag) return true; return context.user;', ''],
  ['return flag || context.user;', ''],
  ['if (!flag && !context.user) throw new Error(); return true;', ''],
  ['if (!flag) return true; return context.user;', '// expect'],
  ['if (flag) throw new Error(); return true;', '// expect'],
  ['return !flag;', '// expect'],
])('tells a key that lets requests pass from one that asks for a check: %s', (code, marker) => {
  verify(`${NEST} const Flag = () => SetMetadata('flag', true);
    ${guard(`const flag = this.reflector.get('flag', context.getHandler()); ${code}`)}
    @Controller('a') class A { @Get() @Flag() a() {} } ${marker}
    @Controller('b') @UseGuards(Guard) @Flag() class B { @Get() b() {} } // expect`);
});

it('leaves an empty list, and a class that is guarded in part', () => {
  verify(
    `${BASE} @Controller() @Roles('x') class Api { @Get('a') @UseGuards(Guard) a() {} @Get('b') b() {} @Get('c') @Roles() c() {} }`,
  );
});

it('judges resolvers and gateways, which global guards do not reach', () => {
  const code = (providers: string, marker: string) => `${BASE}
    import { Query, Resolver } from '@nestjs/graphql';
    import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
    @Resolver() class Books { @Query(() => String) @Roles('x') all() {} } ${marker}
    @WebSocketGateway() class Chat { @SubscribeMessage('say') @Roles('x') say() {} } // expect
    @Module({ providers: [Books, Chat, ${providers}] }) class Main {}`;
  verify(code('', '// expect'));
  verify(code('{ provide: APP_GUARD, useClass: Guard }', ''));
});
