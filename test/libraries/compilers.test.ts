import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { Disk } from '../../src/files/disk.js';
import { Tracker } from '../../src/files/tracker.js';
import { Modules } from '../../src/symbols/modules.js';
import { loadCompiler, ts as compiler } from '../../src/syntax/compiler.js';
import { load } from './support.js';

const SOURCE = 'export class Subject { @spy decorated: string = ""; plain: string = ""; }';

function buildUnder(files: Record<string, unknown>) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-')));
  try {
    for (const [name, json] of Object.entries(files)) fs.writeFileSync(path.join(root, name), JSON.stringify(json));
    loadCompiler();
    const tracker = new Tracker();
    return new Modules(new Disk(tracker), tracker).buildOf(path.join(root, 'main.ts'));
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}

/** Runs compiled code, and says how it behaves. */
function observe(code: string) {
  let mode;
  const spy = (_target, second) => void (mode = typeof second === 'string' ? 'legacy' : 'standard');
  const format = /^export /m.test(code) ? 'esm' : 'commonjs';
  const script = ts.transpile(code, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ESNext });
  const exports: Record<string, new () => object> = {};
  new Function('exports', 'spy', script)(exports, spy);
  let definesFields = true;
  const { prototype } = exports.Subject;
  Object.defineProperty(prototype, 'plain', { set: () => (definesFields = false) });
  new exports.Subject();
  return { mode, format, definesFields, emitsMetadata: Reflect.hasMetadata('design:type', prototype, 'decorated') };
}

const legacy = { experimentalDecorators: true };

test.each(
  [ts, load('typescript5')].flatMap((tsc) =>
    [
      legacy,
      { ...legacy, target: 'es2021', emitDecoratorMetadata: true },
      { ...legacy, target: 'es2022', module: 'commonjs' },
      { ...legacy, target: 'es2022', useDefineForClassFields: false },
      { ...legacy, module: 'node16' },
      { ...legacy, module: 'nodenext' },
      { target: 'es2022', emitDecoratorMetadata: true },
    ].map((options) => [tsc.version, options, tsc]),
  ),
)('TypeScript %s with %j', (version, options, tsc) => {
  const build = buildUnder({
    'tsconfig.json': { compilerOptions: options },
    'package.json': { devDependencies: { typescript: version } },
  });
  const converted = tsc.convertCompilerOptionsFromJson(options, '').options;
  let output = '';
  const host = {
    ...tsc.createCompilerHost(converted),
    getSourceFile: (name, settings) => tsc.createSourceFile(name, SOURCE, settings),
    writeFile: (_name, text) => (output = text),
  };
  tsc.createProgram(['/main.ts'], { ...converted, noLib: true, types: [] }, host).emit();
  expect(build).toMatchObject({
    ...observe(output),
    strictNullChecks: tsc.getStrictOptionValue(converted, 'strictNullChecks'),
  });
  expect(compiler.ScriptTarget[build.target]).toBe(tsc.ScriptTarget[tsc.getEmitScriptTarget(converted)]);
});

const parser = { syntax: 'typescript', decorators: true };

test.each([
  { jsc: { parser } },
  { jsc: { parser, target: 'es2021', transform: { legacyDecorator: true, decoratorMetadata: true } } },
  { jsc: { parser, target: 'es2022', transform: { useDefineForClassFields: false } }, module: { type: 'commonjs' } },
  { jsc: { parser, target: 'es2022', transform: { decoratorVersion: '2022-03' } } },
])('SWC with %j', (config) => {
  const { code } = load('@swc/core').transformSync(SOURCE, { ...config, swcrc: false });
  expect(buildUnder({ '.swcrc': config })).toMatchObject({ compiler: 'swc', ...observe(code) });
});

const presets = [['@babel/preset-typescript', { allowDeclareFields: true }]];
const decorators = (version: string) => ['@babel/plugin-proposal-decorators', { version }];
const fields = '@babel/plugin-transform-class-properties';

test.each([
  { presets, plugins: [decorators('2023-11')] },
  { presets, plugins: [decorators('legacy'), fields, '@babel/plugin-transform-modules-commonjs'] },
  { presets, plugins: [decorators('legacy'), [fields, { loose: true }]] },
  { presets, plugins: [decorators('legacy'), fields], assumptions: { setPublicClassFields: true } },
  { presets, plugins: ['babel-plugin-transform-typescript-metadata', decorators('legacy'), fields] },
])('Babel with %j', (config) => {
  const settings = { ...config, filename: 'main.ts', cwd: import.meta.dirname, configFile: false, babelrc: false };
  const { code } = load('@babel/core').transformSync(SOURCE, settings);
  expect(buildUnder({ '.babelrc': config })).toMatchObject({ compiler: 'babel', ...observe(code) });
});
