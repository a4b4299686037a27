import { expect, test } from 'vitest';
import { clean, project } from './support.js';

const absent = "import { route } from 'not-installed';\nexport class A { @route('/a') a() {} @route('/b') b() {} }\n";
const rows = (stdout) => JSON.parse(stdout).map(({ name, count, targets, reason }) => [name, count, targets, reason]);

test('the summary counts what went unchecked, and the run still passes', () => {
  const { run, findings } = project({ 'a.ts': absent, 'b.ts': clean() });
  for (const args of [['--no-cache'], [], []]) {
    const { stdout, status } = run(args);
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('2 applications went unchecked; attrlint list says why.'),
    ]);
  }
  expect(findings()).toEqual([]);
  expect(run(['b.ts']).stdout).not.toContain('unchecked');
});

test('list gives the reason and what to do', () => {
  const { run } = project({
    'a.ts': absent,
    'b.ts': clean(),
    'c.ts': 'const Pick = (globalThis as any).process.env.PICK;\nexport class C { @Pick c() {} }\n',
  });
  expect(rows(run(['list', '--format', 'json']).stdout)).toEqual([
    ['route', 2, null, 'the package not-installed is not installed'],
    ['Injectable', 1, ['class'], null],
    ['Pick', 1, null, 'process depends on run-time state (c.ts:1)'],
  ]);
  expect(run(['list']).stdout).toContain(
    "2 applications went unchecked: the package not-installed is not installed.\n  @route\n  help: install the project's dependencies",
  );
});

test('a row does not depend on the order of files, or on the cache', () => {
  const only = `import { send } from 'not-installed';
    export const Only = (kind) => (target, key) => {
      if ((key === undefined) !== (kind === 'class') && kind !== 'any') throw new Error();
      Reflect.defineMetadata('k', 1, target);
      send(target);
    };`;
  const use = (kind) => `import { Only } from './only';\n@Only('${kind}') export class A {}\n`;
  const list = ({ run }) => rows(run(['list', '--format', 'json']).stdout);
  const first = project({ 'only.ts': only, 'a.ts': use('class'), 'b.ts': use('any') });
  const expected = list(first);
  expect(new Set(expected.map(([, , targets]) => targets.join())).size).toBe(2);
  expect(list(project({ 'only.ts': only, 'a.ts': use('any'), 'b.ts': use('class') }))).toEqual(expected);
  first.write({ 'b.ts': `${use('any')}\n` });
  expect(list(first)).toEqual(expected);
});

test('the summary names a base called Attribute that it passed over', () => {
  const base = 'export class Attribute { size = 0; }\nexport class ColourAttribute extends Attribute {}\n';
  const { run } = project({ 'buffers.ts': base });
  expect(run([]).stdout).toMatch(/Attribute in buffers\.ts was passed over.*attributeClasses/);
  const listed = project({ 'buffers.ts': base, 'attrlint.config.json': '{ "attributeClasses": ["Attribute"] }' });
  expect(listed.run([]).stdout).not.toContain('passed over');
});
