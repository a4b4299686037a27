// Builds dist. With --bundle it builds only dist/bundle, which is all that the command line and the tests of rules need.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { parserFor } from './scripts/parser.js';

process.chdir(import.meta.dirname);

const written = new Set();

/** Leaves a file alone if it would not change, since a running test may be reading it. */
function write(file, text) {
  written.add(path.resolve(file));
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

const DIGEST = 'DIGEST OF THE BUILD';

async function compile(options) {
  const { outputFiles } = await build({
    absWorkingDir: import.meta.dirname,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    write: false,
    ...options,
    define: { 'import.meta.parser': '"./parser.cjs"', 'import.meta.build': `"${DIGEST}"`, ...options.define },
  });
  return outputFiles;
}

/** esbuild runs a module that is required, not imported, only when the call is reached. */
const latePresets = {
  name: 'late-presets',
  setup: ({ onLoad }) =>
    onLoad({ filter: /presets.built-in\.ts$/ }, () => ({
      contents: "export const builtInPresets = () => require('./index.js').presets;",
    })),
};

/** Few files start sooner than many. All doors carry one digest, which is the version of the cache that they share. */
async function bundle() {
  const modules = await compile({
    entryPoints: { cli: 'src/cli/launch.ts', api: 'src/api.ts', eslint: 'src/eslint/index.ts' },
    outdir: 'dist/bundle',
    splitting: true,
    format: 'esm',
  });
  const [command] = await compile({
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/bundle/main.cjs',
    format: 'cjs',
    plugins: [latePresets],
    define: { 'import.meta.url': '__filename' },
  });
  const digest = hash('sha1', command.text);
  for (const { path: file, text } of modules) write(file, text.replace(DIGEST, digest));
  // A script that starts from bytecode may not import, so a plain module does that for it.
  write('dist/bundle/import.cjs', 'module.exports = (specifier) => import(specifier);\n');
  write(
    command.path,
    command.text.replace(DIGEST, digest).replace(/(?<![.\w])import\((?=")/g, 'require("./import.cjs")('),
  );
  const parser = 'dist/bundle/parser.cjs';
  const earlier = fs.existsSync(parser) ? fs.readFileSync(parser, 'utf8') : undefined;
  write(parser, parserFor([command, ...modules].map(({ text }) => text).join(), earlier));
}

/** Jest's loader cannot require an ES module, so the runtime is compiled to both formats. */
function compileRuntime(ts) {
  for (const name of fs.readdirSync('src/runtime')) {
    const source = fs.readFileSync(`src/runtime/${name}`, 'utf8');
    for (const [folder, module] of Object.entries({ esm: 'esnext', cjs: 'commonjs' })) {
      const { outputText } = ts.transpileModule(source, { compilerOptions: { target: 'es2022', module } });
      write(`dist/${folder}/runtime/${name.replace(/ts$/, 'js')}`, outputText);
    }
  }
}

/** The public declarations and those that they import. They are CommonJS, which an ES module can import too. */
function declare(ts, entries) {
  const sources = new Set(entries);
  for (const source of sources) {
    const { outputText, diagnostics } = ts.transpileDeclaration(fs.readFileSync(`src/${source}.ts`, 'utf8'), {
      reportDiagnostics: true,
    });
    const [problem] = diagnostics;
    if (problem) throw new Error(`src/${source}.ts: ${ts.flattenDiagnosticMessageText(problem.messageText, ' ')}`);
    write(`dist/cjs/${source}.d.ts`, outputText);
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      sources.add(path.posix.join(source, '..', fileName.replace(/\.js$/, '')));
    }
  }
}

const FRONTS = {
  'cjs/package.json': '{ "type": "commonjs" }',
  'cjs/api.js': "exports.analyze = async (options) => (await import('../bundle/api.js')).analyze(options);",
  // ESLint refuses two objects under one plugin name, so this must be the one that the configurations hold.
  'cjs/index.js': "module.exports = require('../bundle/eslint.js').default;",
  'cjs/index.d.ts': "declare const plugin: import('./eslint/types.js').Plugin;\nexport = plugin;",
  'esm/index.d.ts': [
    "import type { Plugin } from '../cjs/eslint/types.js';",
    ...['meta', 'rules', 'configs'].map((name) => `export declare const ${name}: Plugin['${name}'];`),
    'declare const plugin: Plugin;\nexport default plugin;',
  ].join('\n'),
  'esm/api.d.ts': "export * from '../cjs/api.js';",
  'esm/runtime/index.d.ts': "export * from '../../cjs/runtime/index.js';",
};

/** Chunks are named by their digests, so those of earlier builds would pile up, and be packed. */
function removeStale(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.resolve(folder, entry.name);
    if (entry.isDirectory()) removeStale(file);
    else if (!written.has(file)) fs.rmSync(file);
  }
  if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
}

if (process.argv.includes('--bundle')) {
  await bundle();
} else {
  const { default: ts } = await import('typescript');
  compileRuntime(ts);
  declare(ts, ['runtime/index', 'api', 'eslint/types']);
  for (const [name, text] of Object.entries(FRONTS)) write(`dist/${name}`, `${text}\n`);
  await bundle();
  write(
    'dist/bundle/parser.LICENSE.txt',
    fs.readFileSync(new URL('../LICENSE.txt', import.meta.resolve('typescript')), 'utf8'),
  );
  removeStale('dist');
}
