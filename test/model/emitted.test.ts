import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compare, sources, write } from './annotations.js';

const libraries = new Map();

function compile(root, files, options, isWhole) {
  if (!isWhole) return (name) => ts.transpileModule(files[`${name}.ts`], { compilerOptions: options }).outputText;
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (name, ...rest) =>
    name.startsWith(root)
      ? read(name, ...rest)
      : (libraries.get(name) ?? libraries.set(name, read(name, ...rest)).get(name));
  const output = {};
  ts.createProgram([`${root}/main.ts`], options, host).emit(
    undefined,
    (name, text) => (output[path.basename(name, '.js')] = text),
  );
  return (name) => output[name];
}

test.each([
  [1, { strict: true }],
  [2, { strict: false }],
  [3, { strict: true, strictNullChecks: false, isolatedModules: true }],
  [4, { strict: true, isolatedModules: true, target: 'es2017' }],
])('emitted types are those that TypeScript emits: seed %i, %j', (seed, more) => {
  const files = sources(seed);
  const compilerOptions = {
    ...{ target: 'es2022', module: 'commonjs', lib: ['es2020'], types: [], noCheck: true },
    ...{ experimentalDecorators: true, emitDecoratorMetadata: true, ...more },
  };
  const root = write({ ...files, 'tsconfig.json': { compilerOptions } });
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, root);
  const compilers = (options.isolatedModules ? [true, false] : [true]).map((isWhole) =>
    compile(root, files, options, isWhole),
  );
  expect(compare(root, compilers)).toBeGreaterThan(0.85);
});
