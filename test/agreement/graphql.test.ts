import { describe, expect, it } from 'vitest';
import { judge } from '../rules/support.js';

const verify = judge('matching-type');

const libraries = {
  '@nestjs/graphql': {
    resolve: 'ResolveField',
    arg: (type: string, more = '') => `Args('a', { type: () => ${type}, ${more} })`,
  },
  'type-graphql': {
    resolve: 'FieldResolver',
    arg: (type: string, more = '') => `Arg('a', () => ${type}, { ${more} })`,
  },
};

const source = (module: string, code: string) => `
  import { Arg, Args, Field, ID, InputType, Int, Mutation, ObjectType, Query, Resolver } from '${module}';
  import { ${libraries[module].resolve} as Resolve } from '${module}';
  enum Size { Small = 's' } enum Tone { Dark = 'd' }
  @ObjectType() class Boat { @Field() name!: string; }
  ${code}`;

describe.each(Object.entries(libraries))('%s', (module, { arg }) => {
  const one = (code: string, files = {}) => verify({ 'main.ts': source(module, code), ...files });

  it('compares the shape of what is sent', () => {
    const [first] = one(`
      class Money { toJSON() { return ''; } }
      class Row { key!: number; }
      type Names = readonly string[];
      @ObjectType() class Port {
        @Field(() => String) names!: Names; // expect
        @Field(() => [Int]) depth!: number; // expect
        @Field(() => [Int]) grid!: number[][]; // expect
        @Field(() => Boat) boats!: Promise<Boat[]>; // expect
        @Field(() => Boat) boatId!: string; // expect
        @Field(() => String) boat!: Boat; // expect
        @Field(() => Size) tone!: Tone; // expect
        @Field(() => ID) get keys(): string[] { return []; } // expect
        @Field(() => Size) size!: string;
        @Field(() => [Boat]) rows!: Promise<Row>[];
        @Field(() => [String]) tags!: Set<string>;
        @Field(() => String) price!: Money;
        @Field(() => Money) cents!: number;
        @Field(() => String) opened!: Date;
        @Field(() => Int) count!: string;
        @Field(() => String) lazy!: () => string;
      }
      @Resolver() class Ports {
        @Mutation(() => Boat) async sink(): Promise<boolean> { return true; } // expect
        @Query(() => [Boat]) all(): Boat { return new Boat(); } // expect
        @Query(() => Boat) untyped() { return true; }
      }`);
    expect(first.message).toBe(
      '@Field stands for string and names is declared as Names, so a query for it gets an error or null.',
    );
  });

  it('is stricter with what arrives', () => {
    one(`
      import { Transform } from 'class-transformer';
      @InputType() class Filter {
        @Field(() => Boolean) open!: string; // expect
        @Field(() => [ID]) id!: string; // expect
        @Field(() => ID) key!: number;
        @Transform(({ value }) => value.split(',')) @Field(() => String) tags!: string[];
      }
      @Resolver() class Ports {
        @Query(() => Int) a(@${arg('String')} a: string[]) {} // expect
        @Query(() => Int) b(@${arg('Filter')} a: string) {} // expect
        @Query(() => Int) c(@${arg('Int')} a?: number) {} // expect
        @Query(() => Int) d(@${arg('Int', 'nullable: true')} a?: number) {}
        @Query(() => Int) e(@${arg('Int', 'defaultValue: 0')} a?: number) {}
      }`);
  });

  it('reports a required value that may be missing, by direction', () => {
    const findings = one(`
      const loose = { nullable: true };
      const Text = () => Field(() => String);
      @InputType() class Draft { @Field() title?: string; } // expect
      @ObjectType() class Port {
        @Field() motto?: string; // expect
        @Text() wrapped?: string; // expect
        @Field(() => [Int], { nullable: 'items' }) piers?: number[]; // expect
        @Field(() => String, { nullable: false }) flag!: string | null; // expect
        @Field(loose) a?: string;
        @Field(() => [Int], { nullable: 'itemsAndList' }) b?: number[];
        @Field({ defaultValue: '' }) c?: string;
        @Field() d?: string = '';
        @Field(unknown()) e?: string;
      }
      @Resolver() class Ports {
        @Query(() => Boat) find(): Promise<Boat | undefined> {} // expect
        @Mutation(() => Boolean) async wipe(): Promise<void> {} // expect
        @Query(() => Boat, loose) maybe(): Boat | null {}
      }`);
    expect(findings[0].message).toContain('a request without it is refused');
    expect(findings[1].message).toContain('a query fails');
  });

  it('leaves a field to its resolver, and judges a resolver that declares the field', () => {
    one(
      `@ObjectType() export class Base { @Field(() => Boat) flagship?: string; }
      @ObjectType() export class Port extends Base {
        @Field(() => [Boat]) boats?: string[];
        @Field() named?: string;
        @Field() alone?: string; // expect
      }
      @ObjectType() class Other { @Field(() => [Boat]) boats?: Boat[]; } // expect
      @Resolver() class Root {
        @Query(() => Base) base(): string { return 'key'; }
        @Query(() => Port) port(): string { return 'key'; } // expect
      }`,
      {
        'resolver.ts': source(
          module,
          `import { Port } from './main';
          @Resolver(() => Port) class Ports {
            @Resolve(() => Boat) boats(): Boat[] | null {}
            @Resolve() flagship() {}
            @Resolve(() => String, { name: 'named' }) other() {}
            @Resolve(() => Boat) wrecks(): Boat[] {} // expect
          }`,
        ),
      },
    );
  });

  it('leaves to a factory of resolvers only the classes that it is given', () => {
    one(`function resolving(type, name) {
        @Resolver(() => type) class Made { @Resolve(() => String, { name }) member() {} }
        return Made;
      }
      @ObjectType() class Given { @Field() motto?: string; }
      @ObjectType() class Other { @Field() motto?: string; } // expect
      class Givens extends resolving(Given, 'motto') {}
      @Resolver() class Root { @Query(() => Given) given(): boolean {} } // expect
    `);
  });

  it('leaves a result to a wrapper', () => {
    one(`import { Paged } from 'elsewhere';
      const Listed = (target, key, descriptor) => { const inner = descriptor.value; descriptor.value = () => [inner()]; };
      @Resolver() class Ports {
        @Query(() => [Boat]) @Listed a(): Boat {}
        @Query(() => [Boat]) @Paged() b(): Boat {}
      }`);
  });
});

it('knows nullableByDefault', () => {
  const code = (value: boolean, marker: string) =>
    source(
      'type-graphql',
      `import { buildSchema } from 'type-graphql';
      buildSchema({ resolvers: [], nullableByDefault: ${value} });
      @ObjectType() class Port {
        @Field() a?: string; ${marker}
        @Field({ nullable: false }) b?: string; // expect
      }`,
    );
  verify(code(true, ''));
  verify(code(false, '// expect'));
});

it("knows Nest's hand-written schemas, pipes and interceptors", () => {
  verify(
    source(
      '@nestjs/graphql',
      `import { UseInterceptors } from '@nestjs/common';
    class Split { transform(value) {} }
    @Resolver('Boat') class Boats {
      @Query() a(@Args('id') id?: string): Boat | null {}
      @Query('boat') b(): Boat | undefined {}
      @Query(() => Int) c(@Args('id') id?: string) {} // expect
      @Query(() => Int) d(@Args({ name: 'id', type: () => ID }) id?: string) {} // expect
      @Query(() => Int) e(@Args() all?: Boat, @Args(Split) more?: Boat, @Args(new Split()) most?: Boat) {}
      @Query(() => Int) f(@Args('ids', { type: () => String }, Split) ids: string[]) {}
      @Query(() => Boat) @UseInterceptors(Split) g(): string {}
    }`,
    ),
  );
});

it("knows Nest's compiler plugin, and the files that it works on", () => {
  const port = (marker: string) =>
    source(
      '@nestjs/graphql',
      `@ObjectType() class Port {
      @Field() motto?: string; ${marker}
      @Field(() => String) names!: string[]; // expect
    }`,
    );
  verify({
    'nest-cli.json': { compilerOptions: { plugins: ['@nestjs/graphql'] } },
    'port.model.ts': port(''),
    'port.ts': port('// expect'),
  });
});
