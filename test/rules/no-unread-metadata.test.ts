import { expect, it } from 'vitest';
import { RUNTIME, installed, judge } from './support.js';

const verify = judge('no-unread-metadata');

const ROLES = `
  export const Roles = (...roles: string[]): MethodDecorator => (target, key) => Reflect.defineMetadata('app:role', roles, target, key);
  class Api { @Roles('a') list() {} }
`;

const AUTHOR = `
  ${RUNTIME}
  export abstract class BaseAttribute extends Attribute {}
  export class AuthorAttribute extends BaseAttribute {}
  export const Author = attribute(AuthorAttribute);
  @Author() export class Report {}
`;

it('reports the write once, and names the near miss in another file', () => {
  const findings = verify({
    'main.ts': `
      const Roles = (): MethodDecorator => (target, key) => Reflect.defineMetadata('role', [], target, key); // expect
      class Api { @Roles() a() {} @Roles() b() {} }
    `,
    'guard.ts': "export const rolesOf = (target: object) => Reflect.getMetadata('roles', target, 'a');",
  });
  expect(findings).toHaveLength(1);
  expect(findings[0].message).toContain("'roles'");
});

it('accepts a read by value, through constants in other files', () => {
  verify({
    'main.ts': ROLES,
    'keys.ts': `
      const PREFIX = 'app';
      export default { role: \`\${PREFIX}:role\` } as const;
    `,
    'guard.ts': `
      import keys from './keys';
      export const isGuarded = (target: object) => Reflect.hasOwnMetadata(keys.role, target, 'list');
    `,
  });
});

it('is silent when a read has an unknown key', () => {
  verify({
    'main.ts': ROLES,
    'guard.ts': 'export const read = (target: object) => Reflect.getMetadata(process.env.KEY, target);',
  });
});

it('is silent when all keys are listed', () => {
  verify(`
    ${ROLES}
    export const dump = (target: object) => Reflect.getMetadataKeys(target).map((key) => Reflect.getMetadata(key, target));
  `);
});

it('is silent when the key is handed to a library', () => {
  verify(`
    import { SetMetadata } from '@nestjs/common';
    import { discover } from 'not-installed';
    const KEY = 'app:job';
    const Job = () => SetMetadata(KEY, true);
    class Api { @Job() run() {} }
    discover(KEY);
  `);
});

it('is silent when the key comes from a library', () => {
  verify({
    'main.ts': `
      import { SetMetadata } from '@nestjs/common';
      import { KEY } from 'acme';
      class Api { @SetMetadata(KEY, true) run() {} }
    `,
    'node_modules/acme/index.d.ts': "export declare const KEY = 'acme:job';",
    ...installed({ acme: '1.0.0' }),
  });
});

it('is silent in a package that others may depend on', () => {
  verify({
    'main.ts': ROLES,
    'package.json': { name: 'acme', version: '1.0.0', main: 'main.ts' },
  });
});

it("follows a helper's callers to the keys that it reads", () => {
  verify(`
    const A = (): ClassDecorator => (target) => Reflect.defineMetadata('alpha', 1, target);
    const B = (): ClassDecorator => (target) => Reflect.defineMetadata('beta', 1, target); // expect
    @A() @B() class Api {}
    const read = (key: string, target: object) => Reflect.getMetadata(key, target);
    read('alpha', Api);
  `);
});

it('accepts a read through a destructured or bound function', () => {
  verify(`
    ${ROLES}
    const { getMetadata } = Reflect;
    getMetadata('app:role', Api.prototype, 'list');
  `);
});

it('does not count the read that only appends', () => {
  verify(`
    const Tagged = (tag: string): ClassDecorator => (target) => {
      const tags = Reflect.getMetadata('tags', target) ?? [];
      Reflect.defineMetadata('tags', [...tags, tag], target); // expect
    };
    @Tagged('a') class Api {}
  `);
});

it('counts a read by another decorator', () => {
  verify(`
    const Field = (): PropertyDecorator => (target, key) => Reflect.defineMetadata('field', key, target);
    const Model = (): ClassDecorator => (target) => { console.log(Reflect.getMetadata('field', target.prototype)); };
    @Model() class Row { @Field() id = 0; }
  `);
});

it('counts a read in the wrapper that the decorator installs', () => {
  verify(`
    const Limit = (max: number) => (target: object, key: string, descriptor: PropertyDescriptor) => {
      Reflect.defineMetadata('limit', max, target, key);
      descriptor.value = () => Reflect.getMetadata('limit', target, key);
    };
    class Api { @Limit(1) run() {} }
  `);
});

it("follows Nest's Reflector", () => {
  verify(`
    import { SetMetadata } from '@nestjs/common';
    import { Reflector } from '@nestjs/core';
    const Roles = Reflector.createDecorator<string[]>();
    const Scopes = Reflector.createDecorator<string[]>(); // expect
    class Api {
      @Roles([]) @Scopes([]) @SetMetadata('public', true) a() {}
      @SetMetadata('isPublic', true) b() {} // expect
    }
    class Guard {
      constructor(private reflector: Reflector) {}
      can(handler: Function) { return this.reflector.get(Roles, handler) ?? this.reflector.getAllAndOverride('public', [handler]); }
    }
  `);
});

it('is silent when the whole of context.metadata escapes', () => {
  verify(
    `
      const a = (_: unknown, context: any) => { context.metadata.a = 1; };
      @a class Api {}
      console.log(JSON.stringify(Api[Symbol.metadata]));
    `,
    { standard: true },
  );
});

it('accepts an attribute that is read by its base in another file', () => {
  verify({
    'main.ts': AUTHOR,
    'reader.ts': `
      import * as rt from 'attrlint/runtime';
      import { BaseAttribute as Any, Report } from './main';
      rt.isDefined(Any, Report);
    `,
  });
});

it('accepts every attribute when Attribute itself is looked up', () => {
  verify(`
    ${AUTHOR}
    getCustomAttributes(Attribute, Report);
  `);
});

it('is silent when a look-up has an unknown class', () => {
  verify(`
    ${AUTHOR}
    export const all = (kinds: any[]) => kinds.map((kind) => getCustomAttribute(kind, Report));
  `);
});

it('does not ask for a reader of Obsolete or AttributeUsage', () => {
  verify(`
    ${RUNTIME}
    @Obsolete('Old.') @AttributeUsage(AttributeTargets.Class) class NoteAttribute extends Attribute {}
  `);
});

it('reports a tag that no look-up names', () => {
  verify(`
    ${RUNTIME}
    @Tag('owner', 'a')
    @Tag('regoin', 'eu') // expect
    class Report {}
    getTag('owner', Report);
    getTag('region', Report);
  `);
});

it('accepts every tag when TagAttribute is looked up', () => {
  verify(`
    import { Tag, TagAttribute, getCustomAttributes } from 'attrlint/runtime';
    @Tag('owner', 'a') class Report {}
    getCustomAttributes(TagAttribute, Report);
  `);
});

it('reports an attribute that nothing reads, where it is applied', () => {
  verify(`
    ${RUNTIME}
    class AuthorAttribute extends Attribute {}
    class EditorAttribute extends AuthorAttribute {}
    const Author = attribute(AuthorAttribute);
    @Author() class Report {} // expect
    getCustomAttribute(EditorAttribute, Report);
  `);
});

it('reports an attribute that annotate attaches and nothing reads', () => {
  verify(`
    ${RUNTIME}
    class LabelAttribute extends Attribute {}
    const Label = attribute(LabelAttribute);
    enum Level { Low }
    annotate(Level, 'Low', Label()); // expect
  `);
});

it('reports a symbol in context.metadata that nothing reads', () => {
  verify(
    `
      const A = Symbol(), B = Symbol();
      const a = (_: unknown, context: ClassDecoratorContext) => { context.metadata[A] = 1; };
      const b = (_: unknown, context: ClassDecoratorContext) => { context.metadata[B] = 1; }; // expect
      @a @b class Api {}
      const metadata = Api[Symbol.metadata]!;
      console.log(metadata[A]);
    `,
    { standard: true },
  );
});

it('accepts reads of context.metadata by destructuring and by in', () => {
  verify(
    `
      const a = (_: unknown, context: ClassDecoratorContext) => { context.metadata.a = 1; };
      const b = (_: unknown, context: ClassDecoratorContext) => { context.metadata.b = 1; };
      @a @b class Api {}
      const metadata = Api[Symbol.metadata]!;
      const { a: found } = metadata;
      console.log(found, 'b' in metadata);
    `,
    { standard: true },
  );
});

it('reports a key of context.metadata beside reads by destructuring and by in', () => {
  verify(
    `
      const c = (_: unknown, context: ClassDecoratorContext) => { context.metadata.c = 1; }; // expect
      @c class Api {}
      const metadata = Api[Symbol.metadata]!;
      const { a } = metadata;
      console.log(a, 'b' in metadata);
    `,
    { standard: true },
  );
});

it('tells apart two constants of one name', () => {
  verify({
    'main.ts': `
      import { SetMetadata } from '@nestjs/common';
      const ROLES_KEY = 'role';
      const Roles = () => SetMetadata(ROLES_KEY, []); // expect
      class Api { @Roles() list() {} }
    `,
    'guard.ts': `
      import { Reflector } from '@nestjs/core';
      const ROLES_KEY = 'roles';
      export const rolesOf = (reflector: Reflector, handler: Function) => reflector.getAllAndOverride(ROLES_KEY, [handler]);
    `,
  });
});

it('reports a constant key when the guard reads another through Reflector', () => {
  verify(`
    import { SetMetadata } from '@nestjs/common';
    import { Reflector } from '@nestjs/core';
    export const IS_PUBLIC = 'isPublic';
    const Public = () => SetMetadata(IS_PUBLIC, true); // expect
    class Api { @Public() list() {} }
    class Guard {
      constructor(private readonly reflector: Reflector) {}
      can(handler: Function) { return this.reflector.get('is_public', handler); }
    }
  `);
});

it('accepts a read through a Reflector that a base holds', () => {
  verify(`
    import { SetMetadata } from '@nestjs/common';
    import { Reflector } from '@nestjs/core';
    class Api { @SetMetadata('alpha', 1) list() {} }
    class Base { protected lookup = new Reflector(); }
    class Guard extends Base { can(handler: Function) { return this.lookup.get('alpha', handler); } }
  `);
});

it('accepts a read through a Reflector that is made in place or taken from the application', () => {
  verify(`
    import { SetMetadata } from '@nestjs/common';
    import { Reflector } from '@nestjs/core';
    class Api { @SetMetadata('beta', 1) @SetMetadata('gamma', 1) list() {} }
    new Reflector().getAll('beta', [Api]);
    declare const app: any;
    app.get(Reflector).get('gamma', Api);
  `);
});

it('tells apart two members of an enum', () => {
  verify(`
    import { SetMetadata } from '@nestjs/common';
    enum Keys { Scope = 'scope', Scopes = 'scopes' }
    const Scope = () => SetMetadata(Keys.Scope, []); // expect
    class Api { @Scope() list() {} }
    Reflect.getMetadata(Keys.Scopes, Api);
  `);
});

it('accepts a key that the configuration describes for a package', () => {
  const decorators = { jobs: { Job: { writes: [{ metadata: 'job', what: 'job' }] } } };
  verify(`import { Job } from 'jobs'; class A { @Job() run() {} }`, { config: { decorators } });
});
