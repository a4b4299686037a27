import fs from 'node:fs';
import { expect, test } from 'vitest';
import { clean, project, uncalled } from './support.js';

const script = (code, attributes = 'lang="ts"') => `<script ${attributes}>\n${code}</script>\n`;
const TEMPLATE = '<template>\n  <a @click="go">é 😀</a>\n</template>\n';
const RUNTIME = "import { Attribute, AttributeUsage, AttributeTargets, attribute } from 'attrlint/runtime';\n";

test('scripts are checked at their own lines, in each language, and the frame shows the markup', () => {
  const tree = project({
    'a.vue': TEMPLATE + script(uncalled()) + script('@Injectable class B {}\n', 'setup lang="ts"'),
    'b.svelte': script(uncalled(), 'module') + script('let a = 1;\n', ''),
    'c.vue': script(`${uncalled()}const a = <b>x</b>;\n`, 'lang="tsx"'),
    'd.vue': script(`${uncalled()}const a = <number>x;\n`, 'lang="ts" generic="T extends A<B>"'),
    'e.vue': `<script>${uncalled().replaceAll('\n', ' ')}</script>`,
    'f.vue': script(uncalled().replace('\n', '\n// attrlint-disable-next-line valid-call\n')),
    'g.vue': script(uncalled(), 'lang="coffee"') + script(uncalled(), 'type="application/json"'),
  });
  expect(tree.findings().map((one) => one.replace(' valid-call', ''))).toEqual([
    'a.vue:6',
    'a.vue:10',
    'b.svelte:3',
    'c.vue:3',
    'd.vue:3',
    'e.vue:1',
  ]);
  expect(tree.run(['e.vue']).stdout).toMatch(/e\.vue:1:54\n.*\n.*<script>import.*<\/script>/);
});

test('a fix changes no other byte', () => {
  const whole = (code) => `\uFEFF${TEMPLATE}${script(code)}<style>a {}</style>`.replaceAll('\n', '\r\n');
  const tree = project({ 'a.vue': whole(uncalled()), 'b.svelte': whole(uncalled()) });
  expect(tree.run(['--fix']).status).toBe(0);
  expect([tree.read('a.vue'), tree.read('b.svelte')]).toEqual([whole(clean()), whole(clean())]);
});

test('fixes that add or remove lines leave the tags on those lines alone', () => {
  const base = "import { Attribute, attribute } from 'attrlint/runtime';";
  const tree = project({
    'a.vue': `<script lang="ts">${base}\nexport class TagAttribute extends Attribute {}\nexport const Tag = attribute(TagAttribute);\n@Tag() class A {}</script>\n`,
    'b.vue': `<script lang="ts">@Tag()\n@Tag()\nclass B {}\nimport { Tag } from './a.vue';</script>\n`,
  });
  tree.run(['--fix', '--unsafe']);
  expect(tree.read('a.vue')).toMatch(
    /^<script lang="ts">import .*AttributeUsage.*\n@AttributeUsage[^]*A \{\}<\/script>\n$/,
  );
  expect(tree.read('b.vue')).toMatch(/^<script lang="ts">\s*@Tag\(\)\s+class B \{\}\n.*<\/script>\n$/);
});

test('imports lead into components and out of them, and so does a rename, unless markup has the name', () => {
  const definition = `${RUNTIME}@AttributeUsage(AttributeTargets.Method)\nexport class Mark extends Attribute {}\nexport const Marked = attribute(Mark);\n`;
  const user = (from) => `import { Mark, Marked } from '${from}';\n@Marked() class A {}\nnew Mark();\n`;
  const tree = project({
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true, paths: { '@/*': ['./src/*'] } } },
    'src/Mark.svelte': script(definition, 'module lang="ts"'),
    'src/Mark.svelte.ts': 'export const other = 1;\n',
    'src/a.ts': user('./Mark.svelte'),
    'src/b.vue': `<template>{{ Mark.name }}</template>${script(user('@/Mark.svelte'))}`,
  });
  expect(tree.findings()).toEqual(expect.arrayContaining(['src/a.ts:2 valid-target', 'src/b.vue:3 valid-target']));
  tree.run(['--fix', '--unsafe']);
  expect(tree.read('src/a.ts')).toContain('new Mark()');
  tree.write({ 'src/b.vue': script(user('@/Mark.svelte')) });
  tree.run(['--fix', '--unsafe']);
  expect(tree.read('src/b.vue')).toContain('new MarkAttribute()');
});

test('the checker reads components', () => {
  const tree = project({
    'A.vue': script(
      `import { Obsolete } from 'attrlint/runtime';\nexport default class A {\n  @Obsolete('no') old() {}\n}\n`,
    ),
    'b.vue': TEMPLATE + script("import A from './A.vue';\n[new A()].map((a) => a.old());\n"),
  });
  expect(tree.findings()).toEqual(['b.vue:6 no-obsolete']);
});

test('a component that does not parse fails nothing, and is mentioned only if it has a decorator', () => {
  const tree = project({ 'a.vue': TEMPLATE + script('let = = ;\n'), 'b.svelte': script(`${uncalled()}{{\n`) });
  expect(tree.findings()).toEqual(['b.svelte:6 null']);
  expect(tree.run(['--max-warnings', '0']).status).toBe(0);
  expect(tree.run(['a.vue', 'b.svelte']).status).toBe(0);
  expect(tree.run(['list']).status).toBe(0);
});

test('--staged checks a component as the index has it', () => {
  const tree = project({ 'a.vue': script(clean()) });
  tree.git('init');
  tree.git('add', '.');
  tree.git('commit', '-m', 'First');
  tree.write({ 'a.vue': TEMPLATE + script(uncalled()) });
  tree.git('add', '.');
  fs.rmSync(tree.at('a.vue'));
  expect(tree.findings(['--staged'])).toEqual(['a.vue:6 valid-call']);
});
