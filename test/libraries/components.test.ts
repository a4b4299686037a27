import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import attrlint from '../../src/eslint/index.js';
import { codeOf } from '../../src/files/code.js';
import { load } from './support.js';

const REAL = '<script lang="ts">\nlet real = "<template>{";\n</script>';
const FAKE = '<script>fake</script>';

const found = (name, text) => codeOf(name, text).scripts.map(({ start, end }) => text.slice(start, end));

test.each([
  `<!-- ${FAKE} -->`,
  `<template><template v-if="a > b"><p /></template>${FAKE}</template>`,
  `<template><a title="</template>${FAKE}" @click='a = "<b>"' /></template>`,
  `<template><!-- </template> -->{{ '</template>${FAKE}' }}{{ a <b }}</template>`,
  `<template><template #a /><textarea></template></textarea>${FAKE}</template>`,
  `<template>\n<p v-pre>{{</p>\n</template>`,
  `<template><p v-pre>{{</p></template>`,
  `<template lang="pug">\np <template> it's\n</template>`,
  `<docs>\n${FAKE}\n</docs><style>/* ${FAKE} */</style>`,
  `<template src="./a.html" /><i18n src="./a.json" />`,
  `<script setup lang="ts" generic="T extends A<B>, U = () => void">let other;</script >`,
])('the scripts are those that Vue finds beside %j', (markup) => {
  for (const text of [markup + REAL, REAL + markup]) {
    const { script, scriptSetup } = load('vue/compiler-sfc').parse(text).descriptor;
    const blocks = [script, scriptSetup].filter(Boolean).map(({ content }) => content);
    expect(blocks.join()).toContain('real');
    expect(found('a.vue', text).sort()).toEqual(blocks.sort());
  }
});

test.each([
  `<!-- ${FAKE} -->`,
  `<svelte:head>${FAKE}</svelte:head>`,
  `<div><br><input value=a><p>a<p>b${FAKE}</div><img src="a"><A.B />`,
  `{#if a < b}${FAKE}{:else}it's{/if}`,
  `{@html '${FAKE}'}{@html \`${FAKE}\${{ a: '}' }.a}\`}`,
  `<a onclick={() => a > b} title="{a ? "<b>" : '"'}" {...rest}>x</a>`,
  `{a.replace(/['{]/g, '')}{a /* } <b> */}`,
  `<style>a { color: red } /* ${FAKE} */</style>`,
  `<script module lang="ts" generics="T extends { a: A<B> }">let other;</script>`,
])('the scripts are those that Svelte finds beside %j', (markup) => {
  for (const text of [markup + REAL, REAL + markup]) {
    const { instance, module } = load('svelte/compiler').parse(text, { modern: true });
    const blocks = [instance, module].filter(Boolean).map(({ content }) => text.slice(content.start, content.end));
    expect(blocks.join()).toContain('real');
    expect(found('a.svelte', text).sort()).toEqual(blocks.sort());
  }
});

const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-')));
afterAll(() => fs.rmSync(cwd, { recursive: true, force: true }));

test.each([
  ['a.vue', 'vue-eslint-parser', '<template><a @click="go">😀</a></template>'],
  ['a.svelte', 'svelte-eslint-parser', '<a onclick={go}>😀</a>'],
])('the plugin finds and fixes in %s under %s', async (filePath, parser, markup) => {
  fs.mkdirSync(path.join(cwd, 'node_modules'), { recursive: true });
  fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
  const text = (call) =>
    `\uFEFF${markup}\r\n<script lang="ts">\r\nimport { Injectable } from '@nestjs/common';\r\n/* é */ @Injectable${call} class A {}\r\n// eslint-disable-next-line attrlint/valid-call\r\n@Injectable class B {}\r\n</script>\r\n`;
  const languageOptions = { parser: load(parser), parserOptions: { parser: load('@typescript-eslint/parser') } };
  const overrideConfig = [{ files: [filePath], languageOptions }, attrlint.configs.recommended];
  const lint = async (fix) => {
    const eslint = new (load('eslint').ESLint)({ cwd, overrideConfigFile: true, overrideConfig, fix });
    return (await eslint.lintText(text(''), { filePath }))[0];
  };
  expect((await lint(false)).messages).toMatchObject([{ ruleId: 'attrlint/valid-call', line: 4, column: 9 }]);
  expect((await lint(true)).output).toBe(text('()'));
});
