import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project, resultsAt } from './support.js';

const text = `import { Injectable } from '@nestjs/common';\n// café\nconst 名前 = '𝒳'; @Injectable class Ünï {}\n`;
const utf16 = (source) => Buffer.from(`\ufeff${source}`, 'utf16le');
const latin1 = (source) => {
  const [before, after] = source.split('é');
  return Buffer.concat([Buffer.from(before), Buffer.from([0xe9]), Buffer.from(after)]);
};

describe.each([
  ['UTF-8', (source) => Buffer.from(source)],
  ['UTF-8 with a mark', (source) => Buffer.from(`\ufeff${source}`)],
  ['UTF-16 LE', utf16],
  ['UTF-16 BE', (source) => utf16(source).swap16()],
  ['CRLF', (source) => Buffer.from(source.replaceAll('\n', '\r\n'))],
  ['mixed line ends', (source) => Buffer.from(source.replace('\n', '\r').replace('\n', '\r\n'))],
  ['tabs', (source) => Buffer.from(source.replaceAll(' ', '\t'))],
  ['a code-page byte in a comment', latin1],
  ['a shebang', (source) => Buffer.from(`#!/usr/bin/env node\n${source.replace('\n', ' ')}`)],
])('%s', (_name, save) => {
  test('gives the finding at its line and column', () => {
    const { root } = project({ 'файл.ts': save(text) });
    expect(resultsAt(root)[0].findings).toMatchObject([{ ruleId: 'valid-call', line: 3, column: 18, endColumn: 29 }]);
  });

  test('keeps every other byte under --fix', () => {
    const app = project({ 'файл.ts': save(text) });
    expect(app.run(['--fix', '--unsafe', '--no-cache']).status).toBe(0);
    expect(fs.readFileSync(app.at('файл.ts'))).toEqual(save(text.replace('@Injectable', '@Injectable()')));
  });
});

test('a tsconfig may have comments, trailing commas and a mark', () => {
  const tsconfig = '\ufeff{ // options\n "compilerOptions": { "paths": { "~/*": ["./*"], }, }, }';
  const files = { 'nest.ts': `export * from '@nestjs/common';`, 'a.ts': text.replace('@nestjs/common', '~/nest') };
  const { root } = project({ ...files, 'tsconfig.json': tsconfig });
  expect(resultsAt(root).flatMap(({ findings }) => findings)).toMatchObject([{ ruleId: 'valid-call' }]);
});
