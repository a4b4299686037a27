import { readFileSync } from 'node:fs';
import { FlatCompat } from '@eslint/eslintrc';
import js from '@eslint/js';
import attrlint from 'attrlint';

const compat = new FlatCompat({ baseDirectory: import.meta.dirname, recommendedConfig: js.configs.recommended });

export default [
  // These show findings, or test that misuse is a type error.
  {
    ...attrlint.configs.recommended,
    ignores: ['examples/{bakery,shop}/**', 'examples/obsolete.ts', 'test/runtime/types/**'],
  },
  ...compat.config(JSON.parse(readFileSync(new URL('.eslintrc.json', import.meta.url), 'utf8'))),
];
