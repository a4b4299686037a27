import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import { onTestFinished, vi } from 'vitest';
import attrlint from '../../src/eslint/index.js';
import { project } from '../cli/support.js';

export const RUNTIME = `import { Attribute, AttributeTargets, AttributeUsage, attribute, isDefined } from 'attrlint/runtime';`;

/** Declares the attribute `Note` for one target. */
export const note = (target) => `${RUNTIME}
@AttributeUsage(AttributeTargets.${target})
export class NoteAttribute extends Attribute {}
export const Note = attribute(NoteAttribute);
export const isNoted = (type) => isDefined(NoteAttribute, type);
`;

/** Applies `Note` to a method, on line 3. */
export const NOTED = `import { Note } from './note';\nexport class A {\n  @Note() run() {}\n}\n`;

/** A project, and an ESLint in this process that lints it with the plugin's source. */
export function linted(files, configs = [attrlint.configs.recommended], options = {}) {
  const tree = project(files);
  vi.stubEnv('XDG_CACHE_HOME', tree.env.XDG_CACHE_HOME);
  onTestFinished(() => void vi.unstubAllEnvs());
  const eslint = new ESLint({
    cwd: tree.root,
    overrideConfigFile: true,
    overrideConfig: [{ files: ['**/*.{js,ts,tsx}'], languageOptions: { parser }, plugins: { attrlint } }, ...configs],
    ...options,
  });
  const results = (name = '.', text = undefined) =>
    text === undefined ? eslint.lintFiles(name) : eslint.lintText(text, { filePath: name });
  /** `file:line rule` for each problem. */
  const lint = async (...args) =>
    (await results(...args))
      .flatMap(({ filePath, messages }) =>
        messages.map(({ line, ruleId }) => `${path.relative(tree.root, filePath)}:${line} ${ruleId}`),
      )
      .sort();
  return { ...tree, eslint, results, lint };
}
