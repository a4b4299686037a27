import { expect, test } from 'vitest';
import { compare, sources, write } from '../model/annotations.js';
import { load } from './support.js';

test('emitted types include those that SWC emits', () => {
  const files = sources(5);
  const swcrc = {
    jsc: {
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true },
      target: 'es2022',
    },
    module: { type: 'commonjs' },
  };
  const manifest = {
    private: true,
    scripts: { build: 'swc . -d dist' },
    devDependencies: { '@swc/cli': '*', '@swc/core': '*' },
  };
  const root = write({ ...files, '.swcrc': swcrc, 'package.json': manifest });
  const compile = (name) => load('@swc/core').transformSync(files[`${name}.ts`], { ...swcrc, swcrc: false }).code;
  expect(compare(root, [compile])).toBeGreaterThan(0.4);
});

test('emitted types include those that Babel emits', () => {
  // The plugin throws for these.
  const files = sources(6, (member) => !/`|-1|2n|\.\.\./.test(member));
  const babelrc = {
    presets: ['@babel/preset-typescript'],
    plugins: ['babel-plugin-transform-typescript-metadata', ['@babel/plugin-proposal-decorators', { legacy: true }]],
  };
  const manifest = {
    private: true,
    scripts: { build: 'babel . -d dist -x .ts' },
    devDependencies: { '@babel/cli': '*' },
  };
  const root = write({ ...files, '.babelrc': babelrc, 'package.json': manifest });
  const compile = (name) => {
    const options = { ...babelrc, babelrc: false, cwd: import.meta.dirname, filename: `${name}.ts` };
    const { code } = load('@babel/core').transformSync(files[`${name}.ts`], options);
    return load('@swc/core').transformSync(code, {
      swcrc: false,
      jsc: { target: 'es2022' },
      module: { type: 'commonjs' },
    }).code;
  };
  expect(compare(root, [compile])).toBeGreaterThan(0.2);
});
