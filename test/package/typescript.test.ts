import { beforeAll, expect, inject, test } from 'vitest';
import { findingsIn, install, tool } from './support.js';

const USE = `import attrlint, { configs } from 'attrlint';
import { analyze, type Result } from 'attrlint/api';
import { getTag, Tag } from 'attrlint/runtime';

@Tag('owner', 'billing')
class Invoice {}

export const tag = getTag('owner', Invoice);
export const results = (): Promise<Result[]> => analyze({ paths: ['src'] });
export const names = (): string[] => [attrlint.configs.recommended.name, configs.strict.name];

export function misuse(): void {
  // @ts-expect-error
  analyze({ path: 'src' });
  // @ts-expect-error
  attrlint.configs.all;
  // @ts-expect-error
  Tag();
}
`;

let project;
beforeAll(() => void (project = install(inject('home'), inject('tarball'))));

function compile(files, options) {
  const compilerOptions = { target: 'es2022', lib: ['es2022'], strict: true, types: [], rootDir: 'use', outDir: 'out' };
  project.write({
    ...files,
    'tsconfig.use.json': { compilerOptions: { ...compilerOptions, ...options }, files: Object.keys(files) },
  });
  const { status, stdout } = project.node('node_modules/typescript/bin/tsc', '-p', 'tsconfig.use.json');
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
}

test.each([
  ['5', { module: 'node16' }],
  ['5', { module: 'preserve', moduleResolution: 'bundler' }],
  ['7', { module: 'nodenext' }],
])('TypeScript %s has the types with %j', (version, options) => {
  project.link('typescript', `typescript-${version}`);
  compile({ 'use/a.mts': USE, 'use/b.cts': USE }, options);
});

test.each(['5', '7'])('the command line works beside TypeScript %s', (version) => {
  project.link('typescript', `typescript-${version}`);
  const checked = project.node('node_modules/attrlint/bin/attrlint.js', '--no-cache', '--format', 'json', 'src');
  expect(findingsIn(checked)).toEqual(['orders.ts:3:3 valid-target']);
});

test.each(['eslint', 'eslint-9'])('the plugin fits the types of %s', (name) => {
  project.link('typescript', 'typescript-7');
  project.link('eslint', name);
  const config = `import attrlint from 'attrlint';
    import { defineConfig } from 'eslint/config';
    export default defineConfig({ plugins: { attrlint } }, attrlint.configs.strict, { extends: [attrlint.configs.recommended] });`;
  compile({ 'use/config.mts': config }, { module: 'nodenext', skipLibCheck: true });
});

test("a CommonJS project with node10 resolution has the types, and Jest's loader takes the runtime", () => {
  project.link('typescript', 'typescript-5');
  const options = {
    module: 'commonjs',
    moduleResolution: 'node10',
    esModuleInterop: true,
    experimentalDecorators: true,
  };
  const invoice = `import { Tag } from 'attrlint/runtime';\nexport class Invoice { @Tag('owner', 'billing') send() {} }`;
  compile({ 'use/all.ts': USE, 'use/invoice.ts': invoice }, options);
  project.write({
    'out/invoice.test.js': `const { Invoice } = require('./invoice');
      test('the tag', () => expect(require('attrlint/runtime').getTag('owner', Invoice, 'send').value).toBe('billing'));`,
  });
  const jest = project.node(tool('jest/bin/jest.js'), '--no-watchman', '--cacheDirectory', project.at('jest-cache'));
  expect(jest).toMatchObject({ status: 0, stderr: expect.stringContaining('1 passed') });
});
