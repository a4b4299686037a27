import { describe, expect, it } from 'vitest';
import { check, installed, judge, tsconfig } from './support.js';

const RULE = 'valid-compiler-options';
const expectRule = judge(RULE);
const defining = { 'tsconfig.json': tsconfig({ useDefineForClassFields: undefined }) };
const LIT = `import { LitElement } from 'lit'; import { property, query } from 'lit/decorators.js';`;

describe('defined fields', () => {
  it('are reported once, with the option that implies them', () => {
    const [finding, ...others] = expectRule({
      ...defining,
      'main.ts': `${LIT}
        class Tag extends LitElement {
          @property() text = ''; // expect
          @query('p') paragraph!: Element;
          @property() declare size: number;
          @property() accessor tone = 1;
          constructor() { super(); this.draw = this.draw.bind(this); }
        }`,
    });
    expect(others).toEqual([]);
    expect(finding).toMatchObject({
      message:
        'The field text hides the accessor that @property installs, so a change never updates the element. Cause: useDefineForClassFields is on, implied by target es2022 in tsconfig.json.',
      label: 'and 1 more in this file',
      related: [{ filePath: expect.stringMatching(/tsconfig\.json$/), column: 21, endColumn: 38 }],
    });
  });

  it('hide what a base installs, and what a wrapper does', () => {
    expectRule({
      ...defining,
      'base.ts': `${LIT} export class Base extends LitElement { @property() accessor text = ''; }
        export const Flag = () => property({ type: Boolean });`,
      'child.ts': `import { Base } from './base';
        class Child extends Base {
          other = 1;
          override text = 'b'; // expect
        }`,
      'wrapped.ts': `import { Flag } from './base';
        class Box {
          @Flag() open = false; // expect
        }`,
    });
  });

  it.each([
    ['Object.defineProperty(target, key, { get: () => 1 });', true],
    ['return { get: () => 1 };', true],
    ['if (process.env.ON) Object.defineProperty(target, key, { get: () => 1 });', false],
    ['Object.defineProperty(target, `${key}Text`, { get: () => 1 });', false],
  ])("hide the accessor of a project's decorator: %s", (body, isHidden) => {
    expectRule({
      ...defining,
      'main.ts': `function Setting(target: object, key: string): any { ${body} }
        class Limits {
          @Setting static shared: number;
          @Setting size!: number; ${isHidden ? '// expect' : ''}
        }`,
    });
  });

  it.each([
    ['', 'constructor() { super(); delete this.text; }', false],
    ['', 'constructor() { super(); restore(this); }', false],
    ['', 'constructor() { super(); unread(this); }', false],
    ['@unread', '', false],
    ['@((base) => class extends base { constructor() { super(); restore(this); } })', '', false],
    ['@((base) => class extends base { made = Date.now(); })', '', true],
  ])('may be removed again: %s%s', (above, member, isHidden) => {
    expectRule({
      ...defining,
      'main.ts': `${LIT} import { unread } from 'elsewhere';
        function restore(object) { for (const key of Object.keys(object)) delete object[key]; }
        ${above} class Tag extends LitElement {
          @property() text = ''; ${isHidden ? '// expect' : ''}
          ${member}
        }`,
    });
  });
});

it.each([
  ['user?: string;', '', true],
  ['user?: string = undefined;', '', false],
  ['user?: string;', 'this.user = name;', false],
  ['user?: string;', 'this.reset();', false],
  ['user?: string;', 'Object.assign(this, name);', false],
])('knows when an assigned field is absent: %s %s', (field, statement, isAbsent) => {
  expectRule({
    ...installed({ mobx: '6.16.1' }),
    'main.ts': `import { makeObservable, observable } from 'mobx';
      class Session {
        @observable ${field} ${isAbsent ? '// expect' : ''}
        constructor(name) { ${statement} makeObservable(this); }
      }`,
  });
});

it('needs emitted types only where nothing else gives the type', () => {
  const orm = (member) => `import { Column } from 'typeorm'; class Row {\n${member}\n}`;
  const files = {
    'a.ts': orm('@Column() a: string; // expect\n@Column() b: string;'),
    'b.ts': orm(`@Column('text') a: string;`),
  };
  expect(expectRule(files)[0].message).toContain('emitDecoratorMetadata is off by default in tsconfig.json');
  expect(check({ ...files, 'tsconfig.json': tsconfig({ emitDecoratorMetadata: true }) }, { rules: [RULE] })).toEqual(
    [],
  );
});

it.each([
  ['new ValidationPipe()', true],
  ['', false],
])('needs emitted types for a body that is validated: @Body(%s)', (pipe, isNeeded) => {
  expectRule(`import { Body, Controller, Post, ValidationPipe } from '@nestjs/common';
    import { IsInt } from 'class-validator';
    class Order { @IsInt() size: number; }
    @Controller() class Orders {
      @Post() add(@Body(${pipe}) order: Order) {} ${isNeeded ? '// expect' : ''}
    }`);
});

it.each([
  [`Reflect.getMetadata('design:type', target, key)`, true],
  [`Reflect.getMetadata('design:type', target, key) ?? String`, false],
])("needs emitted types for a project's own decorator that reads %s", (read, isNeeded) => {
  expectRule(`const types = new Map();
    function Option(target: object, key: string) { types.set(key, ${read}); }
    class Flags {
      @Option size: number; ${isNeeded ? '// expect' : ''}
    }`);
});

it('needs no emitted types under a provider that reads the sources, even through an alias', () => {
  const files = {
    'tsconfig.json': tsconfig({ paths: { '@mikro-orm/reflection': ['./reflection.ts'] } }),
    'reflection.ts': 'export class TsMorphMetadataProvider {}',
    'book.ts': `import { ManyToOne } from '@mikro-orm/core'; class Author {} class Book { @ManyToOne() author: Author; }`,
  };
  const setUp = {
    'orm.ts': `import { TsMorphMetadataProvider } from '@mikro-orm/reflection';
    export default { metadataProvider: TsMorphMetadataProvider };`,
  };
  expect([files, { ...files, ...setUp }].map((all) => check(all, { rules: [RULE] }).length)).toEqual([1, 0]);
});

describe('the kind of decorator', () => {
  it("is judged for libraries' members and for parameters", () => {
    const nest = (member) => `import * as nest from '@nestjs/common'; @nest.Controller() class Pets {\n${member}\n}`;
    const files = {
      'route.ts': nest('@nest.Get() list() {} // expect\n@nest.Post() add() {}'),
      'parameter.ts': nest('list(@nest.Query() query) {} // expect'),
      'guard.ts': nest('@nest.UseGuards(class {}) list() {}'),
    };
    expectRule(files, { standard: true });
  });

  it('is judged for MobX by its version, and not by valid-target as well', () => {
    const rulesWith = (mobx) =>
      check(
        { ...installed({ mobx }), 'main.ts': `import { action } from 'mobx'; class Store { @action run() {} }` },
        { rules: [RULE, 'valid-target'] },
      ).map(({ ruleId }) => ruleId);
    expect([rulesWith('6.16.1'), rulesWith('7.0.0')]).toEqual([[], [RULE]]);
  });

  it.each([
    ['(target, key, descriptor) { const { value } = descriptor; }', 'legacy'],
    ['(target: object, key: string) { names.push(key); }', 'legacy'],
    ['(value, context) { context.addInitializer(() => {}); }', 'standard'],
    ['(value, context: ClassMethodDecoratorContext) { names.push(context.name); }', 'standard'],
    [`(target, key: string) { names.push(typeof key === 'string' ? key : key.name); }`, 'both'],
    ['(value, context: ClassMethodDecoratorContext) {}', 'both'],
  ])("is read from a project's own code: %s", (code, kind) => {
    for (const mode of ['legacy', 'standard']) {
      const findings = check(`const names = []; function Mark${code} class A { @Mark run() {} }`, {
        standard: mode === 'standard',
        rules: [RULE, 'valid-target'],
      });
      expect(
        findings.map(({ ruleId }) => ruleId),
        mode,
      ).toEqual([mode, 'both'].includes(kind) ? [] : [RULE]);
    }
  });
});

describe("a file's build", () => {
  const TAG = `${LIT} export class Tag extends LitElement { @property() text = ''; }`;
  const options = (target, more) => ({ compilerOptions: { experimentalDecorators: true, target }, ...more });
  const [bad, good] = ['es2022', 'es2021'].map((target) => (more) => options(target, more));
  const started = (main, more?) => ({
    'tsconfig.json': { compilerOptions: { ...bad().compilerOptions, ...more }, files: ['src/main.ts'] },
    'src/main.ts': main,
  });
  const swcrc = (transform) => ({ jsc: { parser: { syntax: 'typescript', decorators: true }, transform } });
  const typescript = (range) => ({ devDependencies: { typescript: range } });

  it.each([
    ['is the nearest tsconfig', { 'tsconfig.json': good(), 'src/tsconfig.json': bad() }, 'src/tsconfig.json'],
    [
      'skips one that excludes it',
      { 'tsconfig.json': bad(), 'src/tsconfig.json': good({ exclude: ['t*.ts'] }) },
      'tsconfig.json',
    ],
    ['is unknown outside include', { 'tsconfig.json': bad({ include: ['lib'] }) }],
    [
      'is that of an importer',
      { 'tsconfig.json': bad({ include: ['lib'] }), 'lib/a.ts': `import '../src/tag';` },
      'tsconfig.json',
    ],
    ['is unknown beside an entry point', started('export {};')],
    [
      'is unknown in a circle of its own',
      { ...started(''), 'src/a.ts': `import './tag'; import './b';`, 'src/b.ts': `import './a';` },
    ],
    ['starts at an entry point', started(`import './tag';`), 'tsconfig.json'],
    ['follows a lazy import', started(`export function load() { return import('./tag.js'); }`), 'tsconfig.json'],
    ['follows an import by require', started(`import tag = require('./tag');`), 'tsconfig.json'],
    [
      'follows a barrel',
      { ...started(`import './ui';`), 'src/ui/index.ts': `export * from '../tag';` },
      'tsconfig.json',
    ],
    ['follows an alias', started(`import '@ui';`, { paths: { '@ui': ['./src/tag.ts'] } }), 'tsconfig.json'],
    ['follows a pattern', started(`import '~tag';`, { paths: { '~*': ['./src/*'] } }), 'tsconfig.json'],
    ['follows a dot', { ...started(`import '.';`), 'src/index.ts': `import './tag';` }, 'tsconfig.json'],
    [
      'follows two dots',
      { ...started(`import './ui/a';`), 'src/ui/a.ts': `import "../";`, 'src/index.ts': `import './tag';` },
      'tsconfig.json',
    ],
    [
      "follows a package's own import",
      { ...started(`import '#ui';`), 'package.json': { imports: { '#ui': './src/tag.ts' } } },
      'tsconfig.json',
    ],
    ['follows baseUrl', started(`import "tag";`, { baseUrl: 'src' }), 'tsconfig.json'],
    [
      "is its importer's, and not that of a nearer entry point",
      {
        'tsconfig.json': bad({ include: ['lib'] }),
        'lib/a.ts': `import '../src/tag';`,
        'src/tsconfig.json': bad({ files: ['main.ts'] }),
        'src/main.ts': '',
      },
      'tsconfig.json',
    ],
    [
      'follows references',
      {
        'tsconfig.json': { files: [], references: [{ path: 'web' }] },
        'web/tsconfig.json': bad({ include: ['../src'] }),
      },
      'web/tsconfig.json',
    ],
    [
      'takes the last base',
      {
        'tsconfig.json': { extends: ['./a.json', 'shared/b.json'] },
        'a.json': good(),
        'node_modules/shared/b.json': bad(),
      },
      'node_modules/shared/b.json',
    ],
    ['is open under a missing base', { 'tsconfig.json': bad({ extends: 'missing/tsconfig.json' }) }],
    ['is open if siblings differ', { 'tsconfig.json': bad(), 'tsconfig.build.json': good() }],
    [
      'ignores a sibling that only checks',
      { 'tsconfig.json': bad(), 'tsconfig.lint.json': { compilerOptions: { noEmit: true } } },
      'tsconfig.json',
    ],
    [
      "is Nest's choice",
      { 'tsconfig.json': good(), 'tsconfig.build.json': bad(), 'nest-cli.json': {} },
      'tsconfig.build.json',
    ],
    [
      "has the defaults of Nest's builder",
      { 'tsconfig.json': bad(), 'nest-cli.json': { compilerOptions: { builder: 'swc' } } },
    ],
    ["is SWC's", { 'tsconfig.json': good(), '.swcrc': swcrc({}) }, '.swcrc'],
    ["is SWC's, which may assign", { 'tsconfig.json': bad(), '.swcrc': swcrc({ useDefineForClassFields: false }) }],
    ["is shared with the workspace's", { 'src/package.json': {}, 'src/tsconfig.json': good(), '.swcrc': swcrc({}) }],
    ['is open under an unknown preset', { 'tsconfig.json': bad(), '.babelrc': { presets: ['house-style'] } }],
    [
      'is open under a computed configuration',
      { 'tsconfig.json': bad(), 'babel.config.js': 'module.exports = make();' },
    ],
    [
      'is not a Babel without decorators',
      { 'tsconfig.json': bad(), '.babelrc': { presets: ['@babel/preset-env'] } },
      'tsconfig.json',
    ],
    [
      'has the defaults of TypeScript 6',
      { 'tsconfig.json': options(), 'package.json': typescript('^6.0.0') },
      'tsconfig.json',
    ],
    ['has the defaults of TypeScript 5', { 'tsconfig.json': options(), 'package.json': typescript('~5.9.2') }],
    ['has no defaults without a version', { 'tsconfig.json': options() }],
  ])('%s', (_title, files, config?: string) => {
    const findings = check({ ...files, 'src/tag.ts': TAG }, { rules: [RULE] });
    expect(findings.map(({ message }) => message.split(' ').at(-1))).toEqual(config ? [`${config}.`] : []);
  });

  const plugins = `[[require.resolve('@babel/plugin-proposal-decorators'), { version: '2023-11' }]]`;
  it.each([
    [`module.exports = (api) => { api.cache(true); return { plugins: ${plugins} }; };`, 1],
    [`const plugins = ${plugins}; export default { plugins };`, 1],
    [`const plugins = ${plugins}; plugins.pop(); export default { plugins };`, 0],
    [`export default { plugins: ${plugins}, ...others };`, 0],
    [
      `export default { plugins: ${plugins}, env: { test: { plugins: [['@babel/proposal-decorators', { legacy: true }]] } } };`,
      0,
    ],
  ])('is read from %s', (config, count) => {
    const form = `import { IsInt } from 'class-validator'; class Form { @IsInt() size = 1; }`;
    expect(check({ 'babel.config.js': config, 'form.js': form }, { rules: [RULE] })).toHaveLength(count);
  });
});
