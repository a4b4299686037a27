import { describe, expect, test, vi } from 'vitest';
import { presets } from '../../src/presets/index.js';
import { works } from './members.js';
import { covers, decoratorsOf, exported, load, run } from './support.js';

vi.spyOn(console, 'warn').mockImplementation(() => undefined);

const installed = Object.keys(presets).filter((module) => module in load('./package.json').devDependencies);
const needing = (module: string, fields: string) =>
  decoratorsOf(presets, module).flatMap(([name, { build }]) =>
    build?.some((need) => need.fields === fields) ? name : [],
  );

test('a validator and a listener that do not throw as standard decorators never take effect', () => {
  const { Subject } = run(
    `import { IsInt } from 'class-validator'; import { BeforeInsert } from 'typeorm';
    export class Subject { @IsInt() accessor size = 'large'; @BeforeInsert() stamp() {} }`,
    'standard',
  );
  const errors = load('class-validator').validateSync(new Subject());
  expect(errors.map(({ property }) => property)).not.toContain('size');
  expect(load('typeorm').getMetadataArgsStorage().filterListeners(Subject)).toEqual([]);
});

test('a parameter decorator is dropped among standard decorators', () => {
  const source = 'export const seen = []; const mark = () => { seen.push(1); }; class A { run(@mark a) {} }';
  expect([run(source).seen, run(source, 'standard').seen]).toEqual([[1], []]);
});

describe.each([true, false])('with useDefineForClassFields %s', (useDefineForClassFields) => {
  const compile = (source: string) => run(source, 'legacy', { useDefineForClassFields });

  test.each([...needing('lit', 'assigned'), ...needing('@lit/context', 'assigned')])(
    "Lit's %s keeps its accessor or loses it",
    (name) => {
      const { Subject } = compile(`import { ReactiveElement } from 'lit';
      import * as lit from 'lit/decorators.js'; import * as context from '@lit/context';
      export class Subject extends ReactiveElement { addEventListener() {} @((lit.${name} ?? context.${name})({})) member; }`);
      expect(Object.getOwnPropertyDescriptor(Subject.prototype, 'member').get).toBeDefined();
      expect(Object.hasOwn(new Subject(), 'member')).toBe(useDefineForClassFields);
    },
  );

  test('Sequelize gives stored values and included rows, or does not', () => {
    const { Shed, Tool, Link } = compile(`import * as lib from 'sequelize-typescript';
      @lib.Table export class Tool extends lib.Model {}
      @lib.Table export class Link extends lib.Model {}
      @lib.Table({ paranoid: true }) export class Shed extends lib.Model {
        @lib.Column Column: string;
        @lib.CreatedAt CreatedAt: Date; @lib.UpdatedAt UpdatedAt: Date; @lib.DeletedAt DeletedAt: Date;
        @lib.BelongsTo(() => Tool, 'a') BelongsTo; @lib.HasOne(() => Tool, 'b') HasOne; @lib.HasMany(() => Tool, 'c') HasMany;
        @lib.BelongsToMany(() => Tool, () => Link, 'd', 'e') BelongsToMany;
      }`);
    new (load('sequelize-typescript').Sequelize)({ validateOnly: true, models: [Tool, Link, Shed] });
    const names = needing('sequelize-typescript', 'assigned');
    const row = Object.fromEntries(names.map((name) => [name, name in Shed.associations ? { id: 1 } : 'stored']));
    const shed = Shed.build(row, { raw: true, include: Object.keys(Shed.associations) });
    expect(names.filter((name) => shed[name] === undefined)).toEqual(useDefineForClassFields ? names : []);
  });

  test.each(needing('mobx', 'defined').filter((name) => exported(load('mobx'), name)))(
    "MobX's %s sees a field with no initializer, or does not",
    (name) => {
      const { Subject } = compile(`import * as mobx from 'mobx';
      export class Subject { @mobx.${name} member; constructor() { mobx.makeObservable(this); } }`);
      expect(load('mobx').isObservableProp(new Subject(), 'member')).toBe(useDefineForClassFields);
    },
  );
});

describe('static members work once the class is handed over', () => {
  const mobx = load('mobx');
  const annotations = decoratorsOf(presets, 'mobx').filter(([name]) => name !== 'override' && exported(mobx, name));

  test.each(annotations)('to makeObservable, for %s only as claimed', (name, { statics = [] }) => {
    const members = { observable: 'member = [];', computed: 'get member() { return 1; }', flow: '*member() {}' };
    const member = members[name.split('.')[0]] ?? 'member() {}';
    const { Subject } = run(`import * as mobx from 'mobx'; export class Subject { @mobx.${name} static ${member} }`);
    const isActive = () => {
      const stop = mobx.autorun(() => Subject.member);
      const { dependencies } = mobx.getDependencyTree(stop);
      stop();
      return dependencies?.length > 0 || mobx.isAction(Subject.member) || mobx.isFlow(Subject.member);
    };
    expect(isActive()).toBe(false);
    mobx.makeObservable(Subject);
    expect(isActive()).toBe(statics.includes('makeObservable'));
  });

  test.each(presets['class-validator'].IsInt.statics)('to %s', async (name) => {
    const { Subject } = run(
      `import { IsInt } from 'class-validator'; export class Subject { @IsInt() static size = 'large'; }`,
    );
    const errors = await Promise.resolve(load('class-validator')[name](Subject)).catch((rejected) => rejected);
    expect(errors).toContainEqual(expect.objectContaining({ property: 'size' }));
  });
});

// These come last, because they leave stray entries in the libraries' stores.
const definers = run(
  `export const field = (decorator) => class { @decorator member; };
  export const accessor = (decorator) => class { @decorator accessor member; };
  export const method = (decorator) => class { @decorator member() {} };`,
  'standard',
);
const legacyOnlyIn = (module: string) =>
  decoratorsOf(presets, module).filter(([, { build }]) => build?.some(({ mode }) => mode === 'legacy'));

describe.each(installed.filter((module) => legacyOnlyIn(module).length > 0))(
  'as standard decorators, those of %s',
  (module) => {
    test('throw on a field, and elsewhere throw or leave nothing where the library looks', () => {
      const library = load(module);
      const isReadOnFunctions = module.startsWith('@nestjs/');

      for (const [name, spec] of legacyOnlyIn(module).filter(([name]) => exported(library, name))) {
        const factory = exported(library, name);
        const made = (args) => typeof factory(...args) === 'function';
        const args = [[], [{}], ['a'], [() => String], ['@a', 'b']].find(
          (some) => spec.call === 'forbidden' || works(() => made(some)),
        );
        for (const [kind, define] of Object.entries(definers)) {
          if (!spec.build.some(({ mode, when }) => mode && covers(when.targets, `instance-${kind}`))) continue;
          const decorator = spec.call === 'forbidden' ? factory : factory(...args);
          let Subject;
          if (!works(() => (Subject = define(decorator)))) continue;
          expect(kind, name).not.toBe('field');
          const holders = [
            Subject,
            Subject.prototype,
            isReadOnFunctions && kind === 'method' ? Subject.prototype.member : {},
          ];
          expect(
            holders.flatMap((holder) => Reflect.getOwnMetadataKeys(holder)),
            `${name} ${kind}`,
          ).toEqual([]);
        }
      }
    });
  },
);
