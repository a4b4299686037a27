import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN, uncalled } from '../cli/support.js';
import { brief, project, resultsAt } from './support.js';

/** Runs the command line with little memory. A hang ends at the test's time limit. */
function capped({ root, env }, ...paths) {
  const args = ['--max-old-space-size=400', BIN, '--no-cache', '--format', 'compact', ...paths];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, {
    cwd: root,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
    timeout: 100_000,
  });
  expect(stderr).not.toMatch(/^\s+at /m);
  return { stdout, status };
}

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const videoPacket = Buffer.concat([Buffer.from([0x47, 0x40, 0x11, 0x10, 0x00, 0x42, 0xf0]), Buffer.alloc(181, 0xff)]);

test('a file that cannot be checked is named with the cause, and the rest is checked', () => {
  const app = project({
    'syntax.ts': 'const a = 1;\nconst b = ;\n',
    'conflict.ts': '<<<<<<< HEAD\nconst a = 1;\n=======\nconst a = 2;\n>>>>>>> other\n',
    'video.ts': Buffer.concat(Array(20).fill(videoPacket)),
    'large.ts': '//'.padEnd(11 * 1024 * 1024),
    'deep.ts': `const a = ${'['.repeat(100_000)}${']'.repeat(100_000)};`,
    'blocks.ts': `${'{'.repeat(1100)}${'}'.repeat(1100)}`,
    'user.ts': `import { A } from './syntax';\nimport { B } from './video';\n@A() @B() export class C {}`,
    'z.ts': uncalled(),
  });
  fs.symlinkSync('nowhere.ts', app.at('dangling.ts'));
  fs.symlinkSync('loop.ts', app.at('loop.ts'));
  expect(capped(app).stdout).not.toMatch(/^(blocks|conflict|deep|syntax)/m);
  const { stdout, status } = capped(app, '.', 'blocks.ts', 'conflict.ts', 'deep.ts', 'syntax.ts');
  expect(status).toBe(1);
  expect(
    stdout
      .trim()
      .split('\n')
      .filter((line) => line.includes('.ts:')),
  ).toEqual([
    expect.stringMatching(/^blocks\.ts:.*nested more than 1000 levels/),
    expect.stringMatching(/^conflict\.ts:1:.*conflict marker/),
    expect.stringMatching(/^dangling\.ts:.*link to nothing/),
    expect.stringMatching(/^deep\.ts:.*nested more than 1000 levels/),
    expect.stringMatching(/^large\.ts:.*larger than 10 MB/),
    expect.stringMatching(/^loop\.ts:.*leads back to itself/),
    expect.stringMatching(/^syntax\.ts:2:11.*Expression expected/),
    expect.stringMatching(/^video\.ts:.*binary/),
    expect.stringMatching(/^z\.ts:2:.*valid-call/),
  ]);
});

test('an unreadable file is named with the cause', () => {
  const app = project({ 'secret.ts': '', 'z.ts': uncalled() });
  // No mode keeps the superuser out, so there the file is one that cannot be read for another reason.
  const isRoot = process.getuid?.() === 0;
  if (isRoot) fs.rmSync(app.at('secret.ts'));
  if (isRoot) fs.mkdirSync(app.at('secret.ts'));
  else fs.chmodSync(app.at('secret.ts'), 0);
  const [secret, other] = resultsAt(app.root, { files: ['secret.ts', 'z.ts'] });
  expect(secret.findings).toMatchObject([
    { fatal: true, message: expect.stringMatching(isRoot ? /not a regular file/ : /permission/) },
  ]);
  expect(other.findings).toHaveLength(1);
});

test.each([
  ['broken', { 'tsconfig.json': '{\n  "compilerOptions": { "strict": tru ' }, /tsconfig\.json:2 fatal/],
  [
    'circular',
    { 'tsconfig.json': { extends: './base.json' }, 'base.json': { extends: './tsconfig.json' } },
    /\.json:1 fatal/,
  ],
])('a %s tsconfig is named, and the files are still checked', (_name, files, expected) => {
  const { root } = project({ ...files, 'a.ts': uncalled() });
  expect(brief(root, resultsAt(root))).toEqual(['a.ts:2 valid-call', expect.stringMatching(expected)]);
});

describe('the answer is "unknown" for', () => {
  const fanOut = `const d0 = (t, k, d) => { Reflect.defineMetadata('k', {}, t); };\n${repeat(40, (i) => `const d${i + 1} = (...a) => { d${i}(...a); d${i}(...a); };`)}`;
  test.each([
    [
      'circular imports',
      {
        'a.ts': `export * from './b'; export { Y as X } from './b';`,
        'b.ts': `export * from './a'; export { X as Y } from './a';`,
        'c.ts': `import { X, Z } from './a'; @X @X @Z() class C extends X {}`,
      },
    ],
    [
      'circular inheritance',
      {
        'a.ts': `class AAttribute extends BAttribute { constructor(x) { super(); } } class BAttribute extends AAttribute {} const d = () => (t) => { new AAttribute().x; }; @d() @d() class C extends C {}`,
      },
    ],
    [
      'circular constants',
      {
        'a.ts': `import { AttributeUsage, Attribute, attribute } from 'attrlint/runtime'; const a = b | 1, b = a; enum E { A = B, B = A } @AttributeUsage(a | E.A) class XAttribute extends Attribute {} export const X = attribute(XAttribute);`,
      },
    ],
    [
      'circular decorators',
      { 'a.ts': 'const A = () => B(); const B = () => A(); const P = Q, Q = P; @A() @A() @P class C {}' },
    ],
    ['a decorator that calls itself', { 'a.ts': 'function d(t, k, x) { d(t, k, x); } class C { @d @d m() {} }' }],
    [
      'a decorator that never ends',
      { 'a.ts': 'function d(t) { for (;;) t.list = [...(t.list ?? []), ...(t.list ?? [1])]; } @d @d class C {}' },
    ],
    [
      'a decorator that fans out',
      { 'a.ts': `${fanOut}\nclass C {\n${repeat(2000, (i) => `@d40 @d40 m${i}() {}`)}\n}` },
    ],
    [
      'a decorator with countless paths',
      {
        'a.ts': `function d(t, k) { ${repeat(200, (i) => `if (process.env.A${i}) t.a${i} = {};`)} } class C { @d @d m() {} }`,
      },
    ],
  ])('%s', (_name, files) => {
    expect(capped(project(files))).toMatchObject({ status: 0, stdout: expect.not.stringContaining('.ts:') });
  });
});

describe('below the limits', () => {
  const nest = `import { Controller, Get, SetMetadata } from '@nestjs/common';`;
  const count = (files) => capped(project(files)).stdout.match(/no-duplicate/g)?.length;

  test('10,000 decorators in one class', () => {
    expect(
      count({
        'a.ts': `${nest}\n@Controller() class C {\n${repeat(5000, (i) => `@Get('a') @Get('b') m${i}() {}`)}\n}`,
      }),
    ).toBe(5000);
  });

  test('10,000 decorators on one method', () => {
    expect(
      count({ 'a.ts': `${nest}\n@Controller() class C {\n${repeat(10_000, (i) => `@Get('${i}')`)} m() {}\n}` }),
    ).toBe(9999);
  });

  test('10,000 identical decorators, each with a fix', () => {
    const lines = repeat(10_000, () => '@Get(path)');
    expect(count({ 'a.ts': `${nest}\nconst path = 'a';\n@Controller() class C {\n${lines} m() {}\n}` })).toBe(9999);
  });

  test('5,000 obsolete members, each used', () => {
    const members = repeat(5000, (i) => `@Obsolete('No.') m${i}() {}`);
    const code = `import { Obsolete } from 'attrlint/runtime';\nclass C {\n${members}\n}\nconst c = new C();`;
    const { stdout } = capped(project({ 'a.ts': `${code}\n${repeat(5000, (i) => `c.m${i}();`)}` }));
    expect(stdout.match(/no-obsolete/g)).toHaveLength(5000);
  });

  test("10,000 of the project's own decorators in one class", () => {
    const own = 'const own = (v) => (t, k) => { (t.own ??= {})[k] = v; };';
    expect(count({ 'a.ts': `${own}\nclass C {\n${repeat(5000, (i) => `@own(1) @own(2) m${i}() {}`)}\n}` })).toBe(5000);
  });

  test('a chain of 1,000 re-exports', () => {
    const links = Array.from({ length: 1000 }, (_, i) => [
      `m${i}.ts`,
      `export ${i % 2 ? '*' : '{ Get }'} from '${i ? `./m${i - 1}` : '@nestjs/common'}';`,
    ]);
    expect(
      count({
        ...Object.fromEntries(links),
        'a.ts': `import { Get } from './m999';\nexport abstract class C { @Get('a') @Get('b') m() {} }`,
      }),
    ).toBe(1);
  });

  test('a sum of 50,000 terms', () => {
    expect(
      count({
        'a.ts': `${nest}\nconst n = ${Array(50_000).fill(1).join(' + ')};\n@Controller() class C { @Get(n) @Get(n) m() {} }`,
      }),
    ).toBe(1);
  });
});

test('analysed code is never run', () => {
  const app = project({
    'a.ts': `import fs from 'node:fs';
      fs.writeFileSync('ran', '');
      const d = () => { require('node:fs').writeFileSync('ran', ''); Object.prototype.ran = 1; eval('process.exit(7)'); return (t) => {}; };
      @d() class C {}`,
  });
  expect(capped(app).status).toBe(0);
  expect(fs.existsSync(app.at('ran'))).toBe(false);
});
